package org.glidernet.core.serve.aprs;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Setting;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.fanout.LiveFeed;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.http.SharedAnswer;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RawWriter;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.net.Listener;
import org.glidernet.core.runtime.tables.OptOutWatch;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** The {@code serve-aprs} service. Each instance reads every partition of {@code ogn.aprs}, from the moment it starts. */
public final class AprsServer implements Service {

    private final ServiceContext context;
    private final OptOutWatch optOuts;
    private final @Nullable RawWriter writer;
    private final AprsPorts ports;
    private final Listener listener;
    private final LiveFeed lines;
    private final Worker follower;

    public AprsServer(ServiceContext context, OptOutWatch optOuts) {
        this.context = context;
        this.optOuts = optOuts;
        Settings settings = context.settings();
        writer = settings.get(Keys.SERVE_APRS_UPLOADS) ? context.newRawWriter("aprs") : null;
        AprsRecords records = writer == null
                ? null
                : new AprsRecords(context.core(), writer, context.meters().aprsUnsupported(), context.clock());
        ports = AprsPorts.of(settings, records, context.roster(), context.meters(), context.clock());
        listener = new Listener("serve-aprs", settings);
        lines = new LiveFeed(context.kafka(), List.of(Topics.APRS), optOuts);
        follower = new Worker(
                "serve-aprs-feed",
                context.stop(),
                stop -> lines.followUntil(stop, this::openPorts, new LineFeed(ports)::publish));
    }

    /** The settings of the service's ports. */
    public static List<Setting<Integer>> ports() {
        return Stream.of(Port.values()).map(Port::setting).toList();
    }

    @Override
    public void start() {
        StatusPage page =
                new StatusPage(ports, context.settings(), context.clock().instant());
        SharedAnswer shared = new SharedAnswer(System::nanoTime);
        context.http().mount(StatusPage.PATH, call -> {
            call.header("Cache-Control", "no-store");
            call.answer(200, "application/json; charset=utf-8", shared.get(() -> {
                OptOuts known = optOuts.complete();
                return page.render(known == null ? null : known.rules());
            }));
        });
        follower.start();
    }

    private void openPorts() {
        Stream.of(Port.values())
                .forEach(port ->
                        listener.open(port.setting(), (channel, remote) -> ports.accept(port, channel, remote)));
    }

    @Override
    public @Nullable String waitingFor() {
        String missing = lines.waitingFor();
        return missing != null || writer == null ? missing : writer.waitingFor();
    }

    @Override
    public void stopIntake() {
        listener.stopIntake(ports.clients());
        if (writer != null) {
            writer.flush();
        }
    }

    @Override
    public boolean isDrained() {
        return lines.isDrained();
    }

    /** The feed goes on until the last reader has gone. */
    @Override
    public void close() {
        listener.endClients(ports.clients(), context.stop());
        follower.stop(Duration.ofSeconds(2));
        listener.close();
        if (writer != null) {
            writer.close();
        }
    }
}
