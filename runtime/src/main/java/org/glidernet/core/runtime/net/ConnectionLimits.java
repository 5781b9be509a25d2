package org.glidernet.core.runtime.net;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.glidernet.core.domain.text.Hashes;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Limits the number of connections that have not logged in yet, and the number from each IP address. Thread-safe,
 * because all event loops share it.
 */
public final class ConnectionLimits {
    private static final int IPV6_NETWORK_BYTES = 8;

    private final Supplier<Integer> maxPending;
    private final Supplier<Integer> maxPerAddress;
    // Both guarded by this.
    private final Set<Connection<?>> pending = new LinkedHashSet<>();
    private final Map<String, Integer> perAddress = new HashMap<>();

    ConnectionLimits(Settings settings) {
        maxPending = settings.watch(Keys.TCP_MAX_PENDING);
        maxPerAddress = settings.watch(Keys.TCP_MAX_PER_ADDRESS);
    }

    /**
     * Counts a new connection as waiting to log in. If too many are waiting, returns the oldest, which the caller must
     * close; otherwise returns null. Closing the oldest means that idle sockets cannot keep new stations out.
     */
    synchronized @Nullable Connection<?> arrive(Connection<?> connection) {
        pending.add(connection);
        if (pending.size() <= maxPending.get()) {
            return null;
        }
        Connection<?> oldest = pending.iterator().next();
        pending.remove(oldest);
        return oldest;
    }

    synchronized void noLongerPending(Connection<?> connection) {
        pending.remove(connection);
    }

    /**
     * Counts a connection from this address, and returns whether it is within the limit. Loopback has no limit.
     * Whatever the result, the caller must call {@link #release} when the connection closes.
     */
    synchronized boolean claim(InetAddress address) {
        return perAddress.merge(network(address), 1, Integer::sum) <= maxPerAddress.get()
                || address.isLoopbackAddress();
    }

    synchronized void release(InetAddress address) {
        perAddress.computeIfPresent(network(address), (network, count) -> count == 1 ? null : count - 1);
    }

    /**
     * Stands for the host in {@code ogn.raw}, in place of its address. Null for loopback, which has no limit.
     */
    public static @Nullable String hostOf(InetAddress address) {
        return address.isLoopbackAddress()
                ? null
                : HexFormat.of().toHexDigits(Hashes.add(Hashes.START, network(address)), 5);
    }

    /** IPv6 addresses are counted by their /64 network, because one customer usually has all the addresses in it. */
    private static String network(InetAddress address) {
        byte[] bytes = address.getAddress();
        return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, IPV6_NETWORK_BYTES));
    }
}
