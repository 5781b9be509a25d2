package org.glidernet.core.runtime.fanout;

import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.Dependency;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.tables.OptOutWatch;
import org.glidernet.core.runtime.tables.OptOuts;
import org.jspecify.annotations.Nullable;

/** Reads every partition of some topics from the moment it starts, for a service that passes them on to its readers. */
public final class LiveFeed {
    private static final Duration RETRY = Duration.ofMillis(200);

    private final KafkaClients kafka;
    private final List<String> topics;
    private final OptOutWatch optOuts;
    private final Dependency source;
    private volatile boolean draining;
    private volatile boolean drained;

    public LiveFeed(KafkaClients kafka, List<String> topics, OptOutWatch optOuts) {
        this.kafka = kafka;
        this.topics = topics;
        this.optOuts = optOuts;
        source = new Dependency("the records in " + String.join(" and ", topics));
    }

    /**
     * Calls {@code opened} once it has found the topics' ends. A service opens its ports only then, so that no
     * client logs in and misses what comes next. While the opt-outs are not known, the records wait in Kafka.
     */
    public void followUntil(
            StopSignal stop, Runnable opened, BiConsumer<Iterable<ConsumerRecord<String, byte[]>>, OptOuts> publish) {
        do {
            succeeds(() -> follow(stop, opened, publish));
        } while (!stop.await(Duration.ofSeconds(1)));
    }

    private void follow(
            StopSignal stop, Runnable opened, BiConsumer<Iterable<ConsumerRecord<String, byte[]>>, OptOuts> publish) {
        try (TopicReader reader = TopicReader.live(kafka, topics)) {
            opened.run();
            source.up();
            while (!stop.isRaised()) {
                OptOuts known = optOuts.complete();
                // The reader keeps its place if Kafka fails, so that connected clients miss nothing.
                if (known == null || !succeeds(() -> publish.accept(poll(reader), known))) {
                    stop.await(RETRY);
                }
            }
        }
    }

    private Iterable<ConsumerRecord<String, byte[]>> poll(TopicReader reader) {
        boolean asked = draining;
        Iterable<ConsumerRecord<String, byte[]>> records = reader.follow();
        drained = asked && !records.iterator().hasNext();
        return records;
    }

    /** As {@code Service.isDrained}: whether a poll that began after the first such call has found nothing. */
    public boolean isDrained() {
        draining = true;
        return drained;
    }

    /** Returns false if Kafka failed. */
    private boolean succeeds(Runnable step) {
        try {
            step.run();
            source.up();
            return true;
        } catch (RetriableException | AuthorizationException e) {
            source.down(Causes.describe(e));
            return false;
        }
    }

    /** As {@code Service.waitingFor}. */
    public @Nullable String waitingFor() {
        return source.waitingFor();
    }
}
