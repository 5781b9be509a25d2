package org.glidernet.core.serve.mqtt;

import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttConnectVariableHeader;
import io.netty.handler.codec.mqtt.MqttFixedHeader;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttMessageIdAndPropertiesVariableHeader;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttSubAckMessage;
import io.netty.handler.codec.mqtt.MqttSubAckPayload;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Words the server's answers as one client's version of MQTT, and its CONNECT, ask for.
 *
 * @param level the protocol's level: 3 for MQTT 3.1, 4 for 3.1.1, or 5
 * @param wantsReasons whether a SUBACK may say in words what was wrong
 */
record Dialect(int level, long largestPacket, boolean wantsReasons) {
    /** For a client whose CONNECT has not been read. */
    static final Dialect UNKNOWN = new Dialect(4, Long.MAX_VALUE, false);
    /** What an answer has at most, apart from a code for each topic filter and a client id. */
    static final int ANSWER_BYTES = 256;

    /** What {@link #acceptance} has at most. */
    static final int ACCEPTANCE_BYTES = 64;

    static Dialect of(MqttConnectVariableHeader connect) {
        MqttProperties asked = connect.properties();
        return new Dialect(
                connect.version(),
                number(asked, MqttProperties.MAXIMUM_PACKET_SIZE, Long.MAX_VALUE),
                number(asked, MqttProperties.REQUEST_PROBLEM_INFORMATION, 1) != 0);
    }

    static long number(MqttProperties properties, int id, long ifAbsent) {
        return properties.getProperty(id) instanceof MqttProperties.IntegerProperty given
                ? Integer.toUnsignedLong(given.value())
                : ifAbsent;
    }

    boolean isMqtt5() {
        return level == 5;
    }

    /** MQTT 3.1 has no code with which to refuse a topic filter. */
    boolean canRefuseFilters() {
        return level > 3;
    }

    /**
     * A client of MQTT 5 learns here what this server does not do. It is offered the QoS and the retain flag of its own
     * will, because a will that asks for more would have to be refused [MQTT-3.2.2-12, MQTT-3.2.2-13].
     */
    MqttMessage acceptance(@Nullable String assignedClientId, Will will) {
        MqttProperties terms = new MqttProperties();
        IntStream.of(
                        MqttProperties.SESSION_EXPIRY_INTERVAL,
                        MqttProperties.SUBSCRIPTION_IDENTIFIER_AVAILABLE,
                        MqttProperties.SHARED_SUBSCRIPTION_AVAILABLE)
                .forEach(id -> terms.add(new MqttProperties.IntegerProperty(id, 0)));
        // QoS 2 is offered by leaving the property out.
        if (will.qos() < 2) {
            terms.add(new MqttProperties.IntegerProperty(MqttProperties.MAXIMUM_QOS, will.qos()));
        }
        terms.add(new MqttProperties.IntegerProperty(MqttProperties.RETAIN_AVAILABLE, will.retain() ? 1 : 0));
        terms.add(new MqttProperties.IntegerProperty(MqttProperties.MAXIMUM_PACKET_SIZE, Packet.LARGEST_BYTES));
        if (assignedClientId != null) {
            terms.add(new MqttProperties.StringProperty(MqttProperties.ASSIGNED_CLIENT_IDENTIFIER, assignedClientId));
        }
        return connAck((byte) 0, terms);
    }

    /** The answer to a CONNECT that is refused, or null if this version has none for it. */
    @Nullable
    MqttMessage refusal(Refusal why) {
        byte code = isMqtt5() ? why.reasonCode() : why.returnCode();
        return code == 0 ? null : connAck(code, reason(why.text(), 0));
    }

    /** Null before MQTT 5, in which a server cannot say why it ends a connection. */
    @Nullable
    MqttMessage disconnect(Refusal why) {
        return isMqtt5()
                ? MqttMessageBuilders.disconnect()
                        .reasonCode(why.reasonCode())
                        .properties(reason(why.text(), 0))
                        .build()
                : null;
    }

    /** {@code codes} are those of MQTT 5, and {@code problem} explains the first that is a refusal. */
    MqttMessage subAck(int packetId, int[] codes, @Nullable String problem) {
        return new MqttSubAckMessage(
                new MqttFixedHeader(MqttMessageType.SUBACK, false, MqttQoS.AT_MOST_ONCE, false, 0),
                new MqttMessageIdAndPropertiesVariableHeader(
                        packetId, reason(wantsReasons ? problem : null, codes.length)),
                new MqttSubAckPayload(IntStream.of(codes)
                        .map(code -> isMqtt5() ? code : code & 0x80)
                        .toArray()));
    }

    MqttMessage unsubAck(int packetId, short[] codes) {
        MqttMessageBuilders.UnsubAckBuilder answer =
                MqttMessageBuilders.unsubAck().packetId(packetId);
        for (int i = 0; isMqtt5() && i < codes.length; i++) {
            answer.addReasonCode(codes[i]);
        }
        return answer.build();
    }

    private MqttMessage connAck(byte code, MqttProperties properties) {
        return MqttMessageBuilders.connAck()
                .returnCode(MqttConnectReturnCode.valueOf(code))
                .sessionPresent(false)
                .properties(properties)
                .build();
    }

    /** The words are left out if they could make the packet too large for the client [MQTT-3.2.2-19]. */
    private MqttProperties reason(@Nullable String text, int otherBytes) {
        MqttProperties properties = new MqttProperties();
        if (text != null && ANSWER_BYTES + otherBytes <= largestPacket) {
            properties.add(new MqttProperties.StringProperty(MqttProperties.REASON_STRING, text));
        }
        return properties;
    }
}
