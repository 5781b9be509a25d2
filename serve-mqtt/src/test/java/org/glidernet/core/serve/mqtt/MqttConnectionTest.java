package org.glidernet.core.serve.mqtt;

import static io.netty.handler.codec.mqtt.MqttVersion.MQTT_3_1;
import static io.netty.handler.codec.mqtt.MqttVersion.MQTT_3_1_1;
import static io.netty.handler.codec.mqtt.MqttVersion.MQTT_5;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.serve.mqtt.Wire.login;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import io.netty.handler.codec.mqtt.MqttConnAckVariableHeader;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttReasonCodeAndPropertiesVariableHeader;
import io.netty.handler.codec.mqtt.MqttVersion;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glidernet.core.runtime.net.Limit;
import org.junit.jupiter.api.Test;

/** Logging in, and every way in which a connection ends. The codes are those of the MQTT specifications. */
class MqttConnectionTest {
    private final Wire wire =
            new Wire("tcp.deny=192.0.2.1", "serve.mqtt.max-readers=3", "tcp.max-per-address=2", "tcp.max-pending=4");

    @Test
    void aClientOfMqtt5IsToldWhatTheServerDoesNotDo() {
        MqttConnAckVariableHeader answer = wire.connect()
                .send(login(MQTT_5, "")
                        .cleanSession(false)
                        .properties(Wire.property(MqttProperties.SESSION_EXPIRY_INTERVAL, 600))
                        .build())
                .only(MqttConnAckMessage.class)
                .variableHeader();

        assertThat(answer.isSessionPresent()).isFalse();
        assertThat(List.of(
                        MqttProperties.SESSION_EXPIRY_INTERVAL,
                        MqttProperties.MAXIMUM_QOS,
                        MqttProperties.RETAIN_AVAILABLE,
                        MqttProperties.SHARED_SUBSCRIPTION_AVAILABLE,
                        MqttProperties.SUBSCRIPTION_IDENTIFIER_AVAILABLE))
                .allMatch(id -> Dialect.number(answer.properties(), id, -1) == 0);
        assertThat(answer.properties()
                        .getProperty(MqttProperties.ASSIGNED_CLIENT_IDENTIFIER)
                        .value())
                .asString()
                .isNotEmpty();
    }

    @Test
    void aWrongLoginIsRefusedInTheTermsOfItsVersion() {
        for (MqttVersion version : MqttVersion.values()) {
            boolean five = version == MQTT_5;
            assertThat(refusalOf(
                            wire.connect(), login(version, "a").username(null).password((byte[]) null)))
                    .isEqualTo(five ? 0x87 : 5);
            assertThat(refusalOf(wire.connect(), login(version, "a").password(new byte[1])))
                    .isEqualTo(five ? 0x86 : 4);
            assertThat(refusalOf(wire.connect(), login(version, "a").username("ogn-core")))
                    .isEqualTo(five ? 0x86 : 4);
            assertThat(refusalOf(wire.connect("192.0.2.1", false), login(version, "a")))
                    .isEqualTo(five ? 0x8a : 5);
        }
        assertThat(refusalOf(wire.connect(), login(MQTT_3_1_1, "").cleanSession(false)))
                .isEqualTo(2);
        assertThat(refusalOf(wire.connect(), login(MQTT_5, "a".repeat(257)))).isEqualTo(0x85);
        Wire.Client wild = wire.connect();
        // Netty's encoder would not write this will's topic.
        assertClosedWithNoWord(wild.sendRaw(
                new String(wild.encode(withWill(MQTT_3_1_1).willTopic("a/b").build()), ISO_8859_1)
                        .replace("a/b", "a/#")
                        .getBytes(ISO_8859_1)));
        assertThat(refusalOf(
                        wire.connect(),
                        login(MQTT_5, "a").properties(Wire.property(MqttProperties.REQUEST_PROBLEM_INFORMATION, 2))))
                .isEqualTo(0x81);
        assertThat(refusalOf(
                        wire.connect(),
                        login(MQTT_5, "")
                                .properties(Wire.property(
                                        MqttProperties.MAXIMUM_PACKET_SIZE, Dialect.ACCEPTANCE_BYTES - 1))))
                .isEqualTo(0x83);
        assertThat(wire.connect().send(login(MQTT_5, "").build()).bytes())
                .hasSizeLessThanOrEqualTo(Dialect.ACCEPTANCE_BYTES);
    }

    @Test
    void anUnknownVersionIsToldSo() {
        Wire.Client client = wire.connect().sendRaw(HexFormat.of().parseHex("100d00044d5154540602003c000161"));

        assertThat(client.bytes()).containsExactly(0x20, 2, 0, 1);
        assertThat(client.channel.isOpen()).isFalse();
    }

    @Test
    void aWillIsNeverPublished() {
        Wire.Client reader = wire.subscriber(MQTT_5, "#");

        wire.loggedIn(withWill(MQTT_3_1_1).willRetain(true)).channel.close();

        assertThat(reader.bytes()).isEmpty();
    }

    @Test
    void aPublishEndsTheConnectionAndReachesNobody() {
        Wire.Client reader = wire.subscriber(MQTT_5, "#");
        MqttMessageBuilders.PublishBuilder publish = MqttMessageBuilders.publish()
                .topicName("glidernet")
                .qos(MqttQoS.AT_MOST_ONCE)
                .payload(Unpooled.EMPTY_BUFFER);

        assertThat(disconnectCodeOf(wire.loggedIn(login(MQTT_5, "a")).send(publish.build())))
                .isEqualTo(0x87);
        assertThat(disconnectCodeOf(wire.loggedIn(login(MQTT_5, "a"))
                        .send(publish.qos(MqttQoS.AT_LEAST_ONCE).messageId(1).build())))
                .isEqualTo(0x9b);
        assertClosedWithNoWord(wire.loggedIn(login(MQTT_3_1, "a")).send(publish.build()));
        assertThat(reader.bytes()).isEmpty();
    }

    @Test
    void packetsOutOfTurnOrTooLargeEndTheConnection() {
        assertClosedWithNoWord(wire.connect().send(Wire.subscription("#")));
        assertClosedWithNoWord(
                wire.loggedIn(login(MQTT_5, "a")).send(login(MQTT_3_1_1, "b").build()));
        assertThat(disconnectCodeOf(wire.loggedIn(login(MQTT_5, "a")).send(MqttMessage.PINGRESP)))
                .isEqualTo(0x82);
        // A SUBSCRIBE with an option of MQTT 5, and an UNSUBSCRIBE of "#a".
        for (String packet : List.of("8206000100012304", "a206000100022361")) {
            assertClosedWithNoWord(
                    wire.loggedIn(login(MQTT_3_1_1, "a")).sendRaw(HexFormat.of().parseHex(packet)));
        }
        assertThat(disconnectCodeOf(wire.loggedIn(login(MQTT_5, "a")).sendRaw(new byte[2])))
                .isEqualTo(0x81);
        assertThat(disconnectCodeOf(
                        wire.loggedIn(login(MQTT_5, "a")).send(Wire.subscriptionOfSize(Packet.LARGEST_BYTES + 1))))
                .isEqualTo(0x95);
        assertThat(disconnectCodeOf(
                        wire.loggedIn(login(MQTT_5, "a")).send(Wire.subscription("$share/group/glidernet"))))
                .isEqualTo(0x9e);
        assertThat(wire.reached(Limit.MQTT_PACKET)).isEqualTo(1);
    }

    @Test
    void aPacketOfTheAdvertisedSizeIsTakenAlsoRightBehindTheConnect() {
        Wire.Client client = wire.connect();
        byte[] login = client.encode(login(MQTT_5, "a").build());
        byte[] largest = client.encode(Wire.subscriptionOfSize(Packet.LARGEST_BYTES));

        List<MqttMessage> answers = client.sendRaw(Wire.join(login, largest)).packets();

        assertThat(answers)
                .map(answer -> answer.fixedHeader().messageType())
                .containsExactly(MqttMessageType.CONNACK, MqttMessageType.SUBACK);
        assertThat(largest).hasSize(Wire.advertisedLimit((MqttConnAckMessage) answers.get(0)));
    }

    @Test
    void onlyAFewClientsCanBeInTheMiddleOfALargePacket() {
        Wire roomy = new Wire();
        byte[] begun = Arrays.copyOf(
                wire.loggedIn(login(MQTT_5, "a")).encode(Wire.subscriptionOfSize(Packet.LARGEST_BYTES)), 20_000);
        List<Wire.Client> slow = IntStream.rangeClosed(0, UnfinishedPacket.MOST_LARGE)
                .mapToObj(i -> roomy.loggedIn(login(MQTT_5, "c" + i)).sendRaw(begun))
                .toList();

        assertThat(slow)
                .filteredOn(client -> !client.channel.isOpen())
                .containsExactly(slow.get(UnfinishedPacket.MOST_LARGE));
        slow.get(0).channel.close();
        assertThat(roomy.loggedIn(login(MQTT_5, "next")).sendRaw(begun).channel.isOpen())
                .isTrue();
    }

    @Test
    void beforeTheLoginTheLimitIsThatOfAConnect() {
        MqttMessageBuilders.ConnectBuilder login = withWill(MQTT_5).willMessage(new byte[1_000]);
        int room = 1_000 + 16_384 - wire.connect().encode(login.build()).length;

        wire.loggedIn(login.willMessage(new byte[room]));

        assertThat(refusalOf(wire.connect(), login.willMessage(new byte[room + 1])))
                .isEqualTo(0x95);
        // The start of a SUBSCRIBE of 20,000 bytes.
        assertClosedWithNoWord(wire.connect().sendRaw(HexFormat.of().parseHex("82a09c010001")));
    }

    @Test
    void aLongSubscribeCountsAsSeveralTowardsTheRate() {
        Wire.Client client = wire.loggedIn(login(MQTT_5, "a"));

        IntStream.range(0, 41)
                .forEach(i -> client.send(Wire.subscriptionOfSize(Packet.LARGEST_BYTES))
                        .bytes());

        assertThat(wire.reached(Limit.MESSAGE_RATE)).isEqualTo(1);
    }

    @Test
    void aPacketThatIsDeclaredTooLargeIsNotWaitedFor() {
        Wire.Client client =
                wire.loggedIn(login(MQTT_5, "a")).sendRaw(HexFormat.of().parseHex("82ffffff7f0001ffffff7e"));

        assertThat(disconnectCodeOf(client)).isEqualTo(0x95);
    }

    @Test
    void aClientIdIsTakenOverAlsoWhenTheServerIsFullAndNoSessionIsKept() {
        Wire.Client first = wire.loggedIn(login(MQTT_5, "a").cleanSession(false));
        first.subscribe("glidernet");
        wire.loggedIn(login(MQTT_5, "b"));
        wire.loggedIn(login(MQTT_5, "c"));

        assertThat(refusalOf(wire.connect(), login(MQTT_3_1_1, "d"))).isEqualTo(3);
        Wire.Client second = wire.loggedIn(login(MQTT_5, "a").cleanSession(false));
        assertThat(disconnectCodeOf(first)).isEqualTo(0x8e);
        wire.publish(Wire.fix(1, 47, 8));

        assertThat(second.bytes()).isEmpty();
        assertThat(wire.ports.clients().all()).hasSize(3);
    }

    @Test
    void silenceEndsAConnectionBeforeItsLoginAndAfterOneAndAHalfKeepAlives() {
        Wire.Client mute = wire.connect();
        Wire.Client timeless = wire.loggedIn(login(MQTT_5, "a").keepAlive(0));
        Wire.Client pinging = wire.loggedIn(login(MQTT_5, "b").keepAlive(20));

        mute.pass(Duration.ofSeconds(10));
        timeless.pass(Duration.ofDays(1));
        pinging.pass(Duration.ofSeconds(29));
        assertThat(pinging.send(MqttMessage.PINGREQ).bytes()).containsExactly(0xd0, 0);
        pinging.pass(Duration.ofSeconds(29));
        assertThat(pinging.channel.isOpen()).isTrue();
        pinging.pass(Duration.ofSeconds(1));

        assertThat(disconnectCodeOf(pinging)).isEqualTo(0x8d);
        assertClosedWithNoWord(mute);
        assertThat(timeless.channel.isOpen()).isTrue();
    }

    @Test
    void theLimitsOfTheOtherPortsApply() {
        Wire.Client oldest = wire.connect("192.0.2.2", false);
        wire.connect("192.0.2.2", true);
        assertClosedWithNoWord(wire.connect("192.0.2.2", false));
        Wire.Client hasty = wire.loggedIn(login(MQTT_5, "a"));
        IntStream.range(0, 3).forEach(i -> wire.connect());
        assertClosedWithNoWord(oldest);

        for (int i = 0; i < 10_000 && hasty.channel.config().isAutoRead(); i++) {
            hasty.subscribe("events");
        }

        assertThat(Stream.of(Limit.PER_ADDRESS, Limit.PENDING_LOGINS, Limit.MESSAGE_RATE)
                        .map(wire::reached))
                .containsOnly(1.0);
    }

    private static MqttMessageBuilders.ConnectBuilder withWill(MqttVersion version) {
        return login(version, "willing").willFlag(true).willTopic("glidernet").willMessage(new byte[1]);
    }

    private static int refusalOf(Wire.Client client, MqttMessageBuilders.ConnectBuilder login) {
        byte code = client.send(login.build())
                .only(MqttConnAckMessage.class)
                .variableHeader()
                .connectReturnCode()
                .byteValue();
        assertThat(client.channel.isOpen()).isFalse();
        return Byte.toUnsignedInt(code);
    }

    private static int disconnectCodeOf(Wire.Client client) {
        MqttMessage last = client.only(MqttMessage.class);
        assertThat(last.fixedHeader().messageType()).isEqualTo(MqttMessageType.DISCONNECT);
        assertThat(client.channel.isOpen()).isFalse();
        return Byte.toUnsignedInt(((MqttReasonCodeAndPropertiesVariableHeader) last.variableHeader()).reasonCode());
    }

    private static void assertClosedWithNoWord(Wire.Client client) {
        assertThat(client.bytes()).isEmpty();
        assertThat(client.channel.isOpen()).isFalse();
    }
}
