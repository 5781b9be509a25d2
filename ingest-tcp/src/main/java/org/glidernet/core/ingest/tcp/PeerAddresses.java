package org.glidernet.core.ingest.tcp;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.glidernet.core.runtime.config.Peer;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.schemas.ObjectId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The IP addresses from which each configured peer may log in. Host names are resolved ahead of time on another thread,
 * because a DNS lookup would block an event loop.
 */
final class PeerAddresses {
    static final Duration REFRESH = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(PeerAddresses.class);

    private final Supplier<List<Peer>> peers;
    private final Map<Peer, Set<InetAddress>> addresses = new ConcurrentHashMap<>();

    PeerAddresses(Settings settings) {
        peers = settings.watch(Peer::all);
    }

    /** Looks up every peer's host name. If a lookup fails, that peer keeps its previous addresses. */
    synchronized void resolve() {
        addresses.keySet().retainAll(peers.get());
        for (Peer peer : peers.get()) {
            try {
                addresses.put(
                        peer,
                        Set.copyOf(Arrays.asList(
                                InetAddress.getAllByName(peer.address().host()))));
            } catch (UnknownHostException e) {
                LOG.debug("cannot resolve the peer {}", peer.address(), e);
            }
        }
    }

    boolean isPeer(ObjectId name) {
        return peers.get().stream().anyMatch(peer -> peer.id().equals(name));
    }

    boolean isAt(ObjectId name, InetAddress address) {
        return peers.get().stream()
                .anyMatch(peer -> peer.id().equals(name)
                        && addresses.getOrDefault(peer, Set.of()).contains(address));
    }
}
