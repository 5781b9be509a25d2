package org.glidernet.core.serve.mqtt;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;

/**
 * Clears the top bit of the CONNECT's protocol level, which Netty's decoder would refuse. A Mosquitto bridge sets it in
 * MQTT 3 so as not to get its own messages back, and here nobody does. The handler then leaves the pipeline.
 */
final class BridgeBit extends ByteToMessageDecoder {
    private static final int CONNECT = 0x10;
    private static final int TOP_BIT = 0x80;
    private static final int MOST_LENGTH_BYTES = 4;
    private static final int LONGEST_PROTOCOL_NAME = "MQIsdp".length();

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (isSettled(in.slice())) {
            // This passes the bytes on.
            context.pipeline().remove(this);
        }
    }

    /** Returns false if more bytes are needed. What is malformed is left to Netty's decoder. */
    private static boolean isSettled(ByteBuf packet) {
        if (packet.readUnsignedByte() != CONNECT) {
            return true;
        }
        int lengthBytes = 0;
        while (packet.isReadable() && (packet.readUnsignedByte() & TOP_BIT) != 0) {
            if (++lengthBytes == MOST_LENGTH_BYTES) {
                return true;
            }
        }
        if (!packet.isReadable(Short.BYTES)) {
            return false;
        }
        int nameBytes = packet.readUnsignedShort();
        if (!packet.isReadable(nameBytes + 1)) {
            return nameBytes > LONGEST_PROTOCOL_NAME;
        }
        int at = packet.readerIndex() + nameBytes;
        int level = packet.getUnsignedByte(at) & ~TOP_BIT;
        if (level == 3 || level == 4) {
            packet.setByte(at, level);
        }
        return true;
    }
}
