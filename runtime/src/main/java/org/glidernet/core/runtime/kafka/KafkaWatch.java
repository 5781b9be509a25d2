package org.glidernet.core.runtime.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.Dependency;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The service that starts before any other that uses Kafka. It waits for Kafka and sets up the topics. After that it
 * keeps checking {@code ogn.raw}, and reports the process as not ready while that topic cannot be written.
 */
public final class KafkaWatch implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaWatch.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final Settings settings;
    private final KafkaClients clients;
    private final StopSignal stop;
    private final Dependency kafka;
    private final Worker watcher;
    private volatile @Nullable Admin admin;

    public KafkaWatch(Settings settings, KafkaClients clients, StopSignal stop) {
        this.settings = settings;
        this.clients = clients;
        this.stop = stop;
        this.kafka = new Dependency("Kafka at " + clients.servers());
        this.watcher = Worker.repeating("kafka-watch", stop, PAUSE, this::check);
    }

    /** Blocks until the topics exist, because no other service can start without them. */
    @Override
    public void start() {
        while (!setUpTopics()) {
            if (stop.await(PAUSE)) {
                return;
            }
        }
        kafka.up();
        watcher.start();
    }

    private boolean setUpTopics() {
        try {
            if (admin == null) {
                admin = clients.admin();
            }
            List<TopicSetup.Found> topics = new TopicSetup(admin, settings).ensure();
            StaleRetention.explain(StaleRetention.among(topics, settings)).forEach(text -> LOG.warn("{}", text));
            return true;
        } catch (RetriableException e) {
            kafka.down(describe(e));
        } catch (KafkaException e) {
            // In a container network, a broker's host name does not resolve until the broker has started, so that
            // failure is worth a retry.
            if (!Causes.describe(e).startsWith("No resolvable bootstrap urls")) {
                throw CommandException.failed("cannot set up the topics on Kafka at " + clients.servers(), e);
            }
            kafka.down("unknown host");
        }
        return false;
    }

    private void check() {
        try {
            Admin client = requireNonNull(admin);
            String why = TopicHealth.whyNotWritable(client, TopicHealth.describe(client, List.of(Topics.RAW)));
            if (why == null) {
                kafka.up();
            } else {
                kafka.down(why);
            }
        } catch (KafkaException e) {
            kafka.down(describe(e));
        }
    }

    private static String describe(KafkaException e) {
        return e instanceof org.apache.kafka.common.errors.TimeoutException ? "no answer" : Causes.describe(e);
    }

    @Override
    public @Nullable String waitingFor() {
        return kafka.waitingFor();
    }

    @Override
    public void close() {
        watcher.stop(PAUSE);
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }
}
