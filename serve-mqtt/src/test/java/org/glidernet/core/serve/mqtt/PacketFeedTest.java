package org.glidernet.core.serve.mqtt;

import static io.netty.handler.codec.mqtt.MqttVersion.MQTT_5;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import java.time.Instant;
import org.glidernet.core.runtime.mqtt.AreaTopic;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Limits;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Flight;
import org.junit.jupiter.api.Test;

/** No packet is larger than the CONNACK says, since some clients hold the server to that. */
class PacketFeedTest {
    private final Wire wire = new Wire();
    private final Wire.Client reader = wire.connect();
    private final int advertised =
            Wire.advertisedLimit(reader.send(Wire.login(MQTT_5, "a").build()).only(MqttConnAckMessage.class));

    @Test
    void theLargestMessageFitsOnAnAreasTopic() {
        reader.subscribe("area/#");

        wire.publish(Topics.FEED, positionOfSize(Limits.MESSAGE_BYTES));

        assertThat(reader.bytes().length).isBetween(Limits.MESSAGE_BYTES, advertised);
    }

    @Test
    void theLongestTopicFitsWithTheLargestMessage() {
        String topic = new AreaTopic(0, new ObjectId.Station("A".repeat(32)).key()).name();

        assertThat(Packet.encode(topic, new byte[Limits.MESSAGE_BYTES], true).length)
                .isLessThanOrEqualTo(advertised);
    }

    @Test
    void aFlightWhoseJsonWouldNotFitIsSkippedAndCounted() {
        reader.subscribe("flights");

        wire.publish(Topics.FLIGHTS, flight("x".repeat(20_000)));
        // JSON takes six bytes for each of these.
        wire.publish(Topics.FLIGHTS, flight("\1".repeat(20_000)));
        wire.publish(Topics.FLIGHTS, flight("x"));

        assertThat(reader.topics()).containsExactly("flights", "flights");
        assertThat(wire.meters.skipped(Topics.FLIGHTS).count()).isEqualTo(1);
    }

    private static byte[] positionOfSize(int bytes) {
        Message fix = Wire.fix(1, 47, 8);
        String cbor = new String(
                MessageCodec.encode(fix.withBody(((AircraftPosition) fix.body())
                        .toBuilder().comment("pad").build())),
                ISO_8859_1);
        int length = bytes - cbor.length();
        // In place of the comment comes the unknown parameter 200, a string of bytes.
        return cbor.replace(
                        "\027cpad", "\030\310Y" + (char) (length >> 8) + (char) (length & 0xff) + "x".repeat(length))
                .getBytes(ISO_8859_1);
    }

    private static byte[] flight(String comment) {
        Instant now = Instant.ofEpochSecond(Wire.NOW);
        return TopicSerdes.flight()
                .serializer()
                .serialize(
                        Topics.FLIGHTS,
                        Flight.newBuilder()
                                .setFlightId("flarm:DD0001-1")
                                .setObjectId("flarm:DD0001")
                                .setState("flying")
                                .setFirstTime(now)
                                .setLastTime(now)
                                .setLastLatitude(47)
                                .setLastLongitude(8)
                                .setDistanceM(0)
                                .setComment(comment)
                                .build());
    }
}
