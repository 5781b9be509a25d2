package org.glidernet.core.serve.aprs;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.aprs.relay.RecentLines;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.runtime.telemetry.UnreadableValues;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** Turns the records of {@code ogn.aprs} into lines for the readers. Only one thread may use it. */
final class LineFeed {
    // A line has no date, and readers take it for live. This is as old as a position that validation accepts.
    static final Duration OLDEST = Duration.ofSeconds(Admission.STALE_AFTER_S);

    private final AprsPorts ports;
    private final Counter skipped;
    private final Counter withheld;
    private final UnreadableValues unreadable;

    // Aborted records are read too, so after a crash of processors some lines come twice.
    private final RecentLines recent = new RecentLines();
    private long screenedVersion;

    LineFeed(AprsPorts ports) {
        this.ports = ports;
        skipped = ports.meters().skipped(Topics.APRS);
        withheld = ports.meters().withheld();
        unreadable = ports.meters().unreadable(Topics.APRS);
    }

    void publish(Iterable<ConsumerRecord<String, byte[]>> records, OptOuts optOuts) {
        long version = optOuts.version();
        if (version != screenedVersion) {
            screenedVersion = version;
            ports.places().retain(optOuts.rules()::mayName);
        }
        long nowMs = ports.clock().millis();
        List<OutgoingLine> lines = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : records) {
            RelayedLine allowed = allowedLineOf(record, optOuts, nowMs);
            if (allowed != null && recent.add(allowed, record.timestamp())) {
                lines.add(OutgoingLine.of(allowed, ports.places(), nowMs));
            }
        }
        ports.fanout().publish(lines);
    }

    /** Null if the record is too old, unreadable or withheld, which is counted. */
    private @Nullable RelayedLine allowedLineOf(ConsumerRecord<String, byte[]> record, OptOuts optOuts, long nowMs) {
        if (record.timestamp() < nowMs - OLDEST.toMillis()) {
            skipped.increment();
            return null;
        }
        RelayedLine stored = unreadable.orNull(() -> AprsRecords.published(record));
        RelayedLine allowed = stored == null ? null : optOuts.apply(stored, record.timestamp());
        if (stored != null && allowed == null) {
            withheld.increment();
        }
        return allowed;
    }
}
