package org.glidernet.core.ingest.tcp;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.glidernet.core.runtime.config.AccessList;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.net.Clients;
import org.glidernet.core.runtime.net.Quota;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** Decides which stations and peers may log in, and which quota each counts against. Thread-safe. */
final class Logins {
    private static final int CONNECTIONS_PER_PEER = 64;

    private final Clients<TcpConnection> clients;
    private final PeerAddresses peers;
    private final Supplier<AccessList> allow;
    private final Quota stations;
    // Only configured peers get this far, so it stays small.
    private final Map<ObjectId, Quota> byPeer = new ConcurrentHashMap<>();

    Logins(Clients<TcpConnection> clients, PeerAddresses peers, Settings settings, Meters meters) {
        this.clients = clients;
        this.peers = peers;
        allow = settings.watch(Keys.TCP_ALLOW);
        stations = new Quota(settings.watch(Keys.TCP_MAX_CONNECTIONS));
        meters.connections("tcp", this::stationCount);
        meters.connections(
                "peer", () -> byPeer.values().stream().mapToInt(Quota::taken).sum());
    }

    /** {@code name} is null if the connection's first message was no valid login. */
    Body.Access request(@Nullable ObjectId name, TcpConnection connection) {
        if (name == null || !allows(name, connection, true)) {
            clients.countRefused(name == null ? "" : nameOf(name), connection.address());
            return Body.Access.DENIED;
        }
        // A peer may run several instances of sink-peer, so its connections do not replace each other.
        boolean admitted = name instanceof ObjectId.Station station
                ? clients.admitAs(station.name(), connection, stations)
                : clients.admit(
                        connection, byPeer.computeIfAbsent(name, first -> new Quota(() -> CONNECTIONS_PER_PEER)));
        return admitted ? Body.Access.GRANTED : Body.Access.SERVER_FULL;
    }

    /** A peer that is logged in may stay even if its host's name has come to mean another address. */
    boolean mayStay(ObjectId name, TcpConnection connection) {
        return allows(name, connection, false);
    }

    private boolean allows(ObjectId name, TcpConnection connection, boolean atLogin) {
        ClientIdentity client = ClientIdentity.of(connection.channel(), connection.address());
        if (clients.isBlocked(nameOf(name), client.address())) {
            return false;
        }
        return name instanceof ObjectId.Station station
                ? mayLogInAs(station, client)
                : name instanceof ObjectId.Core core && mayLogInAs(core, client, atLogin);
    }

    private boolean mayLogInAs(ObjectId.Station station, ClientIdentity client) {
        return (client.certifiedName() == null || client.certifiedName().equals(station.name()))
                && allow.get().matches(station.name(), client.address())
                && !clients.isDenied(station.name(), client.address());
    }

    /** A peer with a client certificate is checked by the name in it. One without is checked by its IP address. */
    private boolean mayLogInAs(ObjectId.Core core, ClientIdentity client, boolean atLogin) {
        if (client.certifiedName() == null) {
            return atLogin ? peers.isAt(core, client.address()) : peers.isPeer(core);
        }
        return peers.isPeer(core)
                && client.certifiedName().equals(core.name())
                && !clients.isDenied(core.name(), client.address());
    }

    static String nameOf(ObjectId login) {
        return login.key().substring(login.key().indexOf(':') + 1);
    }

    int stationCount() {
        return stations.taken();
    }
}
