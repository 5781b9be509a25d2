package org.glidernet.core.tools.embedded;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttProperties;
import java.util.function.IntConsumer;

/**
 * Leaves out the messages that are larger than a client takes [MQTT-3.1.2-25], in Artemis's place. Artemis measures a
 * PUBLISH without its packet id, and does not release the buffer of one that it leaves out. This handler is given the
 * encoded packets, one in each write. It runs on the connection's event loop.
 */
final class MqttPacketLimit extends ChannelOutboundHandlerAdapter {
    private static final int QOS_BITS = 0x06;

    private final IntConsumer acknowledge;
    private long largestPacket = Long.MAX_VALUE;

    /** {@code acknowledge} gets the id of each packet of QoS 1 or 2 that is left out, to free its place in the window. */
    MqttPacketLimit(IntConsumer acknowledge) {
        this.acknowledge = acknowledge;
    }

    /**
     * Takes the limit from a CONNECT's properties, and returns those that Artemis is to see. A client with a limit gets
     * no topic aliases, since the message that defines one might be left out.
     */
    MqttProperties takeFrom(MqttProperties connect) {
        if (!(connect.getProperty(MqttProperties.MAXIMUM_PACKET_SIZE) instanceof MqttProperties.IntegerProperty limit)
                || limit.value() == 0) {
            return connect;
        }
        largestPacket = Integer.toUnsignedLong(limit.value());
        MqttProperties rest = new MqttProperties();
        connect.listAll().stream()
                .filter(property -> property.propertyId() != MqttProperties.MAXIMUM_PACKET_SIZE
                        && property.propertyId() != MqttProperties.TOPIC_ALIAS_MAXIMUM)
                .forEach(rest::add);
        return rest;
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (message instanceof ByteBuf packet && packet.readableBytes() > largestPacket && isPublish(packet)) {
            try {
                leaveOut(packet);
            } finally {
                packet.release();
            }
            promise.trySuccess();
        } else {
            context.write(message, promise);
        }
    }

    private static boolean isPublish(ByteBuf packet) {
        return packet.getUnsignedByte(packet.readerIndex()) >> 4 == MqttMessageType.PUBLISH.value();
    }

    /** The packet's id follows its type, its length and its topic (section 3.3.2). */
    private void leaveOut(ByteBuf publish) {
        if ((publish.readByte() & QOS_BITS) != 0) {
            int lastLengthByte = publish.forEachByte(digit -> digit < 0);
            int topicBytes = publish.readerIndex(lastLengthByte + 1).readUnsignedShort();
            acknowledge.accept(publish.skipBytes(topicBytes).readUnsignedShort());
        }
    }
}
