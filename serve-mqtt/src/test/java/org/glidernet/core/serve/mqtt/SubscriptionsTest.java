package org.glidernet.core.serve.mqtt;

import static io.netty.handler.codec.mqtt.MqttVersion.MQTT_3_1;
import static io.netty.handler.codec.mqtt.MqttVersion.MQTT_3_1_1;
import static io.netty.handler.codec.mqtt.MqttVersion.MQTT_5;
import static org.assertj.core.api.Assertions.assertThat;

import com.hivemq.client.mqtt.datatypes.MqttTopic;
import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import io.netty.buffer.ByteBufUtil;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttUnsubAckMessage;
import io.netty.handler.codec.mqtt.MqttVersion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glidernet.core.runtime.net.Limit;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.UnknownParameters;
import org.junit.jupiter.api.Test;

class SubscriptionsTest {
    // Their geohashes start with u0qj, u0nd and r3gx.
    private static final Message ZURICH = Wire.fix(0xDD0001, 47.38, 8.54);
    private static final Message MILAN = Wire.fix(0xDD0002, 45.46, 9.19);
    private static final Message SYDNEY = Wire.fix(0xDD0003, -33.87, 151.21);
    private static final Message TIMEOUT = Message.from(
            ZURICH.source(),
            new Timeout(
                    Wire.NOW, Wire.NOW - 300, Coordinates.ofDegrees(47.38, 8.54), null, null, UnknownParameters.NONE));
    private static final List<String> TOPICS = List.of(
            "glidernet",
            "area/u/0/q/j/flarm:DD0001",
            "glidernet",
            "area/u/0/n/d/flarm:DD0002",
            "glidernet",
            "area/r/3/g/x/flarm:DD0003",
            "events");

    private final Wire wire = new Wire();

    @Test
    void eachVersionGetsTheFeedsBytesAtQos0() {
        Message longOne = ZURICH.withBody(((AircraftPosition) ZURICH.body())
                .toBuilder().comment("x".repeat(200)).build());
        List<Wire.Client> readers = Stream.of(MqttVersion.values())
                .map(version -> wire.subscriber(version, "glidernet"))
                .toList();

        wire.publish(longOne, MILAN, TIMEOUT);

        for (Wire.Client reader : readers) {
            assertThat(reader.packets())
                    .allMatch(packet -> packet.fixedHeader().qosLevel() == MqttQoS.AT_MOST_ONCE
                            && !packet.fixedHeader().isRetain())
                    .map(packet -> ByteBufUtil.getBytes(((MqttPublishMessage) packet).payload()))
                    .containsExactly(MessageCodec.encode(longOne), MessageCodec.encode(MILAN));
        }
    }

    @Test
    void filtersMatchAsAnotherImplementationSaysAndAPacketComesOnce() {
        Random random = new Random(17);
        Map<Wire.Client, List<String>> readers = new HashMap<>();
        for (int i = 0; i < 400; i++) {
            List<String> filters = Stream.generate(() -> someFilter(random))
                    .limit(1 + random.nextInt(3))
                    .toList();
            Wire.Client reader = wire.loggedIn(Wire.login(MqttVersion.values()[i % 3], "reader" + i));
            reader.subscribe(filters.toArray(String[]::new));
            readers.put(reader, filters);
        }

        wire.publish(ZURICH, MILAN, SYDNEY, TIMEOUT);

        readers.forEach((reader, filters) -> assertThat(reader.topics())
                .as("%s", filters)
                .containsExactlyInAnyOrderElementsOf(TOPICS.stream()
                        .filter(topic -> filters.stream()
                                .anyMatch(filter -> MqttTopicFilter.of(filter).matches(MqttTopic.of(topic))))
                        .toList()));
    }

    private static String someFilter(Random random) {
        List<String> levels = new ArrayList<>(
                List.of(TOPICS.get(random.nextInt(TOPICS.size())).split("/")));
        levels.replaceAll(level -> random.nextInt(3) == 0 ? "+" : random.nextInt(12) == 0 ? "u" : level);
        List<String> kept = new ArrayList<>(
                levels.subList(0, random.nextBoolean() ? levels.size() : random.nextInt(levels.size())));
        if (kept.isEmpty() || random.nextInt(4) < (kept.size() < levels.size() ? 3 : 1)) {
            kept.add("#");
        }
        return String.join("/", kept);
    }

    @Test
    void aFilterThatCanMatchNothingIsRefusedAndCostsTheOthersNothing() {
        String[] filters = {"ingest/#", "area/U/#", "area/+/+/+/+/flarm:dd0001", "$SYS/#", "events"};

        assertThat(wire.loggedIn(Wire.login(MQTT_5, "a")).subscribe(filters))
                .containsExactly(0x8f, 0x8f, 0x8f, 0x8f, 0);
        assertThat(wire.loggedIn(Wire.login(MQTT_3_1_1, "b")).subscribe(filters))
                .containsExactly(0x80, 0x80, 0x80, 0x80, 0);
        assertThat(wire.loggedIn(Wire.login(MQTT_3_1, "c")).subscribe(filters)).containsOnly(0);
    }

    @Test
    void aMalformedFilterIsRefusedOrBeforeMqtt5EndsTheConnection() {
        assertThat(wire.loggedIn(Wire.login(MQTT_5, "a")).subscribe("area/#/0", "area/u+", ""))
                .containsOnly(0x8f);
        assertThat(wire.loggedIn(Wire.login(MQTT_3_1_1, "b"))
                        .send(Wire.subscription("area#"))
                        .channel
                        .isOpen())
                .isFalse();
    }

    @Test
    void unsubscribingEndsOnlyThatFilterAndLeavingEndsAll() {
        Wire.Client reader = wire.subscriber(MQTT_5, "glidernet", "area/u/#", "area/u/+/q/#");

        reader.send(MqttMessageBuilders.unsubscribe()
                .messageId(2)
                .addTopicFilter("glidernet")
                .addTopicFilter("area/u/#")
                .addTopicFilter("events")
                .build());
        assertThat(reader.only(MqttUnsubAckMessage.class).payload().unsubscribeReasonCodes())
                .map(Short::intValue)
                .containsExactly(0, 0, 0x11);
        wire.publish(ZURICH, MILAN);
        assertThat(reader.topics()).containsExactly("area/u/0/q/j/flarm:DD0001");

        reader.channel.close();
        assertThat(IntStream.range(0, Topic.STREAMS).map(wire.ports.demand()::get))
                .containsOnly(0);
    }

    @Test
    void aClientHasOnlySoManyFilters() {
        Wire.Client reader = wire.subscriber(
                MQTT_5,
                IntStream.range(0, Subscriptions.MOST)
                        .mapToObj(i -> "area/+/+/+/+/flarm:%06X".formatted(i))
                        .toArray(String[]::new));

        assertThat(reader.subscribe("glidernet", "area/+/+/+/+/flarm:000001")).containsExactly(0x97, 0);
        assertThat(wire.reached(Limit.MQTT_SUBSCRIPTIONS)).isEqualTo(1);
    }

    @Test
    void aPacketThatIsTooLargeForAClientIsLeftOutForItAlone() {
        Wire.Client small = wire.loggedIn(
                Wire.login(MQTT_5, "small").properties(Wire.property(MqttProperties.MAXIMUM_PACKET_SIZE, 100)));
        small.subscribe("glidernet");
        Wire.Client other = wire.subscriber(MQTT_5, "glidernet");

        wire.publish(
                ZURICH.withBody(((AircraftPosition) ZURICH.body())
                        .toBuilder().comment("x".repeat(100)).build()),
                MILAN);

        assertThat(small.topics()).hasSize(1);
        assertThat(other.topics()).hasSize(2);
    }

    @Test
    void anOptOutAppliesToWhatWasWaitingAndToItsTopic() {
        Wire.Client all = wire.subscriber(MQTT_5, "area/#");
        Wire.Client follower = wire.subscriber(MQTT_3_1_1, "area/+/+/+/+/flarm:DD0001", "area/+/+/+/+/flarm:DD0002");
        wire.optOut(0xDD0001, true);
        wire.optOut(0xDD0002, false);

        wire.publish(ZURICH, MILAN);

        assertThat(all.topics())
                .containsExactly(
                        "area/u/0/q/j/" + Wire.KEY.of(0xDD0001, Wire.NOW).key());
        assertThat(follower.bytes()).isEmpty();
    }
}
