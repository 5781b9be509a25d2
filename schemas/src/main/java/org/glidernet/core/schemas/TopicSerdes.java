package org.glidernet.core.schemas;

import java.io.IOException;
import java.util.function.IntFunction;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.Serializer;
import org.glidernet.core.schemas.avro.Flight;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.schemas.avro.Station;
import org.jspecify.annotations.Nullable;

/**
 * Kafka serdes for the topics' values. A value that cannot be read raises {@link SerializationException}. Only this
 * class needs {@code kafka-clients} on the class path.
 */
public final class TopicSerdes {
    static {
        // Avro instantiates only classes that it was told to trust. Registering ours here means that users of this
        // library need not set a system property for that.
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                ClassSecurityValidator.builder()
                        .add(Position.class)
                        .add(Station.class)
                        .add(Flight.class)
                        .build()));
    }

    private TopicSerdes() {}

    /** For {@link Topics#FEED} and {@link Topics#EVENTS}. */
    public static Serde<Message> message() {
        return serde(MessageCodec::encode, MessageCodec::decode);
    }

    /**
     * For {@link Topics#POSITIONS}. It writes Avro's single-object encoding. It reads that and a schema registry's
     * framing, in every released version of the schema, and needs no registry.
     */
    public static Serde<Position> position() {
        return avro(new Position(), null, id -> null);
    }

    /** For {@link Topics#STATIONS}, as {@link #position}. */
    public static Serde<Station> station() {
        return avro(new Station(), null, id -> null);
    }

    /** For {@link Topics#FLIGHTS}, as {@link #position}. */
    public static Serde<Flight> flight() {
        return avro(new Flight(), null, id -> null);
    }

    /** Writes records of the type of {@code blank} in a schema registry's framing: 0, the 4-byte id, the datum. */
    public static <T extends SpecificRecordBase> Serializer<T> registered(T blank, int schemaId) {
        return avro(blank, schemaId, id -> null).serializer();
    }

    /**
     * Reads as {@link #position} does, and also versions that are newer than this library, if they are in a registry.
     *
     * @param registry gives the schema with an id, or null if it has none; it is asked once for each id
     */
    public static <T extends SpecificRecordBase> Deserializer<T> reader(
            T blank, IntFunction<@Nullable Schema> registry) {
        return avro(blank, null, registry).deserializer();
    }

    /** The newest released schema of a generated class. Unlike the class's own, it has no Java-specific properties. */
    public static Schema portable(Schema generated) {
        return ReleasedSchemas.of(generated).get(0);
    }

    private static <T extends SpecificRecordBase> Serde<T> avro(
            T blank, @Nullable Integer schemaId, IntFunction<@Nullable Schema> registry) {
        AvroValues<T> values = new AvroValues<>(blank, ReleasedSchemas.of(blank.getSchema()), schemaId, registry);
        return serde(values::encode, values::decode);
    }

    private static <T> Serde<T> serde(Step<T, byte[]> encode, Step<byte[], T> decode) {
        return Serdes.serdeFrom(
                (topic, value) -> apply(encode, topic, value), (topic, bytes) -> apply(decode, topic, bytes));
    }

    private static <A, B> @Nullable B apply(Step<A, B> step, String topic, @Nullable A input) {
        try {
            return input == null ? null : step.apply(input);
        } catch (IOException
                | AvroRuntimeException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | UnsupportedOperationException e) {
            throw new SerializationException("a value does not fit " + topic + ": " + e.getMessage(), e);
        }
    }

    private interface Step<A, B> {
        B apply(A input) throws IOException;
    }
}
