package org.glidernet.core.schemas;

import java.io.IOException;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.schemas.avro.Station;
import org.jspecify.annotations.Nullable;

/**
 * Kafka serdes for the topics' values. A value that cannot be read raises {@link SerializationException}. Only this
 * class needs {@code kafka-clients} on the class path.
 */
public final class TopicSerdes {
    static {
        // Avro instantiates only classes that it was told to trust. This spares every user a system property.
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                ClassSecurityValidator.builder()
                        .add(Position.class)
                        .add(Station.class)
                        .build()));
    }

    private TopicSerdes() {}

    /** For {@link Topics#FEED} and {@link Topics#EVENTS}. */
    public static Serde<Message> message() {
        return serde(MessageCodec::encode, MessageCodec::decode);
    }

    /** For {@link Topics#POSITIONS}: Avro's single-object encoding. */
    public static Serde<Position> position() {
        return avro(Position.getEncoder(), Position.getDecoder());
    }

    /** For {@link Topics#STATIONS}: Avro's single-object encoding. */
    public static Serde<Station> station() {
        return avro(Station.getEncoder(), Station.getDecoder());
    }

    private static <T> Serde<T> avro(BinaryMessageEncoder<T> encoder, BinaryMessageDecoder<T> decoder) {
        return serde(value -> encoder.encode(value).array(), decoder::decode);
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
