package org.glidernet.core.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.schemas.avro.Station;
import org.junit.jupiter.api.Test;

class TopicSerdesTest {
    @Test
    void aPositionIsASingleObjectThatAvrosGenericReaderTakes() throws IOException {
        Serde<Position> serde = TopicSerdes.position();
        Position position = Position.newBuilder()
                .setObjectId("flarm:DD0001")
                .setTime(Instant.ofEpochSecond(5))
                .setReceivedAt(Instant.ofEpochMilli(5_250))
                .setLatitude(47.5)
                .setLongitude(-8.25)
                .build();

        byte[] bytes = serde.serializer().serialize(Topics.POSITIONS, position);
        GenericRecord generic =
                new BinaryMessageDecoder<GenericRecord>(new GenericData(), Position.getClassSchema()).decode(bytes);

        assertThat(bytes).startsWith(0xc3, 0x01);
        assertThat(generic.get("received_at")).isEqualTo(5_250L);
        assertThat(generic.get("gps_altitude_ft")).isNull();
        assertThat(serde.deserializer().deserialize(Topics.POSITIONS, bytes)).isEqualTo(position);
    }

    @Test
    void garbageIsASerializationError() {
        for (Serde<?> serde : List.of(TopicSerdes.message(), TopicSerdes.position(), TopicSerdes.station())) {
            assertThatThrownBy(() -> serde.deserializer().deserialize("topic", new byte[] {1, 2, 3}))
                    .isInstanceOf(SerializationException.class);
        }
    }

    @Test
    void everyFieldIsDocumented() {
        assertThat(Position.getClassSchema().getFields())
                .allSatisfy(field -> assertThat(field.doc()).isNotBlank());
        assertThat(Station.getClassSchema().getFields())
                .allSatisfy(field -> assertThat(field.doc()).isNotBlank());
    }
}
