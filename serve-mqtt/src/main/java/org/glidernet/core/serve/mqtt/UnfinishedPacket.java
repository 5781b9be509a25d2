package org.glidernet.core.serve.mqtt;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.concurrent.Semaphore;

/** Counts what a client has sent since its last whole packet, so that only a few can have a large one buffered at once. */
final class UnfinishedPacket extends ChannelInboundHandlerAdapter {
    static final int MOST_LARGE = 256;

    private final Semaphore large;
    private final Runnable noRoom;
    private long bytes;
    private boolean isLarge;

    UnfinishedPacket(Semaphore large, Runnable noRoom) {
        this.large = large;
        this.noRoom = noRoom;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        bytes += message instanceof ByteBuf read ? read.readableBytes() : 0;
        context.fireChannelRead(message);
        if (bytes > MqttPorts.LARGEST_CONNECT_BYTES
                && !isLarge
                && context.channel().isOpen()) {
            isLarge = large.tryAcquire();
            if (!isLarge) {
                noRoom.run();
            }
        }
    }

    void packetEnded() {
        bytes = 0;
        if (isLarge) {
            isLarge = false;
            large.release();
        }
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        packetEnded();
    }
}
