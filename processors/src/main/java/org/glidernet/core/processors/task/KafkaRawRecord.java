package org.glidernet.core.processors.task;

import org.apache.kafka.streams.processor.api.Record;
import org.glidernet.core.domain.admission.Origin;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.pipeline.ports.RawRecord;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.schemas.InvalidMessageException;
import org.jspecify.annotations.Nullable;

/** A record of {@code ogn.raw}, with what its headers say. */
record KafkaRawRecord(
        Record<String, byte[]> record,
        Origin origin,
        @Nullable RelayedLine line,
        InternalTopicWriter topics) implements RawRecord {
    @Override
    public byte @Nullable [] payload() {
        return record.value();
    }

    @Override
    public long readAtMs() {
        return record.timestamp();
    }

    @Override
    public boolean isOnlyALine() {
        return AprsRecords.isOnlyALine(record.value(), record.headers());
    }

    @Override
    public void reject(InvalidMessageException why) {
        topics.rejected(record, why);
    }
}
