package org.glidernet.core.runtime.tables;

import java.time.Duration;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.Dependency;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.runtime.telemetry.UnreadableValues;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a process's {@link OptOuts} up to date. All its services that send out aircraft data share them. */
public final class OptOutWatch implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(OptOutWatch.class);
    private static final Duration POLL = Duration.ofMillis(500);

    private final Settings settings;
    private final KafkaClients kafka;
    private final Dependency topic = new Dependency("the opt-outs in " + Topics.DEVICES + " and " + TopicSpec.OPT_OUTS);
    private final UnreadableValues unreadable;
    private final Worker follower;
    private volatile @Nullable OptOuts current;

    public OptOutWatch(Settings settings, KafkaClients kafka, Meters meters, StopSignal stop) {
        unreadable = meters.unreadable(Topics.DEVICES);
        this.settings = settings;
        this.kafka = kafka;
        this.follower = new Worker("opt-outs", stop, this::followUntil);
    }

    @Override
    public void start() {
        follower.start();
    }

    /** Null while the opt-outs are not known. No aircraft data may be sent out then. Any thread may call this. */
    public @Nullable OptOuts current() {
        return current;
    }

    /**
     * As {@link #current}, but also null while the first device list is still awaited. A sink reads nothing while this
     * is null, so its messages wait in Kafka instead of being withheld.
     */
    public @Nullable OptOuts complete() {
        OptOuts optOuts = current;
        return optOuts == null || optOuts.awaitsList() ? null : optOuts;
    }

    private void followUntil(StopSignal stop) {
        do {
            try (OptOutReader reader = new OptOutReader(settings, kafka, unreadable)) {
                current = reader.optOuts();
                topic.up();
                follow(reader, stop);
            } catch (RetriableException | AuthorizationException e) {
                current = null;
                topic.down(Causes.describe(e));
            }
        } while (!stop.await(Duration.ofSeconds(1)));
    }

    private static void follow(OptOutReader reader, StopSignal stop) {
        boolean warned = false;
        while (!stop.isRaised()) {
            boolean keyless = reader.optOuts().lacksKey();
            if (keyless && !warned) {
                LOG.warn(
                        "this process lacks the privacy.key of processors, so at each new opt-out it withholds every"
                                + " anonymous aircraft's waiting messages; give it the same privacy.key, or let it read {}",
                        Topics.SECRETS);
            }
            warned = keyless;
            reader.follow(POLL);
        }
    }

    @Override
    public @Nullable String waitingFor() {
        OptOuts optOuts = current;
        return optOuts != null && optOuts.awaitsList() ? OptOuts.FIRST_LIST : topic.waitingFor();
    }

    @Override
    public void close() {
        follower.stop(POLL.multipliedBy(2));
    }
}
