package org.glidernet.core.archive;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.storage.archive.Batch;
import org.glidernet.core.storage.archive.Marks;
import org.jspecify.annotations.Nullable;

/** What copying asks of Kafka. {@code member} is in the group, and {@code reader} is not. */
record Partitions(KafkaConsumer<String, byte[]> member, KafkaConsumer<String, byte[]> reader, Admin admin) {
    private static final String UNTIL = "until ";
    private static final long MOST_OFFSETS_IN_A_BATCH = 500_000;
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration STALL_LIMIT = Duration.ofSeconds(30);

    /**
     * What is left to copy of a partition.
     *
     * @param done null if the archive has nothing of it yet
     * @param first the oldest offset that Kafka still has
     */
    record Backlog(TopicPartition partition, String source, Marks.@Nullable Progress done, long first, long end) {
        boolean isEmpty() {
            return done == null ? first == end : done.offset() == end;
        }

        Backlog after(Marks.Progress progress) {
            return new Backlog(partition, source, progress, first, end);
        }
    }

    /** The archive, and not the group, says how far it has come. So a new archive gets all that Kafka has. */
    List<Backlog> backlogs(Set<TopicPartition> partitions, Map<String, Marks.Progress> done) {
        Map<String, TopicDescription> topics = KafkaClients.result(admin.describeTopics(partitions.stream()
                        .map(TopicPartition::topic)
                        .distinct()
                        .toList())
                .allTopicNames());
        Map<TopicPartition, Long> firsts = reader.beginningOffsets(partitions);
        Map<TopicPartition, Long> ends = reader.endOffsets(partitions);
        return partitions.stream()
                .map(partition -> {
                    String source = Batch.sourceOf(
                            requireNonNull(topics.get(partition.topic())).topicId(), partition.partition());
                    return new Backlog(
                            partition,
                            source,
                            done.get(source),
                            requireNonNull(firsts.get(partition)),
                            requireNonNull(ends.get(partition)));
                })
                .filter(backlog -> backlog.done() == null || !backlog.isEmpty())
                .toList();
    }

    /**
     * Settles where the batch from {@code start} ends, before any of it is written. Kafka takes that only from the
     * partition's owner, and whoever has to do the batch again finds it there, and so writes the same files.
     */
    Batch claim(Backlog backlog, long start) {
        OffsetAndMetadata last = member.committed(Set.of(backlog.partition())).get(backlog.partition());
        long end = last != null && last.offset() == start && last.metadata().matches(UNTIL + "\\d{1,18}")
                ? Long.parseLong(last.metadata().substring(UNTIL.length()))
                : start + MOST_OFFSETS_IN_A_BATCH;
        Batch batch = new Batch(backlog.source(), start, Math.min(end, backlog.end()));
        member.commitSync(Map.of(backlog.partition(), new OffsetAndMetadata(start, UNTIL + batch.end())));
        return batch;
    }

    /** What comes after the batch, for a look ahead. */
    Batch following(Backlog backlog, Batch batch) {
        return new Batch(batch.source(), batch.end(), Math.min(backlog.end(), batch.end() + MOST_OFFSETS_IN_A_BATCH));
    }

    /** Only for the tools that show a group's lag. */
    void release(TopicPartition partition, Batch batch) {
        member.commitSync(Map.of(partition, new OffsetAndMetadata(batch.end())));
    }

    void read(TopicPartition partition, Batch batch, Consumer<ConsumerRecord<String, byte[]>> action) {
        reader.assign(List.of(partition));
        try {
            reader.seek(partition, batch.start());
            long movedNanos = System.nanoTime();
            for (long position = batch.start(); position < batch.end(); position = reader.position(partition)) {
                for (ConsumerRecord<String, byte[]> record : reader.poll(POLL)) {
                    if (record.offset() < batch.end()) {
                        action.accept(record);
                    }
                }
                if (reader.position(partition) > position) {
                    movedNanos = System.nanoTime();
                } else if (System.nanoTime() - movedNanos > STALL_LIMIT.toNanos()) {
                    throw new TimeoutException(partition + " gave nothing for " + Durations.format(STALL_LIMIT));
                }
            }
        } finally {
            reader.unsubscribe();
        }
    }

    /** The partition's first record with this timestamp or a later one, or null. */
    @Nullable
    OffsetAndTimestamp firstSince(TopicPartition partition, long stampMs) {
        return reader.offsetsForTimes(Map.of(partition, stampMs)).get(partition);
    }
}
