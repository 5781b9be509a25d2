package org.glidernet.core.runtime.clients;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.glidernet.core.domain.admission.Block;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.Dependency;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.tables.BlockTable;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.runtime.telemetry.UnreadableValues;
import org.jspecify.annotations.Nullable;

/** Keeps a process's {@link Roster} up to date with the blocks, and answers each {@link RollCall}. */
public final class RosterWatch implements Service {
    private static final Duration POLL = Duration.ofMillis(500);

    private final Roster roster;
    private final String instance;
    private final KafkaClients kafka;
    private final UnreadableValues unreadable;
    private final Dependency topics = new Dependency("the topics " + TopicSpec.BLOCKS + " and " + TopicSpec.CLIENTS);
    private final StopSignal tried = new StopSignal();
    private final Worker follower;
    private final Worker sampler;

    public RosterWatch(Roster roster, String instance, KafkaClients kafka, Meters meters, StopSignal process) {
        this.roster = roster;
        this.instance = instance;
        this.kafka = kafka;
        unreadable = meters.unreadable(TopicSpec.BLOCKS);
        follower = new Worker("blocks", process, this::followUntil);
        sampler = Worker.repeating("client-rates", process, Roster.SAMPLE_EVERY, roster::sample);
    }

    /** Waits for the blocks, so that no port opens to a client that is blocked. */
    @Override
    public void start() {
        follower.start();
        sampler.start();
        tried.await(Duration.ofSeconds(15));
    }

    private void followUntil(StopSignal stop) {
        do {
            try (TopicReader reader = TopicReader.forService(kafka, List.of(TopicSpec.BLOCKS, TopicSpec.CLIENTS))) {
                follow(reader, stop);
            } catch (RetriableException | AuthorizationException e) {
                topics.down(Causes.describe(e));
                tried.raise();
            }
        } while (!stop.await(Duration.ofSeconds(1)));
    }

    private void follow(TopicReader reader, StopSignal stop) {
        Map<String, Block> blocks = new HashMap<>();
        reader.skipTo(partition -> partition.topic().equals(TopicSpec.CLIENTS) ? Long.MAX_VALUE : 0);
        reader.forEach(record -> apply(record, blocks));
        reader.seekToEnd();
        roster.setBlocks(new BlockTable(blocks));
        topics.up();
        tried.raise();
        while (!stop.isRaised()) {
            boolean changed = false;
            List<String> questions = new ArrayList<>();
            for (ConsumerRecord<String, byte[]> record : reader.follow(POLL)) {
                changed |= apply(record, blocks);
                Optional.ofNullable(RollCall.questionIn(record)).ifPresent(questions::add);
            }
            if (changed) {
                roster.setBlocks(new BlockTable(blocks));
            }
            questions.forEach(question -> kafka.write(RollCall.answer(question, instance, roster)));
        }
    }

    /** Returns whether the record is of the blocks. */
    private boolean apply(ConsumerRecord<String, byte[]> record, Map<String, Block> blocks) {
        if (!record.topic().equals(TopicSpec.BLOCKS) || record.key() == null) {
            return false;
        } else if (record.value() == null) {
            blocks.remove(record.key());
        } else if (unreadable.orFalse(() -> BlockTable.isValid(record.key(), record.value()))) {
            blocks.put(record.key(), Block.read(record.value()));
        }
        return true;
    }

    @Override
    public @Nullable String waitingFor() {
        return topics.waitingFor();
    }

    @Override
    public void close() {
        sampler.stop(Duration.ZERO);
        follower.stop(POLL.multipliedBy(4));
    }
}
