package org.glidernet.core.sink.peer;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoopGroup;
import io.netty.handler.ssl.SslContext;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Peer;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.net.NettyTransport;
import org.glidernet.core.runtime.net.Tls;
import org.glidernet.core.runtime.tables.OptOutWatch;
import org.jspecify.annotations.Nullable;

/** The {@code sink-peer} service. It stays ready while a peer is down, since that peer's messages wait in Kafka. */
public final class PeerSink implements Service {
    static final String NAME = "sink-peer";
    private static final Duration STOP_LIMIT = Duration.ofSeconds(15);

    /** A reload that changes any of these makes a new link, and one that changes none leaves the link alone. */
    private record Terms(Peer peer, boolean forward, boolean tls) {}

    private record Running(PeerFeed feed, Worker worker) {}

    private final ServiceContext context;
    private final OptOutWatch optOuts;
    private final EventLoopGroup loops = NettyTransport.eventLoops(NAME, 1);
    private final Supplier<List<Terms>> wanted;
    private final Supplier<Optional<SslContext>> tls;
    private final Map<Terms, Running> links = new ConcurrentHashMap<>();
    private final FeedEnds ends;
    // A peer that a reload adds must not take the process out of its load balancer.
    private final List<Terms> atTheStart;

    public PeerSink(ServiceContext context, OptOutWatch optOuts) {
        this.context = context;
        this.optOuts = optOuts;
        wanted = context.settings()
                .watch(now -> Peer.all(now).stream()
                        .map(peer -> new Terms(peer, now.get(Keys.PEERS_FORWARD), now.get(Keys.PEERS_TLS)))
                        .toList());
        tls = context.settings().watch(now -> Optional.ofNullable(Tls.peerClient(now)));
        ends = new FeedEnds(context);
        atTheStart = context.status().hasBeenReady() ? List.of() : wanted.get();
    }

    @Override
    public void start() {
        ends.start();
        context.settings().onReload(this::followSettings);
        followSettings();
    }

    private synchronized void followSettings() {
        end(links.keySet().stream()
                .filter(terms -> !wanted.get().contains(terms))
                .toList());
        wanted.get().forEach(terms -> links.computeIfAbsent(terms, this::begin));
    }

    private Running begin(Terms terms) {
        String name = terms.peer().id().name();
        PeerFeed feed = new PeerFeed(context, optOuts, terms.peer(), loops, tls);
        context.meters().peerLag(name, () -> ends.recordsAfter(feed.sent()));
        Worker worker = new Worker(NAME + "-" + name, context.stop(), feed::runUntil);
        worker.start();
        return new Running(feed, worker);
    }

    private void end(List<Terms> ended) {
        List<Running> running =
                ended.stream().map(terms -> requireNonNull(links.remove(terms))).toList();
        running.forEach(link -> link.worker().stop(Duration.ZERO));
        running.forEach(link -> link.worker().stop(STOP_LIMIT));
        ended.forEach(terms -> context.meters().forgetPeer(terms.peer().id().name()));
    }

    @Override
    public @Nullable String waitingFor() {
        return atTheStart.stream()
                        .map(links::get)
                        .allMatch(link -> link == null || link.feed().isAssigned())
                ? null
                : "sink-peer to be given its partitions";
    }

    @Override
    public boolean isDrained() {
        return links.values().stream().allMatch(link -> link.feed().isDrained());
    }

    @Override
    public void close() {
        end(List.copyOf(links.keySet()));
        ends.close();
        NettyTransport.stop(loops);
    }
}
