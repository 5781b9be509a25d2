package org.glidernet.core.ingest.tcp;

import io.netty.channel.Channel;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.Set;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.RawSink;
import org.glidernet.core.runtime.net.Acceptor;
import org.glidernet.core.runtime.net.Clients;
import org.glidernet.core.runtime.net.Limit;
import org.glidernet.core.runtime.net.Protocol;
import org.glidernet.core.runtime.net.Tls;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.ObjectId;

/** What all connections of the TCP port share. */
record TcpPort(
        ObjectId.Core core,
        Acceptor acceptor,
        Clients<TcpConnection> clients,
        Logins logins,
        RawSink sink,
        Clock clock) {
    // The spec sets the time to log in.
    private static final Protocol PROTOCOL = new Protocol(
            "a link",
            "TLS handshake or PROXY header",
            Duration.ofSeconds(10),
            Set.of(Limit.LOGIN_FRAME, Limit.BAD_FRAMES, Limit.UNREAD_KEEP_ALIVES, Limit.KAFKA_BACKLOG));

    static TcpPort of(
            Settings settings,
            ObjectId.Core core,
            Roster roster,
            Meters meters,
            PeerAddresses peers,
            RawSink sink,
            Clock clock) {
        Acceptor acceptor = new Acceptor(PROTOCOL, Tls::server, settings, meters);
        Clients<TcpConnection> clients = new Clients<>(settings, roster, meters);
        return new TcpPort(core, acceptor, clients, new Logins(clients, peers, settings, meters), sink, clock);
    }

    void accept(Channel channel, InetAddress remote) {
        acceptor.accept(new TcpConnection(channel, this), remote);
    }
}
