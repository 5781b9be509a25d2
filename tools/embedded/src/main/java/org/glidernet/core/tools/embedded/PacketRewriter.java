package org.glidernet.core.tools.embedded;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttConnectPayload;
import io.netty.handler.codec.mqtt.MqttConnectVariableHeader;
import io.netty.handler.codec.mqtt.MqttFixedHeader;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttPublishVariableHeader;

/**
 * Rewrites a client's packets before Artemis sees them, so that they cannot harm other clients. In particular it clears
 * the retain flag. A station lacks the permissions that Artemis needs to store a retained message, so Artemis would
 * acknowledge the message and then leave it blocking the queue that all stations share.
 */
final class PacketRewriter extends ChannelInboundHandlerAdapter {
    private final MqttPacketLimit limit;

    PacketRewriter(MqttPacketLimit limit) {
        this.limit = limit;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object packet) {
        if (packet instanceof MqttPublishMessage publish
                && publish.decoderResult().isSuccess()) {
            context.fireChannelRead(sanitized(publish));
        } else if (packet instanceof MqttConnectMessage connect
                && connect.decoderResult().isSuccess()) {
            context.fireChannelRead(sanitized(connect));
        } else {
            context.fireChannelRead(packet);
        }
    }

    /** Returns the packet without its retain flag, and without its properties, which nothing here reads. */
    private static MqttPublishMessage sanitized(MqttPublishMessage publish) {
        MqttFixedHeader fixed = publish.fixedHeader();
        MqttPublishVariableHeader header = publish.variableHeader();
        if (!fixed.isRetain() && header.properties().isEmpty()) {
            return publish;
        }
        return new MqttPublishMessage(
                new MqttFixedHeader(
                        fixed.messageType(), fixed.isDup(), fixed.qosLevel(), false, fixed.remainingLength()),
                new MqttPublishVariableHeader(header.topicName(), header.packetId()),
                publish.payload());
    }

    /**
     * Returns the packet without its will's retain flag and its limit on packets, and with the client id from {@link MqttAccess#ownClientId}.
     */
    private MqttConnectMessage sanitized(MqttConnectMessage connect) {
        MqttConnectVariableHeader header = connect.variableHeader();
        MqttConnectPayload payload = connect.payload();
        return new MqttConnectMessage(
                connect.fixedHeader(),
                new MqttConnectVariableHeader(
                        header.name(),
                        header.version(),
                        header.hasUserName(),
                        header.hasPassword(),
                        false,
                        header.willQos(),
                        header.isWillFlag(),
                        header.isCleanSession(),
                        header.keepAliveTimeSeconds(),
                        limit.takeFrom(header.properties())),
                new MqttConnectPayload(
                        MqttAccess.ownClientId(String.valueOf(payload.userName()), payload.clientIdentifier()),
                        payload.willProperties(),
                        payload.willTopic(),
                        payload.willMessageInBytes(),
                        payload.userName(),
                        payload.passwordInBytes()));
    }
}
