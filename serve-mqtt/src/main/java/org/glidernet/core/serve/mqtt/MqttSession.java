package org.glidernet.core.serve.mqtt;

import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttSubscribeMessage;
import io.netty.handler.codec.mqtt.MqttTopicSubscription;
import io.netty.handler.codec.mqtt.MqttUnsubscribeMessage;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.glidernet.core.runtime.clients.Client;
import org.glidernet.core.runtime.fanout.Outlet;
import org.glidernet.core.runtime.net.Limit;
import org.jspecify.annotations.Nullable;

/** Answers the packets of a client that has logged in. It lasts only as long as the connection. */
final class MqttSession {
    // Reason codes of MQTT 5, section 2.4.
    private static final int GRANTED_QOS_0 = 0;
    private static final short UNSUBSCRIBED = 0;
    private static final short NO_SUCH_SUBSCRIPTION = 0x11;
    private static final int FILTER_INVALID = 0x8f;
    private static final int QUOTA_EXCEEDED = 0x97;

    private final MqttConnection connection;
    private final Dialect dialect;
    private final Will will;
    private final Outlet<Packet> outlet;
    private final Subscriptions subscriptions;

    MqttSession(
            MqttConnection connection, Dialect dialect, Will will, Outlet<Packet> outlet, Subscriptions subscriptions) {
        this.connection = connection;
        this.dialect = dialect;
        this.will = will;
        this.outlet = outlet;
        this.subscriptions = subscriptions;
    }

    /** Any thread may ask. */
    Client describe(String clientId, Instant since) {
        return new Client(
                clientId,
                "mqtt",
                Client.Role.READER,
                connection.address(),
                Client.mqttVersion(dialect.level()),
                since,
                subscriptions.text(),
                0,
                outlet.sentMessages());
    }

    /** Returns why the connection must end, or null. */
    @Nullable
    Refusal read(MqttMessage packet) {
        return switch (packet.fixedHeader().messageType()) {
            case SUBSCRIBE -> subscribe((MqttSubscribeMessage) packet);
            case UNSUBSCRIBE -> unsubscribe((MqttUnsubscribeMessage) packet);
            case PINGREQ -> send(MqttMessage.PINGRESP, 0);
            case PUBLISH -> publish((MqttPublishMessage) packet);
            default -> Refusal.PROTOCOL_ERROR;
        };
    }

    /** A bridge's state goes nowhere. Anything else is refused, in the terms of {@link Dialect#acceptance}. */
    private @Nullable Refusal publish(MqttPublishMessage packet) {
        int qos = packet.fixedHeader().qosLevel().value();
        if (will.isBridgeState(packet)) {
            return qos == 0
                    ? null
                    : send(
                            MqttMessageBuilders.pubAck()
                                    .packetId(packet.variableHeader().packetId())
                                    .build(),
                            0);
        }
        if (qos > will.qos()) {
            return Refusal.NO_QOS;
        }
        return packet.fixedHeader().isRetain() && !will.retain() ? Refusal.NO_RETAIN : Refusal.READ_ONLY;
    }

    private @Nullable Refusal subscribe(MqttSubscribeMessage packet) {
        List<MqttTopicSubscription> asked = packet.payload().topicSubscriptions();
        if (asked.isEmpty() || (!dialect.isMqtt5() && asked.stream().anyMatch(MqttSession::hasOptionsOfMqtt5))) {
            return Refusal.PROTOCOL_ERROR;
        }
        if (packet.idAndPropertiesVariableHeader().properties().getProperty(MqttProperties.SUBSCRIPTION_IDENTIFIER)
                != null) {
            return Refusal.NO_SUBSCRIPTION_IDS;
        }
        int[] codes = new int[asked.size()];
        for (int i = 0; i < codes.length; i++) {
            String text = asked.get(i).topicFilter();
            TopicFilter filter = TopicFilter.parse(text);
            if (dialect.isMqtt5() && text.startsWith("$share/")) {
                return Refusal.NO_SHARING;
            }
            codes[i] = add(text, filter);
            // MQTT 3 knows no answer to a malformed filter, and 3.1 none to one too many.
            if ((filter == null && !dialect.isMqtt5()) || (codes[i] == QUOTA_EXCEEDED && !dialect.canRefuseFilters())) {
                return Refusal.PROTOCOL_ERROR;
            }
        }
        subscriptions.apply();
        return send(dialect.subAck(packet.variableHeader().messageId(), codes, problemIn(codes)), codes.length);
    }

    private static boolean hasOptionsOfMqtt5(MqttTopicSubscription asked) {
        return !asked.option()
                .equals(io.netty.handler.codec.mqtt.MqttSubscriptionOption.onlyFromQos(asked.qualityOfService()));
    }

    private int add(String text, @Nullable TopicFilter filter) {
        if (filter == null || filter.matchesNothing()) {
            return dialect.canRefuseFilters() ? FILTER_INVALID : GRANTED_QOS_0;
        }
        if (subscriptions.add(text, filter)) {
            return GRANTED_QOS_0;
        }
        connection.count(Limit.MQTT_SUBSCRIPTIONS);
        return QUOTA_EXCEEDED;
    }

    private static @Nullable String problemIn(int[] codes) {
        return switch (IntStream.of(codes)
                .filter(code -> code != GRANTED_QOS_0)
                .findFirst()
                .orElse(GRANTED_QOS_0)) {
            case FILTER_INVALID ->
                "the filter matches no topic; there are glidernet, events, and topics such as area/u/0/m/v/flarm:DD89C9";
            case QUOTA_EXCEEDED -> "a client may have " + Subscriptions.MOST + " topic filters";
            default -> null;
        };
    }

    private @Nullable Refusal unsubscribe(MqttUnsubscribeMessage packet) {
        List<String> texts = packet.payload().topics();
        if (texts.isEmpty()
                || (!dialect.isMqtt5() && texts.stream().anyMatch(text -> TopicFilter.parse(text) == null))) {
            return Refusal.PROTOCOL_ERROR;
        }
        short[] codes = new short[texts.size()];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = subscriptions.remove(texts.get(i)) ? UNSUBSCRIBED : NO_SUCH_SUBSCRIPTION;
        }
        subscriptions.apply();
        return send(dialect.unsubAck(packet.variableHeader().messageId(), codes), codes.length);
    }

    /** Returns null, since the connection goes on. */
    private @Nullable Refusal send(MqttMessage answer, int codes) {
        outlet.send(answer, Dialect.ANSWER_BYTES + codes);
        return null;
    }
}
