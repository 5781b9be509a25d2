package org.glidernet.core.runtime.host;

import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.clients.RosterWatch;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.http.HttpEndpoint;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.KafkaWatch;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.HangUp;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.status.MqttOutlets;
import org.glidernet.core.runtime.status.OwnStatus;
import org.glidernet.core.runtime.status.StatusBeacon;
import org.glidernet.core.runtime.telemetry.Logging;
import org.glidernet.core.runtime.telemetry.Meters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs services in one process, behind one HTTP port, until it is told to stop. */
public final class Host implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Host.class);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);
    private static final Duration DRAIN_LIMIT = Duration.ofSeconds(8);
    private static final Duration STOP_WITH_A_FULL_HEAP = Duration.ofSeconds(15);
    private static final Duration QUIET_WAIT = Duration.ofSeconds(15);

    private final Meters meters = new Meters();
    private final HeapWatch heap = new HeapWatch(meters.notices(), System::gc);
    private final Roster roster = new Roster(Clock.systemUTC());
    private final Worker heapWatcher;
    private final Reloader reloader;
    private final StopSignal stop;
    private final HttpEndpoint http;
    private final List<Service> services = new CopyOnWriteArrayList<>();
    private volatile boolean started;
    private boolean drainOnClose;

    /** {@code loader} reads the settings again, which SIGHUP asks for. */
    public Host(Settings settings, Supplier<Settings> loader, HangUp hangUp, StopSignal stop) {
        this.stop = stop;
        Logging.showKafkaWarnings();
        meters.addProcessMeters();
        http = new HttpEndpoint(settings, meters, this::waitingFor);
        heapWatcher = Worker.repeating("heap-watch", stop, HeapWatch.PERIOD, this::checkHeap);
        heapWatcher.start();
        settings.onReload(() -> {
            Logging.apply(settings);
            Logging.showKafkaWarnings();
        });
        reloader = new Reloader(settings, loader, meters.notices(), stop);
        hangUp.then(reloader::reload);
    }

    /** A stop in good order needs memory too, so it gets only a short time. */
    private void checkHeap() {
        try {
            heap.check(HeapWatch.read());
        } catch (CommandException full) {
            LOG.error("{}", full.getMessage());
            stop.fail(full);
            new StopSignal().await(STOP_WITH_A_FULL_HEAP);
            Runtime.getRuntime().halt(full.exitCode());
        }
    }

    /**
     * Waits for Kafka, sets up the topics, and returns what the services need. It also starts to publish the process's
     * status, unless it runs no service or rebuilds history. {@code running} names its services, which a reload can change.
     */
    public ServiceContext join(Settings settings, Supplier<List<String>> running) {
        List<String> serviceNames = running.get();
        Clock clock = Clock.systemUTC();
        ServiceContext context = new ServiceContext(
                settings,
                new KafkaClients(settings),
                meters,
                clock,
                stop,
                new OwnStatus(settings, meters, clock, running, this::waitingFor),
                new MqttOutlets(serviceNames, clock),
                http,
                roster,
                heap::isTight,
                topic -> true);
        start(() -> new KafkaWatch(settings, context.kafka(), stop));
        if (roster.hasBroker() || !Collections.disjoint(serviceNames, Roster.SERVICES)) {
            String instance =
                    serviceNames.isEmpty() ? "brokers" : context.core().name();
            start(() -> new RosterWatch(roster, instance, context.kafka(), meters, stop));
        }
        // A process that rebuilds history publishes no status, so that its counts are not added to the live ones.
        if (!serviceNames.isEmpty() && !TopicSpec.isRebuild(settings)) {
            start(() ->
                    new StatusBeacon(settings, context.kafka(), clock, stop, context.status(), context.mqttOutlets()));
        }
        return context;
    }

    public Roster roster() {
        return roster;
    }

    public Meters meters() {
        return meters;
    }

    /** Creates and starts a service. Does nothing once the process is stopping, so that start-up can end early. */
    public void start(Supplier<? extends Service> factory) {
        if (!stop.isRaised()) {
            Service service = factory.get();
            services.add(service);
            service.start();
        }
    }

    /** As {@link #start}, but only once the service is wanted, which can be after a reload. */
    public void startWhen(Settings settings, BooleanSupplier wanted, Supplier<? extends Service> factory) {
        start(() -> new Dormant(settings, wanted, factory));
    }

    /**
     * Makes {@link #close} wait for each service to work off its backlog. Use it when no other instance will take over.
     */
    public void drainOnClose() {
        drainOnClose = true;
    }

    /** Calls {@code onReady} once every service is ready, and returns when the process is to stop. */
    public void run(Runnable onReady) {
        long reportAt = System.nanoTime() + QUIET_WAIT.toNanos();
        while (!stop.await(started ? Duration.ofSeconds(1) : POLL_INTERVAL)) {
            List<String> missing = missing();
            if (missing.isEmpty()) {
                if (!started) {
                    onReady.run();
                    started = true;
                }
                reportAt = System.nanoTime() + QUIET_WAIT.toNanos();
            } else if (System.nanoTime() > reportAt) {
                LOG.warn("not ready{}: waiting for {}", started ? "" : " yet", String.join(" and ", missing));
                reportAt = System.nanoTime() + 2 * QUIET_WAIT.toNanos();
            }
        }
        stop.throwIfFailed();
    }

    private List<String> waitingFor() {
        List<String> missing = missing();
        if (stop.isRaised()) {
            return List.of("the process to stop");
        }
        return missing.isEmpty() && !started ? List.of("the process to start") : missing;
    }

    private List<String> missing() {
        return services.stream()
                .map(Service::waitingFor)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    @Override
    public void close() {
        stop.raise();
        reloader.close();
        services.stream()
                .map(service -> CompletableFuture.runAsync(
                        () -> tryTo(service::stopIntake), step -> new Thread(step, "stop-intake").start()))
                .toList()
                .forEach(CompletableFuture::join);
        for (int i = services.size() - 1; i >= 0; i--) {
            Service service = services.get(i);
            if (drainOnClose) {
                tryTo(() -> drain(service));
            }
            tryTo(service::close);
        }
        http.close();
        heapWatcher.stop(Duration.ZERO);
    }

    private static void tryTo(Runnable stepOfAStop) {
        try {
            stepOfAStop.run();
        } catch (RuntimeException e) {
            LOG.error("a service did not stop cleanly", e);
        }
    }

    /** Waits a limited time for the service to work off its backlog. The rest stays in Kafka for the next start. */
    private static void drain(Service service) {
        long deadline = System.nanoTime() + DRAIN_LIMIT.toNanos();
        while (service.waitingFor() == null && !service.isDrained() && System.nanoTime() < deadline) {
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
        }
    }
}
