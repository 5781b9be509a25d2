package org.glidernet.core.tools.history;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SerializationException;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.domain.delay.Delays;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.kafka.TopicSetup;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.storage.archive.Batch;
import org.glidernet.core.storage.archive.Marks;
import org.jspecify.annotations.Nullable;

/** One pass over a topic, limited to the records whose timestamps allow a message in the selected time range. */
public final class TopicScan implements AutoCloseable {
    // A record's timestamp can be up to EARLIEST before the time in its message, and up to LATEST after it.
    private static final Duration EARLIEST = Duration.ofSeconds(Admission.FUTURE_AFTER_S);
    private static final Duration LATEST =
            Duration.ofSeconds(Admission.STALE_AFTER_S + 1).plus(Delays.LONGEST);
    private static final int MOST_NAMED_FAULTS = 5;

    public interface Step {
        /** Returns whether the record was selected. */
        boolean take(ConsumerRecord<String, byte[]> record) throws IOException;
    }

    /** The timestamps that a wanted record can have, both included. Null is no limit. */
    public record Stamps(@Nullable Instant first, @Nullable Instant last) {
        public static Stamps ofMessages(Selection selection) {
            return new Stamps(
                    selection.from() == null ? null : selection.from().minus(EARLIEST),
                    selection.to() == null ? null : selection.to().plus(LATEST));
        }
    }

    private final HistoryJob job;
    private final String topic;
    private final TopicReader reader;
    private final Terminal terminal;
    private final long lastTimestampMs;
    private long unreadable;

    /** The scan ends at the topic's current end offsets, so it does not see records that are written later. */
    public TopicScan(HistoryJob job, String topic, Stamps stamps) {
        this.job = job;
        this.topic = topic;
        terminal = job.terminal();
        lastTimestampMs = stamps.last() == null ? Long.MAX_VALUE : stamps.last().toEpochMilli();
        reader = new TopicReader(job.kafka(), topic);
        try {
            if (stamps.first() != null) {
                reader.seekTo(stamps.first());
            }
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    /**
     * For a history with an archive. It skips what that has, and a partition that starts long after the range. A backlog
     * can put a record behind newer ones, but only by as long as {@code ogn.raw} keeps it.
     */
    public void skipArchived(Map<String, Marks.Progress> archived) {
        long tooNewMs = lastTimestampMs == Long.MAX_VALUE
                ? lastTimestampMs
                : lastTimestampMs
                        + job.settings().get(Keys.TOPICS_RAW_RETENTION).toMillis();
        reader.skipPartitionsStartingAfter(tooNewMs);
        if (archived.isEmpty() || reader.remaining() == 0) {
            return;
        }
        try (Admin admin = job.kafka().admin()) {
            Uuid id = requireNonNull(KafkaClients.result(
                                    admin.describeTopics(List.of(topic)).allTopicNames())
                            .get(topic))
                    .topicId();
            reader.skipTo(partition -> {
                Marks.Progress done = archived.get(Batch.sourceOf(id, partition.partition()));
                return done == null ? 0 : done.stampMs() > tooNewMs ? Long.MAX_VALUE : done.offset();
            });
        }
    }

    /** For a history with no archive. */
    public void warnIfPastRetention() {
        if (job.selection().from() == null && job.selection().to() == null) {
            return;
        }
        try (Admin admin = job.kafka().admin()) {
            Long keptMs = new TopicSetup(admin, job.settings())
                    .describe(List.of(new TopicSpec(topic, Keys.TOPICS_RETENTION)))
                    .get(0)
                    .retentionMs();
            if (keptMs != null
                    && keptMs > 0
                    && job.selection().reachesBefore(job.now().minusMillis(keptMs))) {
                terminal.say("Warning: the range reaches past the retention of " + topic + " ("
                        + Durations.format(Duration.ofMillis(keptMs)) + "), so its start may be missing.");
            }
        } catch (AuthorizationException e) {
            terminal.say("Warning: Kafka does not let us see the retention of " + topic + ".");
        }
    }

    /**
     * Passes the records to {@code step}, and returns how many it selected. It reads to the end offsets even if the
     * range ends earlier, because after a backlog a delayed fix can be stored after any number of newer ones.
     */
    public long run(Step step) throws IOException {
        long selected = 0;
        long total = reader.remaining();
        try (Terminal.Bar bar = terminal.progress("selected", total)) {
            for (long left = total; left > 0; left = reader.remaining()) {
                for (ConsumerRecord<String, byte[]> record : reader.next()) {
                    if (record.timestamp() <= lastTimestampMs && take(step, record)) {
                        selected++;
                    }
                }
                bar.update(total - left, selected);
            }
        }
        if (unreadable > MOST_NAMED_FAULTS) {
            terminal.say("Skipped " + unreadable + " unreadable records in all.");
        }
        return selected;
    }

    private boolean take(Step step, ConsumerRecord<String, byte[]> record) throws IOException {
        try {
            return record.value() != null && step.take(record);
        } catch (SerializationException | InvalidMessageException | UnreadableValueException e) {
            if (++unreadable <= MOST_NAMED_FAULTS) {
                terminal.say("Skipped offset " + record.offset() + " of " + record.topic() + "-" + record.partition()
                        + ": " + e.getMessage());
            }
            return false;
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
