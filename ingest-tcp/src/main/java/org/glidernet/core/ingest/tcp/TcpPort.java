package org.glidernet.core.ingest.tcp;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.netty.channel.Channel;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.ssl.SslContext;
import java.net.InetAddress;
import java.time.Clock;
import java.util.Map;
import org.glidernet.core.runtime.config.AddressRanges;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.RawSink;
import org.glidernet.core.runtime.net.ConnectionLimits;
import org.glidernet.core.runtime.net.FrameDecoder;
import org.glidernet.core.runtime.net.ProxyHeader;
import org.glidernet.core.runtime.net.Tls;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** Holds what all links of the TCP port share, and sets up the Netty handlers of each new connection. */
record TcpPort(
        ObjectId.Core core,
        Logins logins,
        ConnectionLimits<TcpConnection> connections,
        RawSink sink,
        Clock clock,
        Map<Limit, Counter> limits,
        AddressRanges balancers,
        @Nullable SslContext tls) {

    static TcpPort of(
            Settings settings, ObjectId.Core core, Meters meters, PeerAddresses peers, RawSink sink, Clock clock) {
        return new TcpPort(
                core,
                new Logins(settings, meters, peers),
                new ConnectionLimits<>(settings),
                sink,
                clock,
                Limit.counters(meters),
                settings.get(Keys.TCP_PROXY_FROM),
                Tls.server(settings));
    }

    void accept(Channel channel, InetAddress remote) {
        TcpConnection connection = new TcpConnection(channel, this);
        ChannelPipeline handlers = channel.pipeline();
        boolean proxied = balancers.contains(remote);
        if (proxied) {
            ProxyHeader.addTo(channel, remote, connection::comesFrom);
        }
        if (tls != null) {
            handlers.addLast(tls.newHandler(channel.alloc()));
        }
        handlers.addLast(new FrameDecoder(connection::largestFrame), connection);
        connection.open();
        if (!proxied) {
            connection.comesFrom(remote);
        }
    }

    Counter counter(Limit limit) {
        return requireNonNull(limits.get(limit));
    }
}
