package org.glidernet.core.tools.history;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SerializationException;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.domain.delay.Delays;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.kafka.TopicSetup;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.schemas.InvalidMessageException;
import org.jspecify.annotations.Nullable;

/** One pass over a topic, limited to the records whose timestamps allow a message in the selected time range. */
final class TopicScan implements AutoCloseable {
    // A record's timestamp can be up to EARLIEST before the time in its message, and up to LATEST after it.
    private static final Duration EARLIEST = Duration.ofSeconds(Admission.FUTURE_AFTER_S);
    private static final Duration LATEST =
            Duration.ofSeconds(Admission.STALE_AFTER_S + 1).plus(Delays.LONGEST);
    private static final int MOST_NAMED_FAULTS = 5;

    interface Step {
        /** Returns whether the record was selected. */
        boolean take(ConsumerRecord<String, byte[]> record) throws IOException;
    }

    private final TopicReader reader;
    private final Terminal terminal;
    private final long lastTimestampMs;
    private long unreadable;

    /** The scan ends at the topic's current end offsets, so it does not see records that are written later. */
    TopicScan(HistoryJob job, String topic) {
        this(
                job,
                topic,
                job.selection().from() == null ? null : job.selection().from().minus(EARLIEST),
                job.selection().to() == null ? null : job.selection().to().plus(LATEST));
    }

    /** For a topic with other rules for its timestamps. It takes those from {@code first} to {@code last}. */
    TopicScan(HistoryJob job, String topic, @Nullable Instant first, @Nullable Instant last) {
        Selection selection = job.selection();
        terminal = job.terminal();
        lastTimestampMs = last == null ? Long.MAX_VALUE : last.toEpochMilli();
        reader = new TopicReader(job.kafka(), topic);
        try {
            if (first != null) {
                reader.seekTo(first);
            }
            if (selection.from() != null || selection.to() != null) {
                warnIfPastRetention(job, topic);
            }
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    private void warnIfPastRetention(HistoryJob job, String topic) {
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
    long run(Step step) throws IOException {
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
