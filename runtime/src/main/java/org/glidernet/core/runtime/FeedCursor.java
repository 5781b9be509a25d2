package org.glidernet.core.runtime;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A sink's place in its topics. It commits only what the sink has confirmed as delivered. One thread uses it. */
public final class FeedCursor implements ConsumerRebalanceListener, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FeedCursor.class);
    private static final Duration FIRST_START_LOOKS_BACK = Duration.ofMinutes(1);
    private static final Duration COMMIT_EVERY = Duration.ofMillis(200);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration QUIET_AFTER = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final KafkaConsumer<String, byte[]> consumer;
    private final Clock clock;
    // Partitions that we were given but have not yet found our place in.
    private final Set<TopicPartition> unplaced = new HashSet<>();
    private final Map<TopicPartition, Long> confirmed = new HashMap<>();
    private Map<TopicPartition, OffsetAndMetadata> lastCommit = Map.of();
    private long nextCommitNanos = System.nanoTime();
    private long quietFromNanos = System.nanoTime();
    private volatile boolean assigned;

    public FeedCursor(KafkaConsumer<String, byte[]> consumer, Clock clock) {
        this.consumer = consumer;
        this.clock = clock;
    }

    public void subscribe(Collection<String> topics) {
        consumer.subscribe(topics, this);
    }

    /** The next records, if any are {@code wanted}. */
    public List<ConsumerRecord<String, byte[]>> next(boolean wanted) {
        return next(wanted, POLL);
    }

    /** For a sink that has nothing else to do: while its topics are quiet, it waits up to {@code quietPoll} for records. */
    public List<ConsumerRecord<String, byte[]>> next(boolean wanted, Duration quietPoll) {
        placeNewPartitions();
        commitIfDue();
        // Polling goes on while the destination is away, so that we stay in the group.
        consumer.pause(consumer.assignment());
        if (wanted) {
            consumer.resume(placed());
        }
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        consumer.poll(System.nanoTime() > quietFromNanos && assigned && wanted ? quietPoll : POLL)
                .forEach(records::add);
        if (!records.isEmpty()) {
            quietFromNanos = System.nanoTime() + QUIET_AFTER.toNanos();
        }
        return records;
    }

    /** Has these records come again. */
    public void rewind(List<ConsumerRecord<String, byte[]>> undelivered) {
        Set<TopicPartition> seen = new HashSet<>();
        for (ConsumerRecord<String, byte[]> record : undelivered) {
            TopicPartition partition = new TopicPartition(record.topic(), record.partition());
            if (seen.add(partition)) {
                consumer.seek(partition, record.offset());
            }
        }
    }

    /** Has all that is not confirmed come again. */
    public void rewindToConfirmed() {
        placed().forEach(partition -> consumer.seek(partition, requireNonNull(confirmed.get(partition))));
    }

    /** The destination has all that came before these {@link #positions}. */
    public void confirm(Map<TopicPartition, Long> positions) {
        positions.forEach((partition, offset) ->
                confirmed.computeIfPresent(partition, (same, before) -> Math.max(before, offset)));
    }

    /** Any thread may ask. */
    public boolean isAssigned() {
        return assigned;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        consumer.pause(partitions);
        unplaced.addAll(partitions);
        unplaced.retainAll(consumer.assignment());
        assigned = unplaced.isEmpty();
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        commitNow();
        onPartitionsLost(partitions);
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        assigned = false;
        unplaced.addAll(partitions);
    }

    private void placeNewPartitions() {
        unplaced.retainAll(consumer.assignment());
        if (unplaced.isEmpty()) {
            return;
        }
        try {
            Map<TopicPartition, OffsetAndMetadata> stored = consumer.committed(unplaced, PATIENCE);
            long since = clock.millis() - FIRST_START_LOOKS_BACK.toMillis();
            // The ends first: a record that arrives between the two calls is then found by the second.
            Map<TopicPartition, Long> ends = consumer.endOffsets(unplaced, PATIENCE);
            Map<TopicPartition, OffsetAndTimestamp> recent = consumer.offsetsForTimes(
                    unplaced.stream().collect(Collectors.toMap(partition -> partition, partition -> since)), PATIENCE);
            ends.forEach((partition, end) -> {
                OffsetAndMetadata commit = stored.get(partition);
                OffsetAndTimestamp first = recent.get(partition);
                long start = commit != null ? commit.offset() : first != null ? first.offset() : end;
                consumer.seek(partition, start);
                confirmed.put(partition, start);
            });
            unplaced.clear();
            commitNow();
            assigned = true;
        } catch (RetriableException e) {
            LOG.debug("cannot find our place in {} yet", unplaced, e);
        }
    }

    private void commitIfDue() {
        if (System.nanoTime() < nextCommitNanos) {
            return;
        }
        nextCommitNanos = System.nanoTime() + COMMIT_EVERY.toNanos();
        Map<TopicPartition, OffsetAndMetadata> positions = toCommit();
        if (!positions.equals(lastCommit)) {
            lastCommit = positions;
            consumer.commitAsync(positions, (offsets, failure) -> {
                if (failure != null) {
                    lastCommit = Map.of();
                }
            });
        }
    }

    private void commitNow() {
        try {
            consumer.commitSync(toCommit(), PATIENCE);
        } catch (FencedInstanceIdException e) {
            throw e;
        } catch (KafkaException e) {
            LOG.warn("cannot store the sink's offsets, so the last messages may be published again", e);
        }
    }

    private Map<TopicPartition, OffsetAndMetadata> toCommit() {
        return placed().stream()
                .collect(Collectors.toMap(
                        partition -> partition,
                        partition -> new OffsetAndMetadata(requireNonNull(confirmed.get(partition)))));
    }

    /** How far {@link #next} has got. */
    public Map<TopicPartition, Long> positions() {
        Map<TopicPartition, Long> positions = new HashMap<>();
        for (TopicPartition partition : placed()) {
            try {
                positions.put(partition, consumer.position(partition, Duration.ZERO));
            } catch (RetriableException e) {
                LOG.debug("the position in {} is being checked against a new leader", partition);
            }
        }
        return positions;
    }

    private List<TopicPartition> placed() {
        return consumer.assignment().stream()
                .filter(partition -> !unplaced.contains(partition))
                .toList();
    }

    /** Closing revokes the partitions, which commits. */
    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(PATIENCE)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
}
