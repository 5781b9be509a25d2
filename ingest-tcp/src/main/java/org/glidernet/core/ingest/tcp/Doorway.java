package org.glidernet.core.ingest.tcp;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.glidernet.core.runtime.Keys;
import org.glidernet.core.runtime.Settings;
import org.jspecify.annotations.Nullable;

/** Bounds the connections that have not logged in, and those from one address. Every event loop uses it. */
final class Doorway {
    private static final int IPV6_NETWORK_BYTES = 8;

    private final int maxPending;
    private final int maxPerAddress;
    // Both guarded by this.
    private final Set<Link> pending = new LinkedHashSet<>();
    private final Map<String, Integer> perAddress = new HashMap<>();

    Doorway(Settings settings) {
        maxPending = settings.get(Keys.TCP_MAX_PENDING);
        maxPerAddress = settings.get(Keys.TCP_MAX_PER_ADDRESS);
    }

    /** Returns a link that must make room. It is the oldest, so that idle sockets cannot keep stations out. */
    synchronized @Nullable Link arrive(Link link) {
        pending.add(link);
        if (pending.size() <= maxPending) {
            return null;
        }
        Link oldest = pending.iterator().next();
        pending.remove(oldest);
        return oldest;
    }

    synchronized void noLongerPending(Link link) {
        pending.remove(link);
    }

    /** Counts a connection, and says whether it is within the limit. Either way it must be {@link #released}. */
    synchronized boolean claim(InetAddress address) {
        return perAddress.merge(network(address), 1, Integer::sum) <= maxPerAddress || address.isLoopbackAddress();
    }

    synchronized void released(InetAddress address) {
        perAddress.computeIfPresent(network(address), (network, count) -> count == 1 ? null : count - 1);
    }

    /** One IPv6 customer has a whole /64. */
    private static String network(InetAddress address) {
        byte[] bytes = address.getAddress();
        return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, IPV6_NETWORK_BYTES));
    }
}
