package org.glidernet.core.processors;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.lifecycle.Backoff;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.tables.AirfieldTable;
import org.glidernet.core.runtime.tables.DeviceChanges;
import org.glidernet.core.runtime.tables.DeviceImport;
import org.glidernet.core.runtime.tables.ListSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a list in Kafka in step with its source. A failure leaves the last good list in force. */
final class ListRefresh {
    private static final Logger LOG = LoggerFactory.getLogger(ListRefresh.class);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(2);

    /** Loads the list, and returns what changed, or null if nothing did. */
    private interface Import {
        @Nullable
        Object run(ListSource source);
    }

    private final String name;
    private final ListSource source;
    private final Import step;
    private final Counter succeeded;
    private final Counter failed;

    private ListRefresh(String name, String location, Function<String, Counter> counters, Import step) {
        this.name = name;
        this.source = new ListSource(location);
        this.step = step;
        this.succeeded = counters.apply("ok");
        this.failed = counters.apply("failed");
    }

    /** A worker for each list whose source is set. A rebuild uses the live lists, and so has none. */
    static List<Worker> workers(ServiceContext context) {
        Settings settings = context.settings();
        List<Worker> workers = new ArrayList<>();
        if (settings.isSet(Keys.DEVICES_SOURCE) && !TopicSpec.isRebuild(settings)) {
            workers.add(new ListRefresh(
                            "device", settings.get(Keys.DEVICES_SOURCE), context.meters()::deviceRefreshes, source -> {
                                DeviceChanges changes =
                                        DeviceImport.run(context.kafka(), source.devices(), false, context.clock());
                                return changes.records().isEmpty() ? null : changes;
                            })
                    .every(settings.get(Keys.DEVICES_REFRESH), context.stop()));
        }
        if (settings.isSet(Keys.AIRFIELDS_SOURCE) && !TopicSpec.isRebuild(settings)) {
            workers.add(new ListRefresh(
                            "airfield",
                            settings.get(Keys.AIRFIELDS_SOURCE),
                            context.meters()::airfieldRefreshes,
                            source -> {
                                AirfieldTable.Changes changes =
                                        AirfieldTable.replace(context.kafka(), source.airfields(), false);
                                return changes.isEmpty() ? null : changes;
                            })
                    .every(settings.get(Keys.AIRFIELDS_REFRESH), context.stop()));
        }
        return workers;
    }

    private Worker every(Duration interval, StopSignal process) {
        return new Worker(name + "-refresh", process, stop -> {
            Backoff retries = new Backoff(Collections.min(List.of(FIRST_RETRY, interval)), interval);
            boolean refreshed;
            do {
                refreshed = refresh();
                if (refreshed) {
                    retries.reset();
                }
            } while (!stop.await(refreshed ? interval : retries.next()));
        });
    }

    private boolean refresh() {
        try {
            Object changes = step.run(source);
            if (changes != null) {
                LOG.info("loaded {}: {}", source, changes);
            }
            succeeded.increment();
            return true;
        } catch (CommandException | KafkaException e) {
            LOG.warn("the {} list was not refreshed: {}", name, e.getMessage());
            failed.increment();
            return false;
        }
    }
}
