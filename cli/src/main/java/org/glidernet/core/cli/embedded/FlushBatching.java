package org.glidernet.core.cli.embedded;

import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.flush.FlushConsolidationHandler;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTInterceptor;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyConnection;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;

/** Artemis flushes after each packet. With this, the packets that are ready together leave in one write. */
final class FlushBatching implements MQTTInterceptor {
    private static final int MOST_PACKETS = 256;

    @Override
    public boolean intercept(MqttMessage packet, RemotingConnection connection) {
        if (packet instanceof MqttConnectMessage
                && connection.getTransportConnection() instanceof NettyConnection link) {
            ChannelPipeline pipeline = link.getChannel().pipeline();
            if (pipeline.get(FlushConsolidationHandler.class) == null) {
                pipeline.addFirst(new FlushConsolidationHandler(MOST_PACKETS, true));
            }
        }
        return true;
    }
}
