package org.glidernet.core.serve.aprs;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.Set;
import org.glidernet.core.domain.aprs.filter.LastPlaces;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.config.AprsNames;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.fanout.Fanout;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RawSink;
import org.glidernet.core.runtime.net.Acceptor;
import org.glidernet.core.runtime.net.Clients;
import org.glidernet.core.runtime.net.Limit;
import org.glidernet.core.runtime.net.Protocol;
import org.glidernet.core.runtime.telemetry.Meters;
import org.jspecify.annotations.Nullable;

/**
 * What all connections of the three ports share.
 *
 * @param name the server's own, in APRS
 * @param records null if every login is read-only
 */
record AprsPorts(
        String name,
        Acceptor acceptor,
        Clients<AprsConnection> clients,
        Logins logins,
        Fanout<OutgoingLine> fanout,
        LastPlaces places,
        @Nullable AprsRecords records,
        Meters meters,
        Clock clock) {
    private static final Protocol PROTOCOL = new Protocol(
            "an APRS link",
            "PROXY header",
            Duration.ofSeconds(30),
            Set.of(Limit.KAFKA_BACKLOG, Limit.APRS_LINE, Limit.FILTER_TERMS, Limit.FILTER_CHANGES, Limit.SLOW_READER));

    static AprsPorts of(Settings settings, @Nullable AprsRecords records, Roster roster, Meters meters, Clock clock) {
        Clients<AprsConnection> clients = new Clients<>(settings, roster, meters);
        return new AprsPorts(
                AprsNames.server(settings),
                new Acceptor(PROTOCOL, plain -> null, settings, meters),
                clients,
                new Logins(clients, settings, meters),
                new Fanout<>(meters.aprsLinesOut("readers"), Limit.SLOW_READER.counter(meters)),
                new LastPlaces(),
                records,
                meters,
                clock);
    }

    void accept(Port port, Channel channel, InetAddress remote) {
        acceptor.accept(new AprsConnection(channel, port, this), remote);
    }

    /** Only for a verified login, of which a read-only server has none. */
    RawSink uploadSink() {
        return requireNonNull(records).sink();
    }

    /** Whether the login is that of a device that has sent the no-track flag. */
    boolean isNoTrack(String login) {
        return records != null && !records.noTrack().mayName(login, clock.millis());
    }
}
