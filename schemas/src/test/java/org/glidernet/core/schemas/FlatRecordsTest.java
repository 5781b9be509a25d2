package org.glidernet.core.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serializer;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.Test;

class FlatRecordsTest {
    private static final int HEADER_BYTES = 10;
    private static final int[] CODE_POINTS = {'a', ' ', 0, 0xe9, 0x20ac, 0x1f6e9, 0xd800};
    private static final double[] DOUBLES = {0.0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, -47.5};

    private final Random random = new Random(8);
    private final Serializer<Position> serializer = TopicSerdes.position().serializer();

    @Test
    void itWritesTheBytesThatAvroDoes() throws IOException {
        for (int i = 0; i < 5_000; i++) {
            Position position = anyPosition();

            assertThat(serializer.serialize("topic", position))
                    .isEqualTo(position.toByteBuffer().array());
        }
    }

    @Test
    void aRequiredFieldThatIsNullIsNamed() {
        assertThatThrownBy(() -> serializer.serialize("topic", new Position()))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("object_id is null");
    }

    @Test
    void whateverTheReaderTakesAvroReadsTheSame() throws IOException {
        FlatRecordReader reader = new FlatRecordReader(Position.getClassSchema());
        int taken = 0;
        int left = 0;
        for (int i = 0; i < 10_000; i++) {
            byte[] bytes = serializer.serialize("topic", anyPosition());
            if (i % 2 == 0) {
                bytes[HEADER_BYTES + random.nextInt(bytes.length - HEADER_BYTES)] = (byte) random.nextInt();
            }
            Position read = new Position();
            if (reader.tryRead(bytes, HEADER_BYTES, read)) {
                taken++;
                // Position.equals is false for any NaN.
                assertThat(read.toByteBuffer())
                        .isEqualTo(
                                Position.fromByteBuffer(ByteBuffer.wrap(bytes)).toByteBuffer());
            } else {
                left++;
            }
        }
        assertThat(taken).isGreaterThan(5_000);
        assertThat(left).isPositive();
    }

    private Position anyPosition() {
        Position position = new Position();
        for (Schema.Field field : position.getSchema().getFields()) {
            Schema type = field.schema();
            position.put(
                    field.pos(),
                    !type.isUnion()
                            ? any(type)
                            : random.nextInt(4) == 0
                                    ? null
                                    : any(type.getTypes().get(1)));
        }
        return position;
    }

    private Object any(Schema type) {
        return switch (type.getType()) {
            case INT -> random.nextInt() >> random.nextInt(32);
            case LONG -> Instant.ofEpochMilli(random.nextLong() >> random.nextInt(64));
            case DOUBLE -> DOUBLES[random.nextInt(DOUBLES.length)];
            case BOOLEAN -> random.nextBoolean();
            default ->
                random.ints(random.nextInt(1 << random.nextInt(11)), 0, CODE_POINTS.length)
                        .collect(
                                StringBuilder::new,
                                (text, i) -> text.appendCodePoint(CODE_POINTS[i]),
                                StringBuilder::append)
                        .toString();
        };
    }
}
