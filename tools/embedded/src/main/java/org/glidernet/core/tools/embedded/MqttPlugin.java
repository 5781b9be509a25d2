package org.glidernet.core.tools.embedded;

import io.netty.channel.Channel;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttFixedHeader;
import io.netty.handler.codec.mqtt.MqttMessageIdVariableHeader;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttPubAckMessage;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.flush.FlushConsolidationHandler;
import java.util.concurrent.Executor;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTProtocolHandler;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyConnection;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerConnectionPlugin;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerQueuePlugin;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;

/** Our changes to Artemis's connections and queues. */
final class MqttPlugin implements ActiveMQServerConnectionPlugin, ActiveMQServerQueuePlugin {
    private static final int MOST_PACKETS_IN_A_WRITE = 256;
    private static final MqttFixedHeader PUBACK =
            new MqttFixedHeader(MqttMessageType.PUBACK, false, MqttQoS.AT_MOST_ONCE, false, 0);
    private static final String ONLY_PUBLIC_TOPICS =
            MqttAccess.PUBLIC_TOPICS.stream().collect(Collectors.joining("','", "AMQAddress IN ('", "')"));

    private final Supplier<Executor> executors;

    /** Each of the {@code executors} must run its tasks one at a time, and on no event loop. */
    MqttPlugin(Supplier<Executor> executors) {
        this.executors = executors;
    }

    /** Artemis calls this before it handles the connection's first packet. */
    @Override
    public void afterCreateConnection(RemotingConnection connection) {
        if (connection.getTransportConnection() instanceof NettyConnection link) {
            ChannelPipeline handlers = link.getChannel().pipeline();
            // Artemis flushes after each packet. With this, the packets that are ready together leave in one write.
            handlers.addFirst(new FlushConsolidationHandler(MOST_PACKETS_IN_A_WRITE, true));
            MqttPacketLimit limit = new MqttPacketLimit(acknowledgerFor(link.getChannel()));
            handlers.addBefore(handlers.context(MqttEncoder.class).name(), null, limit);
            handlers.addBefore(handlers.context(MQTTProtocolHandler.class).name(), null, new PacketRewriter(limit));
        }
    }

    /**
     * Acknowledges a message in the client's name. For Artemis a PUBACK also ends a delivery at QoS 2. It does not go
     * through the pipeline, where it would count as a sign of life from the client.
     */
    private IntConsumer acknowledgerFor(Channel channel) {
        MQTTProtocolHandler artemis = channel.pipeline().get(MQTTProtocolHandler.class);
        Executor executor = executors.get();
        return packetId -> executor.execute(() -> {
            if (channel.isActive()) {
                artemis.act(new MqttPubAckMessage(PUBACK, MqttMessageIdVariableHeader.from(packetId)));
            }
        });
    }

    /**
     * Restricts a wildcard subscription to the public topics. Artemis checks permissions only when a client subscribes,
     * not for each message, so a wildcard would otherwise deliver the stations' ingest topics too.
     */
    @Override
    public void beforeCreateQueue(QueueConfiguration queue) {
        String filter = queue.getAddress().toString();
        if (MqttAccess.PUBLIC_FILTERS.contains(filter) && !MqttAccess.PUBLIC_TOPICS.contains(filter)) {
            queue.setFilterString(ONLY_PUBLIC_TOPICS);
        }
    }
}
