package org.glidernet.core.ingest.aprs;

import static java.util.Objects.requireNonNullElse;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.glidernet.core.runtime.config.AprsNames;
import org.glidernet.core.runtime.config.HostPort;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RawWriter;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.Dependency;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Version;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.net.NettyTransport;
import org.glidernet.core.runtime.tables.OptOutWatch;
import org.jspecify.annotations.Nullable;

/**
 * The {@code ingest-aprs} service. It reads from one APRS-IS server (an upstream) at a time, and connects to the next
 * one when that connection ends. With a passcode it also passes this Core's own lines up.
 */
public final class AprsIngest implements Service {
    private static final int CONNECT_TIMEOUT_MS = 5_000;

    private static final Duration LOOK_EVERY = Duration.ofMillis(100);

    /** What the settings ask for. {@code upstreams} is empty once a reload has taken them all out. */
    private record Terms(List<HostPort> upstreams, String loginLine, boolean uploads) {
        static Terms of(Settings settings) {
            return new Terms(
                    requireNonNullElse(settings.find(Keys.APRS_UPSTREAM), List.of()),
                    AprsIngest.loginLine(settings),
                    settings.isSet(Keys.APRS_PASSCODE));
        }

        Dependency newFeed() {
            return new Dependency("the APRS feed at "
                    + upstreams.stream().map(HostPort::toString).collect(Collectors.joining(" or ")));
        }
    }

    private final Supplier<Terms> wanted;
    private final String server;
    private final RawWriter writer;
    private final AprsRecords records;
    private final EventLoopGroup loop;
    private final Worker dialler;
    private final Uplink uplink;
    private final Worker uplinkWorker;
    private volatile Dependency feed;
    private volatile @Nullable UpstreamLink current;

    public AprsIngest(ServiceContext context, OptOutWatch optOuts) {
        wanted = context.settings().watch(Terms::of);
        server = AprsNames.server(context.settings());
        feed = wanted.get().newFeed();
        loop = NettyTransport.restingLoops("ingest-aprs", 1, context.settings());
        writer = context.newRawWriter("aprs");
        records = new AprsRecords(context.core(), writer, context.meters().aprsUnsupported(), context.clock());
        uplink = new Uplink(context, optOuts, this::verifiedChannel);
        uplinkWorker = new Worker("ingest-aprs-uplink", context.stop(), uplink::runUntil);
        dialler = new Worker("ingest-aprs-dialler", context.stop(), this::dialUntil);
        context.meters().connections("aprs", () -> feed.isUp() ? 1 : 0);
    }

    /** A verified login disconnects every other of its name, so it cannot be the name that everyone has by default. */
    public static void checkLogin(Settings settings) {
        String login = settings.get(Keys.APRS_LOGIN);
        if (settings.isSet(Keys.APRS_PASSCODE) && login.matches("(?i)N[0O]CALL.*")) {
            throw CommandException.usage("aprs.passcode needs an aprs.login of your own, and " + login + " is none");
        }
    }

    private @Nullable Channel verifiedChannel() {
        UpstreamLink link = current;
        return link == null || !wanted.get().uploads() ? null : link.verifiedChannel();
    }

    /** A passcode of -1 makes the login read-only. */
    static String loginLine(Settings settings) {
        String filter = settings.find(Keys.APRS_FILTER);
        return "user " + settings.get(Keys.APRS_LOGIN) + " pass "
                + requireNonNullElse(settings.find(Keys.APRS_PASSCODE), -1) + " vers ogn-core " + Version.NUMBER
                + (filter == null ? "" : " filter " + filter);
    }

    @Override
    public void start() {
        dialler.start();
        uplinkWorker.start();
    }

    private void dialUntil(StopSignal stop) {
        do {
            Terms terms = wanted.get();
            feed = terms.newFeed();
            if (!terms.upstreams().isEmpty()) {
                dialInTurn(terms, stop);
            }
        } while (!stop.await(LOOK_EVERY));
    }

    /** Returns when the settings have changed, and no link is left that suits the new ones. */
    private void dialInTurn(Terms terms, StopSignal stop) {
        Upstreams turns = new Upstreams(terms.upstreams());
        BooleanSupplier over = () -> stop.isRaised() || !terms.equals(wanted.get());
        while (!over.getAsBoolean()) {
            HostPort upstream = turns.current();
            long since = System.nanoTime();
            String ending = read(upstream, terms, turns.round(), stop);
            if (over.getAsBoolean()) {
                return;
            }
            feed.down(terms.upstreams().size() == 1 ? ending : upstream + ": " + ending);
            long until = System.nanoTime()
                    + turns.advance(Duration.ofNanos(System.nanoTime() - since)).toNanos();
            while (System.nanoTime() < until && !over.getAsBoolean()) {
                stop.await(LOOK_EVERY);
            }
        }
    }

    /**
     * Connects, reads until the connection ends, and returns why it ended. An upstream's host name can resolve to
     * several addresses (round-robin DNS), so {@code round} picks a different one each time.
     */
    private String read(HostPort upstream, Terms terms, long round, StopSignal stop) {
        InetAddress[] addresses;
        try {
            addresses = InetAddress.getAllByName(upstream.host());
        } catch (UnknownHostException e) {
            return Causes.describe(e);
        }
        UpstreamLink link = new UpstreamLink(
                new UpstreamLink.Shared(terms.loginLine(), records, terms.uploads() ? server : null), feed::up);
        current = link;
        ChannelFuture connected = new Bootstrap()
                .group(loop)
                .channel(NettyTransport.clientChannel())
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_TIMEOUT_MS)
                .handler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        link.attach(channel);
                    }
                })
                .connect(addresses[(int) (round % addresses.length)], upstream.port());
        while (!connected.channel().closeFuture().awaitUninterruptibly(LOOK_EVERY.toMillis())) {
            Terms now = wanted.get();
            if (stop.isRaised()
                    || !now.upstreams().contains(upstream)
                    || !now.loginLine().equals(terms.loginLine())) {
                connected.channel().close();
            }
        }
        return connected.awaitUninterruptibly().isSuccess() ? link.ending() : Causes.describe(connected.cause());
    }

    @Override
    public @Nullable String waitingFor() {
        UpstreamLink link = current;
        Terms terms = wanted.get();
        if (!feed.isUp()) {
            return terms.upstreams().isEmpty() ? null : feed.waitingFor();
        }
        if (terms.uploads() && link != null && link.isUnverified()) {
            return "the upstream to take uploads: it does not accept aprs.passcode for aprs.login";
        }
        return !terms.uploads() || uplink.isAssigned() ? writer.waitingFor() : "ingest-aprs to be given its partitions";
    }

    @Override
    public void close() {
        uplinkWorker.stop(Duration.ofSeconds(10));
        dialler.stop(Duration.ofSeconds(5));
        NettyTransport.stop(loop);
        writer.close();
    }
}
