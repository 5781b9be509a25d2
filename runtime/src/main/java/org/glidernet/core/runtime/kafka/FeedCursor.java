package org.glidernet.core.runtime.kafka;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.NoOffsetForPartitionException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a sink's topics, and commits only the offsets that the sink has confirmed as delivered. Only one thread may use
 * it.
 *
 * <p>A "place" in this class is an offset together with the leader epoch in which it was read. Kafka can lose the end
 * of a log, as in a power cut, and then write new records at the same offsets. The epoch lets Kafka detect that and say
 * where the new log diverges from the old one, even after the log has grown past our offset again.
 */
public final class FeedCursor implements ConsumerRebalanceListener, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FeedCursor.class);
    private static final Duration FIRST_START_LOOKS_BACK = Duration.ofMinutes(1);
    private static final Duration COMMIT_EVERY = Duration.ofSeconds(1);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration QUIET_AFTER = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Comparator<OffsetAndMetadata> LOG_ORDER = Comparator.<OffsetAndMetadata>comparingInt(
                    place -> place.leaderEpoch().orElse(-1))
            .thenComparingLong(OffsetAndMetadata::offset);

    private final Consumer<String, byte[]> consumer;
    private final Clock clock;
    // Partitions that are assigned to us, but for which we have not yet looked up where to start.
    private final Set<TopicPartition> unplaced = new HashSet<>();
    // How far we have read, and how far the sink has confirmed delivery. Neither map has the unplaced partitions.
    private final Map<TopicPartition, OffsetAndMetadata> read = new HashMap<>();
    private final Map<TopicPartition, OffsetAndMetadata> confirmed = new HashMap<>();
    private Map<TopicPartition, OffsetAndMetadata> lastCommit = Map.of();
    private long nextCommitNanos = System.nanoTime();
    private long quietFromNanos = System.nanoTime();
    private volatile boolean assigned;

    /** The consumer must not reset its offsets by itself. */
    public FeedCursor(Consumer<String, byte[]> consumer, Clock clock) {
        this.consumer = consumer;
        this.clock = clock;
    }

    public void subscribe(Collection<String> topics) {
        consumer.subscribe(topics, this);
    }

    /** Polls for the next records. If {@code wanted} is false it fetches none, but keeps the consumer in its group. */
    public List<ConsumerRecord<String, byte[]>> next(boolean wanted) {
        return next(wanted, POLL);
    }

    /**
     * As {@link #next(boolean)}, but waits up to {@code quietPoll} if no records have come lately. Use it in a sink
     * that has nothing else to do between calls.
     */
    public List<ConsumerRecord<String, byte[]>> next(boolean wanted, Duration quietPoll) {
        placeNewPartitions();
        commitIfDue();
        // Polling goes on while the destination is away, so that we stay in the group.
        consumer.pause(consumer.assignment());
        if (wanted) {
            consumer.resume(read.keySet());
        }
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        try {
            ConsumerRecords<String, byte[]> polled =
                    consumer.poll(System.nanoTime() > quietFromNanos && assigned && wanted ? quietPoll : POLL);
            polled.forEach(records::add);
            polled.nextOffsets().forEach(read::replace);
        } catch (NoOffsetForPartitionException e) {
            LOG.debug("the next call finds a first place in {}", e.partitions());
        } catch (OffsetOutOfRangeException e) {
            seekIntoRange(e);
        }
        if (records.isEmpty()) {
            // Only steady traffic is a reason to put off a commit.
            nextCommitNanos = System.nanoTime();
        } else {
            quietFromNanos = System.nanoTime() + QUIET_AFTER.toNanos();
        }
        return records;
    }

    /**
     * Recovers from an offset that is no longer in the log. It seeks to where the log diverged from what we read, if
     * Kafka knows that, and otherwise to the log's start or end, whichever is nearer.
     */
    private void seekIntoRange(OffsetOutOfRangeException lost) {
        Map<TopicPartition, OffsetAndMetadata> forks =
                lost instanceof LogTruncationException cut ? cut.divergentOffsets() : Map.of();
        try {
            Map<TopicPartition, Long> starts = consumer.beginningOffsets(lost.partitions(), PATIENCE);
            Map<TopicPartition, Long> ends = consumer.endOffsets(lost.partitions(), PATIENCE);
            lost.offsetOutOfRangePartitions().forEach((partition, offset) -> {
                long inside = Math.max(
                        requireNonNull(starts.get(partition)), Math.min(offset, requireNonNull(ends.get(partition))));
                OffsetAndMetadata place = forks.getOrDefault(partition, new OffsetAndMetadata(inside));
                LOG.warn(
                        "Kafka no longer has offset {} of {}, so the sink goes on from {}",
                        offset,
                        partition,
                        place.offset());
                moveTo(partition, place);
                // After a move backwards, keep a confirmed offset that is earlier still. The records between it and the
                // new place have not been delivered yet.
                confirmed.computeIfPresent(
                        partition,
                        (same, old) -> place.offset() < offset && old.offset() < place.offset() ? old : place);
            });
        } catch (RetriableException e) {
            // Kafka does not answer, so start these partitions again from their committed offsets. If those are out of
            // range too, this method runs again, and Kafka may be back by then.
            onPartitionsLost(lost.partitions());
            unplaced.addAll(lost.partitions());
        }
    }

    /** Seeks back so that {@link #next} returns these records again. */
    public void rewind(List<ConsumerRecord<String, byte[]>> undelivered) {
        Set<TopicPartition> seen = new HashSet<>();
        for (ConsumerRecord<String, byte[]> record : undelivered) {
            TopicPartition partition = new TopicPartition(record.topic(), record.partition());
            if (seen.add(partition)) {
                moveTo(partition, new OffsetAndMetadata(record.offset(), record.leaderEpoch(), ""));
            }
        }
    }

    /** Seeks back so that {@link #next} returns every unconfirmed record again. */
    public void rewindToConfirmed() {
        confirmed.forEach(this::moveTo);
    }

    private void moveTo(TopicPartition partition, OffsetAndMetadata place) {
        consumer.seek(partition, place);
        read.replace(partition, place);
    }

    /** How far {@link #next} has got. */
    public Map<TopicPartition, OffsetAndMetadata> positions() {
        return Map.copyOf(read);
    }

    /** Notes that every record before these {@link #positions} has been delivered, so that they can be committed. */
    public void confirm(Map<TopicPartition, OffsetAndMetadata> positions) {
        positions.forEach((partition, place) ->
                confirmed.computeIfPresent(partition, (same, old) -> LOG_ORDER.compare(place, old) > 0 ? place : old));
    }

    /** Whether the group has assigned our partitions, and we know where to start in each. Any thread may call this. */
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
        partitions.forEach(read::remove);
        partitions.forEach(confirmed::remove);
    }

    private void placeNewPartitions() {
        unplaced.retainAll(consumer.assignment());
        if (unplaced.isEmpty()) {
            return;
        }
        try {
            Map<TopicPartition, OffsetAndMetadata> stored = consumer.committed(unplaced, PATIENCE);
            recentPlaces().forEach((partition, recent) -> {
                OffsetAndMetadata start = requireNonNullElse(stored.get(partition), recent);
                consumer.seek(partition, start);
                read.put(partition, start);
                confirmed.put(partition, start);
            });
            unplaced.clear();
            commitNow();
            assigned = true;
        } catch (RetriableException e) {
            LOG.debug("cannot find our place in {} yet", unplaced, e);
        }
    }

    /** Where to start in a partition that has no committed offset: at the records of the last minute. */
    private Map<TopicPartition, OffsetAndMetadata> recentPlaces() {
        long since = clock.millis() - FIRST_START_LOOKS_BACK.toMillis();
        Map<TopicPartition, OffsetAndMetadata> places = new HashMap<>();
        // Ask for the end offsets first. A record that arrives between the two calls is then found by the second.
        consumer.endOffsets(unplaced, PATIENCE)
                .forEach((partition, end) -> places.put(partition, new OffsetAndMetadata(end)));
        consumer.offsetsForTimes(
                        unplaced.stream().collect(Collectors.toMap(partition -> partition, partition -> since)),
                        PATIENCE)
                .forEach((partition, first) -> {
                    if (first != null) {
                        places.put(partition, new OffsetAndMetadata(first.offset(), first.leaderEpoch(), ""));
                    }
                });
        return places;
    }

    private void commitIfDue() {
        if (System.nanoTime() < nextCommitNanos) {
            return;
        }
        nextCommitNanos = System.nanoTime() + COMMIT_EVERY.toNanos();
        if (!confirmed.equals(lastCommit)) {
            lastCommit = Map.copyOf(confirmed);
            consumer.commitAsync(lastCommit, (offsets, failure) -> {
                if (failure != null) {
                    lastCommit = Map.of();
                }
            });
        }
    }

    private void commitNow() {
        try {
            consumer.commitSync(Map.copyOf(confirmed), PATIENCE);
        } catch (FencedInstanceIdException e) {
            throw e;
        } catch (KafkaException e) {
            LOG.warn("cannot store the sink's offsets, so the last messages may be published again", e);
        }
    }

    /** Closing revokes the partitions, which commits. */
    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(PATIENCE)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
}
