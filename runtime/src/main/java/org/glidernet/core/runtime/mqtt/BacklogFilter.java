package org.glidernet.core.runtime.mqtt;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.UnknownParameters;
import org.jspecify.annotations.Nullable;

/**
 * Checks each record again just before it is published, because it may have waited in Kafka for a long time. By now it
 * may be too old, or its aircraft may have opted out.
 */
public final class BacklogFilter {
    // The OGN's data rules forbid passing on anything older.
    private static final Duration OLDEST = Duration.ofHours(24);

    /** A message that may be published, and its bytes. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Passed(Message message, byte[] payload) {}

    private final Meters meters;
    private final Counter withheld;

    public BacklogFilter(Meters meters) {
        this.meters = meters;
        this.withheld = meters.withheld();
        // Registers the counters now, so that the metrics show them before anything is skipped.
        List.of(Topics.FEED, Topics.EVENTS).forEach(meters::skipped);
    }

    /** Returns null if the record must be left out. Each record that is left out is counted. */
    public @Nullable Passed check(ConsumerRecord<String, byte[]> record, OptOuts optOuts, long nowMs) {
        long oldestS = (nowMs - OLDEST.toMillis()) / 1_000;
        Message stored = Messages.tryDecode(record.value());
        if (stored == null || !(stored.body() instanceof Timed body) || body.time() < oldestS) {
            meters.skipped(record.topic()).increment();
            return null;
        }
        Message allowed = optOuts.apply(stored, record.timestamp());
        if (allowed == null) {
            withheld.increment();
            return null;
        }
        if (allowed.body() instanceof Timeout event && event.lastTime() < oldestS) {
            allowed = allowed.withBody(
                    new Timeout(event.time(), event.lastTime(), null, null, null, UnknownParameters.NONE));
        }
        return new Passed(allowed, allowed.equals(stored) ? record.value() : MessageCodec.encode(allowed));
    }
}
