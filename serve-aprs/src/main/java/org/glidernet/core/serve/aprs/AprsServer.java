package org.glidernet.core.serve.aprs;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Setting;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RawWriter;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.Dependency;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.net.Listener;
import org.glidernet.core.runtime.tables.OptOutWatch;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** The {@code serve-aprs} service. Each instance reads every partition of {@code ogn.aprs}, from the moment it starts. */
public final class AprsServer implements Service {
    private static final Duration RETRY = Duration.ofMillis(200);

    private final ServiceContext context;
    private final OptOutWatch optOuts;
    private final @Nullable RawWriter writer;
    private final Hub hub;
    private final Listener listener;
    private final Dependency topic = new Dependency("the lines in " + Topics.APRS);
    private final Worker follower;

    public AprsServer(ServiceContext context, OptOutWatch optOuts) {
        this.context = context;
        this.optOuts = optOuts;
        Settings settings = context.settings();
        writer = settings.get(Keys.SERVE_APRS_UPLOADS) ? context.newRawWriter("aprs") : null;
        AprsRecords records = writer == null
                ? null
                : new AprsRecords(context.core(), writer, context.meters().aprsUnsupported(), context.clock());
        hub = Hub.of(settings, records, context.meters(), context.clock());
        listener = new Listener("serve-aprs", settings);
        follower = new Worker("serve-aprs-feed", context.stop(), this::followUntil);
    }

    /** The settings of the service's ports. */
    public static List<Setting<Integer>> ports() {
        return Stream.of(Port.values()).map(Port::setting).toList();
    }

    @Override
    public void start() {
        StatusPage page =
                new StatusPage(hub, context.settings(), context.clock().instant());
        context.http().mount(StatusPage.PATH, call -> {
            OptOuts known = optOuts.complete();
            call.header("Cache-Control", "no-store");
            call.answer(200, "application/json; charset=utf-8", page.render(known == null ? null : known.rules()));
        });
        follower.start();
    }

    private void followUntil(StopSignal stop) {
        LineFeed feed = new LineFeed(hub);
        do {
            try (TopicReader reader = TopicReader.live(context.kafka(), Topics.APRS)) {
                // The ports open only now, so that no client logs in and then misses what is uploaded.
                openPorts();
                topic.up();
                follow(reader, feed, stop);
            } catch (RetriableException | AuthorizationException e) {
                topic.down(Causes.describe(e));
            }
        } while (!stop.await(Duration.ofSeconds(1)));
    }

    private void openPorts() {
        if (!listener.hasOpened()) {
            Stream.of(Port.values())
                    .forEach(port ->
                            listener.open(port.setting(), (channel, remote) -> hub.accept(port, channel, remote)));
        }
    }

    /** While the opt-outs are not known, the lines wait in Kafka. */
    private void follow(TopicReader reader, LineFeed feed, StopSignal stop) {
        while (!stop.isRaised()) {
            OptOuts known = optOuts.complete();
            if (known == null) {
                stop.await(RETRY);
            } else {
                feed.publish(reader.follow(), known);
            }
        }
    }

    @Override
    public @Nullable String waitingFor() {
        String lines = topic.waitingFor();
        return lines != null || writer == null ? lines : writer.waitingFor();
    }

    @Override
    public void close() {
        follower.stop(Duration.ofSeconds(2));
        listener.close(hub.logins()::links, context.stop());
        if (writer != null) {
            writer.close();
        }
    }
}
