package org.glidernet.core.tools.embedded;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.telemetry.Notices;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the data folder within {@code data.max-size}, by having Kafka drop the oldest segments of history. */
final class SizeCap {
    private static final Logger LOG = LoggerFactory.getLogger(SizeCap.class);
    // By then its transactions have ended, and the sinks have had it.
    private static final Duration SETTLED_AFTER = Duration.ofSeconds(15);
    // A no-track flag must outlast the flight that it hides.
    private static final Set<String> HISTORY = TopicSpec.ALL.stream()
            .filter(spec -> spec.retention() != null && !spec.name().equals(TopicSpec.NO_TRACK))
            .map(TopicSpec::name)
            .collect(Collectors.toUnmodifiableSet());

    /** Where each partition is to start. {@code fits} is false if that is not enough, and waiting will not help. */
    record Plan(Map<TopicPartition, Long> starts, boolean fits) {}

    private record Candidate(TopicPartition partition, long endOffset, long bytes, long writtenAtMs) {}

    private final long mostBytes;
    private final Notices notices;
    private boolean hasDropped;

    SizeCap(long mostBytes, Notices notices) {
        this.mostBytes = mostBytes;
        this.notices = notices;
    }

    /** Kafka drops whole segments, and never the last of a partition. So under a small cap they must be small. */
    static long segmentBytes(@Nullable Long mostBytes, long usualBytes) {
        return mostBytes == null ? usualBytes : Math.max(1 << 20, Math.min(usualBytes, mostBytes / 200));
    }

    /** Returns false if the data cannot be brought within the cap. */
    boolean enforce(DataFolder data, Admin admin, long nowMs) {
        if (data.bytes() <= mostBytes) {
            return true;
        }
        Map<TopicPartition, Long> processed = new HashMap<>();
        KafkaClients.result(
                        admin.listConsumerGroupOffsets(Keys.LIVE_APPLICATION_ID).partitionsToOffsetAndMetadata())
                .forEach(
                        (partition, committed) -> processed.put(partition, committed == null ? 0 : committed.offset()));
        Plan plan = plan(data, processed, nowMs);
        if (!plan.fits()) {
            notices.raise(
                    "data-size",
                    "the data is larger than data.max-size, and what is left cannot be dropped; raise that setting");
        }
        if (!plan.starts().isEmpty()) {
            KafkaClients.result(admin.deleteRecords(plan.starts().entrySet().stream()
                            .collect(Collectors.toMap(
                                    Map.Entry::getKey, start -> RecordsToDelete.beforeOffset(start.getValue()))))
                    .all());
            LOG.atLevel(hasDropped ? org.slf4j.event.Level.DEBUG : org.slf4j.event.Level.INFO)
                    .log("the data has reached data.max-size, so the oldest history is dropped");
            hasDropped = true;
        }
        return plan.fits();
    }

    /** {@code processed} says how far {@code processors} has come in {@code ogn.raw}. What waits there is never dropped. */
    Plan plan(DataFolder data, Map<TopicPartition, Long> processed, long nowMs) {
        List<Candidate> candidates = new ArrayList<>();
        data.segments().forEach((partition, segments) -> {
            long keptFrom = !HISTORY.contains(partition.topic())
                    ? 0
                    : partition.topic().equals(Topics.RAW) ? processed.getOrDefault(partition, 0L) : Long.MAX_VALUE;
            // A segment goes only after those before it, whatever a copy of the folder has done to the files' times.
            long writtenAtMs = 0;
            for (int i = 0; i + 1 < segments.size() && segments.get(i + 1).firstOffset() <= keptFrom; i++) {
                writtenAtMs = Math.max(writtenAtMs, segments.get(i).writtenAtMs());
                candidates.add(new Candidate(
                        partition,
                        segments.get(i + 1).firstOffset(),
                        segments.get(i).bytes(),
                        writtenAtMs));
            }
        });
        candidates.sort(Comparator.comparingLong(Candidate::writtenAtMs));
        Map<TopicPartition, Long> starts = new HashMap<>();
        long excess = data.bytes() - mostBytes;
        for (Candidate oldest : candidates) {
            if (excess > 0 && nowMs - oldest.writtenAtMs() >= SETTLED_AFTER.toMillis()) {
                starts.put(oldest.partition(), oldest.endOffset());
            }
            excess -= oldest.bytes();
        }
        return new Plan(starts, excess <= 0);
    }
}
