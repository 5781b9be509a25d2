package org.glidernet.core.ingest.tcp;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.glidernet.core.runtime.config.AccessList;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** Decides which logins are granted, and keeps track of the links that are logged in. Thread-safe. */
final class Logins {
    private static final int LINKS_PER_PEER = 64;

    private final AccessList allow;
    private final AccessList deny;
    private final int maxConnections;
    private final PeerAddresses peers;
    private final Map<Body.Access, Counter> answers = new EnumMap<>(Body.Access.class);
    // Guarded by this.
    private final Map<ObjectId, TcpConnection> links = new HashMap<>();

    private final Map<TcpConnection, ObjectId> peerLinks = new HashMap<>();

    Logins(Settings settings, Meters meters, PeerAddresses peers) {
        this.peers = peers;
        meters.connections("peer", this::peerCount);
        allow = settings.get(Keys.TCP_ALLOW);
        deny = settings.get(Keys.TCP_DENY);
        maxConnections = settings.get(Keys.TCP_MAX_CONNECTIONS);
        answers.put(Body.Access.GRANTED, meters.logins("granted"));
        answers.put(Body.Access.DENIED, meters.logins("denied"));
        answers.put(Body.Access.SERVER_FULL, meters.logins("full"));
        meters.connections("tcp", this::count);
    }

    /** {@code name} is null if the link's first message was no valid login. */
    Body.Access request(@Nullable ObjectId name, ClientIdentity client, TcpConnection connection) {
        Body.Access access = Body.Access.DENIED;
        if (name instanceof ObjectId.Station station && mayLogInAs(station, client)) {
            access = admit(station, connection);
        } else if (name instanceof ObjectId.Core core && mayLogInAs(core, client)) {
            access = admitPeer(name, connection);
        }
        requireNonNull(answers.get(access)).increment();
        return access;
    }

    private boolean mayLogInAs(ObjectId.Station station, ClientIdentity client) {
        return (client.certifiedName() == null || client.certifiedName().equals(station.name()))
                && allow.matches(station.name(), client.address())
                && !deny.matches(station.name(), client.address());
    }

    /** A peer with a client certificate is checked by the name in it. One without is checked by its IP address. */
    private boolean mayLogInAs(ObjectId.Core core, ClientIdentity client) {
        if (deny.matches(core.name(), client.address()) && client.certifiedName() != null) {
            return false;
        }
        return client.certifiedName() == null
                ? peers.isAt(core, client.address())
                : peers.isPeer(core) && client.certifiedName().equals(core.name());
    }

    /**
     * A second login under the same name replaces the first, even on a full server. Otherwise a station whose
     * connection died unnoticed could not log in again.
     */
    private Body.Access admit(ObjectId name, TcpConnection connection) {
        TcpConnection replaced;
        synchronized (this) {
            if (links.size() >= maxConnections && !links.containsKey(name)) {
                return Body.Access.SERVER_FULL;
            }
            replaced = links.put(name, connection);
        }
        if (replaced != null) {
            replaced.end();
        }
        return Body.Access.GRANTED;
    }

    /** A peer may run several instances of {@code sink-peer}, so its links do not replace each other. */
    private synchronized Body.Access admitPeer(ObjectId name, TcpConnection connection) {
        if (Collections.frequency(peerLinks.values(), name) >= LINKS_PER_PEER) {
            return Body.Access.SERVER_FULL;
        }
        peerLinks.put(connection, name);
        return Body.Access.GRANTED;
    }

    private synchronized int peerCount() {
        return peerLinks.size();
    }

    synchronized void release(ObjectId name, TcpConnection connection) {
        peerLinks.remove(connection);
        links.remove(name, connection);
    }

    synchronized int count() {
        return links.size();
    }

    synchronized List<TcpConnection> all() {
        return Stream.concat(links.values().stream(), peerLinks.keySet().stream())
                .toList();
    }
}
