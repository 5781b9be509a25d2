package org.glidernet.core.serve.mqtt;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of a client's will. Its message is not, since it is never published.
 *
 * @param topic null if the client has no will, or one whose topic is too long for a bridge's
 */
record Will(@Nullable String topic, int qos, boolean retain) {
    private static final int LONGEST_TOPIC = 512;

    static Will of(MqttConnectMessage connect) {
        String topic = connect.payload().willTopic();
        return new Will(
                topic == null || topic.length() > LONGEST_TOPIC ? null : topic,
                connect.variableHeader().willQos(),
                connect.variableHeader().isWillRetain());
    }

    /**
     * Whether this is how a Mosquitto bridge says that it is up or down: "1" or "0" on its will's topic, at QoS 0 or 1.
     * Nothing else passes, so that a station which has the wrong port does not believe that it is heard.
     */
    boolean isBridgeState(MqttPublishMessage publish) {
        ByteBuf payload = publish.payload();
        int state = payload.readableBytes() == 1 ? payload.getByte(payload.readerIndex()) : -1;
        return (state == '0' || state == '1')
                && publish.fixedHeader().qosLevel().value() <= 1
                && publish.variableHeader().topicName().equals(topic);
    }
}
