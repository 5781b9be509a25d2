package org.glidernet.core.runtime.status;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.schemas.CoreStatus;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** What a record of {@code ogn.cores} says of a process of this Core, or of a peer. */
record HeardStatus(ObjectId.Core core, boolean peer, boolean stopped, long atMs, CoreStatus status, Warnings warnings) {
    private static final int MISSED_INTERVALS = 3;

    /** Null if the record holds no status. */
    static @Nullable HeardStatus in(ConsumerRecord<String, byte[]> record) {
        Message message = record.value() == null ? null : Messages.tryDecode(record.value());
        if (message == null
                || !(message.body() instanceof CoreStatus status && message.source() instanceof ObjectId.Core core)) {
            return null;
        }
        // Only a peer's status has a sender header, because only that comes through ingest.
        boolean peer = record.headers().lastHeader(Topics.SENDER_HEADER) != null;
        boolean stopped = !peer && record.headers().lastHeader(StatusBeacon.INSTANCE_HEADER) == null;
        return new HeardStatus(core, peer, stopped, record.timestamp(), status, Warnings.in(record.headers()));
    }

    /** When it counts as down, unless another status comes. {@code usual} stands in if it names no interval. */
    long downAtMs(Duration usual) {
        long intervalMs = requireNonNullElse(status.intervalMs(), usual.toMillis());
        // A peer may name any interval, and the sum must not overflow.
        return atMs + MISSED_INTERVALS * Math.max(0, Math.min(intervalMs, Long.MAX_VALUE / 8));
    }
}
