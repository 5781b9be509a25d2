package org.glidernet.core.serve.mqtt;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.ContinuationWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolConfig;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import io.netty.util.ReferenceCountUtil;

/** Carries MQTT's bytes in binary WebSocket frames. A frame may hold several packets, or part of one [MQTT-6.0.0-2]. */
final class WebSocketFrames extends ChannelDuplexHandler {
    /** A client need not wait for the CONNACK, so one frame may hold its CONNECT and the next packet. */
    static final int LARGEST_FRAME_BYTES = MqttPorts.LARGEST_CONNECT_BYTES + Packet.LARGEST_BYTES;

    // Clients differ in the path that they ask for by default, so any will do.
    private static final WebSocketServerProtocolConfig CONFIG = WebSocketServerProtocolConfig.newBuilder()
            .websocketPath("/")
            .checkStartsWith(true)
            .subprotocols("mqtt,mqttv3.1")
            .maxFramePayloadLength(LARGEST_FRAME_BYTES)
            .build();

    private WebSocketFrames() {}

    /** {@code onFrame} is called for each frame, so that those with no whole packet in them are held to a rate too. */
    static void addTo(ChannelPipeline handlers, Runnable onFrame) {
        handlers.addLast(
                new HttpServerCodec(),
                new HttpObjectAggregator(0, true),
                new FrameLimits(onFrame),
                new WebSocketServerProtocolHandler(CONFIG),
                new WebSocketFrames());
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof BinaryWebSocketFrame || message instanceof ContinuationWebSocketFrame) {
            context.fireChannelRead(((WebSocketFrame) message).content());
        } else {
            // A text frame ends the connection [MQTT-6.0.0-1], as does a request that is no handshake.
            ReferenceCountUtil.release(message);
            context.close();
        }
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        context.write(message instanceof ByteBuf bytes ? new BinaryWebSocketFrame(bytes) : message, promise);
    }

    private static final class FrameLimits extends ChannelDuplexHandler {
        private final Runnable onFrame;

        FrameLimits(Runnable onFrame) {
            this.onFrame = onFrame;
        }

        /** Netty asks for more after each ping, which would get round a pause. */
        @Override
        public void read(ChannelHandlerContext context) {
            if (context.channel().config().isAutoRead()) {
                context.read();
            }
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            onFrame.run();
            // Netty would answer every ping, and queue the answers without limit for a client that does not read.
            if (message instanceof PingWebSocketFrame ping && !context.channel().isWritable()) {
                ping.release();
            } else {
                context.fireChannelRead(message);
            }
        }
    }
}
