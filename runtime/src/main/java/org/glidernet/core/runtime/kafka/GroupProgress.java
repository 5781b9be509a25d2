package org.glidernet.core.runtime.kafka;

import static java.util.Objects.requireNonNull;
import static org.glidernet.core.runtime.kafka.KafkaClients.result;

import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches how far a consumer group has got through its topics, as Kafka sees it. */
public final class GroupProgress implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(GroupProgress.class);

    // The partitions and where they start are asked for only this often.
    private static final long FULL_LOOK_EVERY_MS = 30_000;

    /** Where a partition ended at some time. */
    private record Mark(long timeMs, long endOffset) {}

    private final Admin admin;
    private final Clock clock;
    private final String group;
    private final List<String> topics;
    private final Worker sampler;
    private final Map<TopicPartition, Long> doneUpToMs = new ConcurrentHashMap<>();
    // Guarded by this.
    private final Map<TopicPartition, Mark> pending = new HashMap<>();
    // Guarded by this. The first is as of the last full look. The second has the end offsets if the group had reached
    // them all at the last sample, and is otherwise empty.
    private Map<TopicPartition, Long> starts = Map.of();
    private Map<TopicPartition, Long> reached = Map.of();
    private long lookedAtMs;
    private volatile long lag;

    public GroupProgress(
            KafkaClients kafka, Clock clock, StopSignal process, String group, List<String> topics, Duration every) {
        this.admin = kafka.admin();
        this.clock = clock;
        this.group = group;
        this.topics = topics;
        this.sampler = Worker.repeating(group + "-progress", process, every, this::sample);
    }

    /** The records that the group had yet to commit at the last look. */
    public long lag() {
        return lag;
    }

    public void start() {
        sampler.start();
    }

    /** Asks Kafka now, instead of using the last sample. False if Kafka does not answer. */
    public boolean isCaughtUp() {
        return sample() && lag == 0;
    }

    /**
     * Returns a time such that the group has committed every record that the partition held then, or 0 if no such time
     * is known yet.
     */
    public long doneUpToMs(TopicPartition partition) {
        return doneUpToMs.getOrDefault(partition, 0L);
    }

    private synchronized boolean sample() {
        try {
            long nowMs = clock.millis();
            if (starts.isEmpty() || Math.abs(nowMs - lookedAtMs) >= FULL_LOOK_EVERY_MS) {
                starts = offsets(admin, partitions(admin, topics), OffsetSpec.earliest());
                reached = Map.of();
                lookedAtMs = nowMs;
            }
            Map<TopicPartition, Long> ends = offsets(admin, starts.keySet(), OffsetSpec.latest());
            if (ends.equals(reached)) {
                reached.forEach((partition, end) -> advance(partition, new Mark(nowMs, end), end));
            } else {
                compareWithCommits(ends, nowMs);
            }
            return true;
        } catch (KafkaException e) {
            LOG.debug("cannot read the progress of {}", group, e);
            return false;
        }
    }

    public static List<TopicPartition> partitions(Admin admin, List<String> topics) {
        return result(admin.describeTopics(topics).allTopicNames()).values().stream()
                .flatMap(topic ->
                        topic.partitions().stream().map(info -> new TopicPartition(topic.name(), info.partition())))
                .toList();
    }

    private void compareWithCommits(Map<TopicPartition, Long> ends, long nowMs) {
        var committed = result(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        long behind = 0;
        for (TopicPartition partition : ends.keySet()) {
            OffsetAndMetadata commit = committed.get(partition);
            long position = Math.max(requireNonNull(starts.get(partition)), commit == null ? 0 : commit.offset());
            long end = requireNonNull(ends.get(partition));
            behind += Math.max(0, end - position);
            advance(partition, new Mark(nowMs, end), position);
        }
        lag = behind;
        reached = behind == 0 ? ends : Map.of();
    }

    /**
     * Updates {@link #doneUpToMs(TopicPartition)}. Under steady load a group never reaches the current end offset. So
     * an earlier end offset is remembered with its time, and that time is reported once the group has passed it.
     */
    private void advance(TopicPartition partition, Mark now, long position) {
        Mark earlier = pending.getOrDefault(partition, now);
        if (position >= earlier.endOffset()) {
            doneUpToMs.put(partition, (position >= now.endOffset() ? now : earlier).timeMs());
            earlier = now;
        }
        pending.put(partition, earlier);
    }

    public static Map<TopicPartition, Long> offsets(
            Admin admin, Collection<TopicPartition> partitions, OffsetSpec spec) {
        var found = result(admin.listOffsets(
                        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> spec)))
                .all());
        return found.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().offset()));
    }

    @Override
    public void close() {
        sampler.stop(Duration.ofSeconds(1));
        admin.close(Duration.ZERO);
    }
}
