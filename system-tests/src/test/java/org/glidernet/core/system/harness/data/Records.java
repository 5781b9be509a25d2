package org.glidernet.core.system.harness.data;

import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.avro.Position;

/** Kafka records as the services write them. */
public final class Records {
    private Records() {}

    /** As ingest writes what that station sent at that time. */
    public static ProducerRecord<String, byte[]> raw(String station, Message message, long readAtS) {
        return origin(station).toRecord(MessageCodec.encode(message), message, readAtS * 1_000);
    }

    public static RawRecords origin(String station) {
        return new RawRecords("station:" + station, "tcp", new ObjectId.Core("Core1"));
    }

    public static ProducerRecord<String, byte[]> row(String topic, Position row) {
        return new ProducerRecord<>(
                topic, row.getObjectId(), TopicSerdes.position().serializer().serialize(topic, row));
    }
}
