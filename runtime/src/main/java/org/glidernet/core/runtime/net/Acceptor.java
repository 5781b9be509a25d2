package org.glidernet.core.runtime.net;

import io.micrometer.core.instrument.Counter;
import io.netty.channel.Channel;
import io.netty.handler.ssl.SslContext;
import java.net.InetAddress;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.glidernet.core.runtime.config.AddressRanges;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.telemetry.Meters;
import org.jspecify.annotations.Nullable;

/** Sets up each new connection of one service, and holds it to the limits that apply before a login. Thread-safe. */
public final class Acceptor {
    private final Protocol protocol;
    private final Supplier<Optional<SslContext>> tls;
    private final Supplier<AddressRanges> balancers;
    private final ConnectionLimits limits;
    private final Meters meters;
    private final Counter tooFast;

    /** {@code tls} gives null for ports that do not use it. */
    public Acceptor(Protocol protocol, Function<Settings, @Nullable SslContext> tls, Settings settings, Meters meters) {
        this.protocol = protocol;
        this.tls = settings.watch(now -> Optional.ofNullable(tls.apply(now)));
        this.meters = meters;
        balancers = settings.watch(Keys.TCP_PROXY_FROM);
        limits = new ConnectionLimits(settings);
        // Registers the counters now, so that the metrics show them before any limit is reached.
        tooFast = Limit.MESSAGE_RATE.counter(meters);
        Limit.PENDING_LOGINS.counter(meters);
        Limit.PER_ADDRESS.counter(meters);
        protocol.limits().forEach(limit -> limit.counter(meters));
    }

    /** Runs on the connection's event loop. {@code remote} is the client, or a load balancer in front of it. */
    public void accept(Connection<?> connection, InetAddress remote) {
        Channel channel = connection.channel();
        boolean proxied = balancers.get().contains(remote);
        if (proxied) {
            ProxyHeader.addTo(channel, remote, client -> claimAddress(client, connection));
        }
        tls.get().ifPresent(context -> channel.pipeline().addLast(context.newHandler(channel.alloc())));
        connection.open();
        Connection<?> oldest = limits.arrive(connection);
        if (oldest != null) {
            oldest.channel().eventLoop().execute(() -> oldest.turnAway(Limit.PENDING_LOGINS));
        }
        if (!proxied) {
            claimAddress(remote, connection);
        }
    }

    private void claimAddress(InetAddress client, Connection<?> connection) {
        connection.setAddress(client);
        if (limits.claim(client)) {
            connection.greet();
        } else {
            connection.turnAway(Limit.PER_ADDRESS);
        }
    }

    void loggedIn(Connection<?> connection) {
        limits.noLongerPending(connection);
    }

    /** {@code client} is null if a load balancer never named it. */
    void closed(Connection<?> connection, @Nullable InetAddress client) {
        limits.noLongerPending(connection);
        if (client != null) {
            limits.release(client);
        }
    }

    Protocol protocol() {
        return protocol;
    }

    ReadThrottle newThrottle(Channel channel) {
        return ReadThrottle.withRateLimit(channel, tooFast);
    }

    void count(Limit limit) {
        limit.counter(meters).increment();
    }
}
