package org.glidernet.core.serve.mqtt;

import static io.netty.handler.codec.mqtt.MqttVersion.MQTT_3_1;
import static io.netty.handler.codec.mqtt.MqttVersion.MQTT_3_1_1;
import static io.netty.handler.codec.mqtt.MqttVersion.MQTT_5;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttPubAckMessage;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttReasonCodeAndPropertiesVariableHeader;
import io.netty.handler.codec.mqtt.MqttVersion;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a Mosquitto bridge sends with its default settings. */
class BridgeTest {
    private static final String STATE = "$SYS/broker/connection/club.ogn/state";

    private final Wire wire = new Wire();

    @Test
    void theTopBitOfTheLevelIsIgnoredInMqtt3HoweverTheBytesArrive() {
        for (MqttVersion version : List.of(MQTT_3_1, MQTT_3_1_1)) {
            // With the longer will, the packet's length takes two bytes.
            for (int willBytes : List.of(1, 200)) {
                Wire.Client atOnce = wire.connect();
                assertThat(atOnce.sendRaw(withTopBit(atOnce, version, willBytes))
                                .bytes())
                        .containsExactly(0x20, 2, 0, 0);

                Wire.Client byteByByte = wire.connect();
                for (byte next : withTopBit(byteByByte, version, willBytes)) {
                    byteByByte.sendRaw(new byte[] {next});
                }
                assertThat(byteByByte.bytes()).containsExactly(0x20, 2, 0, 0);
            }
        }
    }

    @Test
    void theTopBitMakesNoOtherLevelKnown() {
        Wire.Client client = wire.connect();

        assertThat(client.sendRaw(withTopBit(client, MQTT_5, 1)).bytes()).containsExactly(0x20, 2, 0, 1);
    }

    @Test
    void aStartThatCanBeNoConnectIsNotWaitedFor() {
        // A packet of type 0, a length of five bytes, and a protocol name of 65,535 bytes.
        for (String start : List.of("00", "10ffffffff", "107fffff")) {
            assertThat(wire.connect()
                            .sendRaw(HexFormat.of().parseHex(start))
                            .channel
                            .isOpen())
                    .as(start)
                    .isFalse();
        }
    }

    @Test
    void aBridgeGetsTheFeedAndItsStateAndWillGoNowhere() {
        Wire.Client reader = wire.subscriber(MQTT_5, "#");
        for (MqttVersion version : MqttVersion.values()) {
            Wire.Client bridge = wire.loggedIn(bridge(version).willTopic("glidernet"));

            assertThat(bridge.send(publish("glidernet", "1", MqttQoS.AT_LEAST_ONCE))
                            .only(MqttPubAckMessage.class)
                            .variableHeader()
                            .messageId())
                    .isEqualTo(9);
            assertThat(bridge.send(publish("glidernet", "0", MqttQoS.AT_MOST_ONCE))
                            .bytes())
                    .isEmpty();
            assertThat(bridge.subscribe("glidernet")).containsExactly(0);
            wire.publish(Wire.fix(1, 47, 8));
            assertThat(bridge.topics()).containsExactly("glidernet");
            bridge.channel.close();

            assertThat(reader.topics()).as("the fix, on its two topics").hasSize(2);
        }
    }

    @Test
    void anythingButItsStateEndsTheConnection() {
        assertThat(disconnectCodeAfter(publish("ingest/LIDH", "1", MqttQoS.AT_LEAST_ONCE)))
                .isEqualTo(0x87);
        assertThat(disconnectCodeAfter(publish(STATE, "10", MqttQoS.AT_LEAST_ONCE)))
                .isEqualTo(0x87);
        assertThat(disconnectCodeAfter(publish(STATE, "", MqttQoS.AT_MOST_ONCE)))
                .isEqualTo(0x87);
        assertThat(disconnectCodeAfter(publish(STATE, "1", MqttQoS.EXACTLY_ONCE)))
                .isEqualTo(0x9b);
    }

    @Test
    void aClientOfMqtt5IsOfferedWhatItsWillAsksFor() {
        assertThat(qosAndRetainFor(bridge(MQTT_5))).containsExactly(1L, 1L);
        assertThat(qosAndRetainFor(bridge(MQTT_5).willQoS(MqttQoS.AT_MOST_ONCE)))
                .containsExactly(0L, 1L);
        assertThat(qosAndRetainFor(bridge(MQTT_5).willQoS(MqttQoS.EXACTLY_ONCE).willRetain(false)))
                .containsExactly(-1L, 0L);
    }

    private static MqttMessageBuilders.ConnectBuilder bridge(MqttVersion version) {
        return Wire.login(version, "club.ogn")
                .cleanSession(false)
                .willFlag(true)
                .willTopic(STATE)
                .willMessage(new byte[] {'0'})
                .willQoS(MqttQoS.AT_LEAST_ONCE)
                .willRetain(true);
    }

    private static byte[] withTopBit(Wire.Client client, MqttVersion version, int willBytes) {
        byte[] connect =
                client.encode(bridge(version).willMessage(new byte[willBytes]).build());
        String name = version.protocolName();
        connect[new String(connect, ISO_8859_1).indexOf(name) + name.length()] |= (byte) 0x80;
        return connect;
    }

    private static MqttMessage publish(String topic, String text, MqttQoS qos) {
        return MqttMessageBuilders.publish()
                .topicName(topic)
                .messageId(9)
                .qos(qos)
                .retained(true)
                .payload(Unpooled.copiedBuffer(text, ISO_8859_1))
                .build();
    }

    private int disconnectCodeAfter(MqttMessage packet) {
        Wire.Client bridge = wire.loggedIn(bridge(MQTT_5)).send(packet);
        Object disconnect = bridge.only(MqttMessage.class).variableHeader();
        assertThat(bridge.channel.isOpen()).isFalse();
        return Byte.toUnsignedInt(((MqttReasonCodeAndPropertiesVariableHeader) disconnect).reasonCode());
    }

    /** Each is -1 if the CONNACK leaves it out. */
    private List<Long> qosAndRetainFor(MqttMessageBuilders.ConnectBuilder login) {
        MqttProperties terms = wire.connect()
                .send(login.build())
                .only(MqttConnAckMessage.class)
                .variableHeader()
                .properties();
        return List.of(
                Dialect.number(terms, MqttProperties.MAXIMUM_QOS, -1),
                Dialect.number(terms, MqttProperties.RETAIN_AVAILABLE, -1));
    }
}
