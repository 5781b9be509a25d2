package org.glidernet.core.storage.table;

import java.time.LocalDate;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Reason;
import org.glidernet.core.schemas.TopicSerdes;
import org.jspecify.annotations.Nullable;

/** A table whose rows are the Avro records of its topic. */
abstract class AvroTable<T extends SpecificRecordBase> implements Table<T> {
    private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();

    private final String topic;
    private final Serde<T> serde;

    AvroTable(String topic, Serde<T> serde) {
        this.topic = topic;
        this.serde = serde;
    }

    @Override
    public String name() {
        return topic.substring(topic.indexOf('.') + 1);
    }

    @Override
    public String topic() {
        return topic;
    }

    @Override
    public String subjectColumn() {
        return "object_id";
    }

    @Override
    public String timeColumn() {
        return "time";
    }

    @Override
    public Function<byte[], T> topicReader(IntFunction<@Nullable Schema> registry) {
        Deserializer<T> reader = TopicSerdes.reader(blank(), registry);
        return value -> {
            T row = reader.deserialize(topic, value);
            // Anyone with the right can write to the topic, and such a row would stop every later step on its day.
            long day = epochDay(row);
            if (day < 0 || day > LAST_DAY || !isAbout(row, ObjectId.parse(subject(row)))) {
                throw new InvalidMessageException(Reason.BAD_OBJECT_ID, "object_id or the time is not valid");
            }
            return row;
        };
    }

    boolean isAbout(T row, ObjectId subject) {
        return subject instanceof ObjectId.Aircraft;
    }

    @Override
    public byte[] encode(T row) {
        return serde.serializer().serialize(topic, row);
    }

    @Override
    public T decode(byte[] bytes) {
        return serde.deserializer().deserialize(topic, bytes);
    }
}
