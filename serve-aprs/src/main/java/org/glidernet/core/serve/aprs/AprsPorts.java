package org.glidernet.core.serve.aprs;

import io.netty.channel.Channel;
import java.net.InetAddress;
import java.time.Clock;
import java.util.stream.Stream;
import org.glidernet.core.domain.aprs.filter.LastPlaces;
import org.glidernet.core.runtime.config.AddressRanges;
import org.glidernet.core.runtime.config.AprsNames;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.fanout.Fanout;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.net.ConnectionLimits;
import org.glidernet.core.runtime.net.ProxyHeader;
import org.glidernet.core.runtime.telemetry.Meters;
import org.jspecify.annotations.Nullable;

/**
 * What all connections share.
 *
 * @param records null if every login is read-only
 */
record AprsPorts(
        String name,
        Logins logins,
        ConnectionLimits<AprsConnection> connections,
        AddressRanges balancers,
        Fanout<OutgoingLine> fanout,
        LastPlaces places,
        @Nullable AprsRecords records,
        Meters meters,
        Clock clock) {

    static AprsPorts of(Settings settings, @Nullable AprsRecords records, Meters meters, Clock clock) {
        // Registers the counters now, so that the metrics show them before any limit is reached.
        Stream.of(Limit.values()).forEach(limit -> limit.counter(meters));
        return new AprsPorts(
                AprsNames.server(settings),
                new Logins(settings, meters),
                new ConnectionLimits<>(settings),
                settings.get(Keys.TCP_PROXY_FROM),
                new Fanout<>(meters.aprsLinesOut("readers"), Limit.SLOW_READER.counter(meters)),
                new LastPlaces(),
                records,
                meters,
                clock);
    }

    void accept(Port port, Channel channel, InetAddress remote) {
        AprsConnection connection = new AprsConnection(channel, port, this);
        boolean proxied = balancers.contains(remote);
        if (proxied) {
            ProxyHeader.addTo(channel, remote, connection::comesFrom);
        }
        channel.pipeline().addLast(new LineDecoder(), connection);
        connection.open();
        if (!proxied) {
            connection.comesFrom(remote);
        }
    }

    void count(Limit limit) {
        limit.counter(meters).increment();
    }
}
