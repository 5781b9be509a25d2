package org.glidernet.core.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.glidernet.core.runtime.lifecycle.Beat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RestingLoopTest {
    // No round is due during a test.
    private final Beat never = new Beat(Duration.ofDays(100_000), Duration.ZERO);
    private final EventLoopGroup loop = new MultiThreadIoEventLoopGroup(
            1, executor -> new RestingLoop(NioIoHandler.newFactory().newHandler(executor), never));

    @AfterEach
    void stop() {
        NettyTransport.stop(loop);
    }

    @Test
    void itDoesNotRestWhileASocketHasMoreThanOneReadTakes() throws Exception {
        AtomicInteger bytes = new AtomicInteger();
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Channel reader = new Bootstrap()
                    .group(loop)
                    .channel(NioSocketChannel.class)
                    .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(10).maxMessagesPerRead(1))
                    .handler(new SimpleChannelInboundHandler<ByteBuf>() {
                        @Override
                        protected void channelRead0(ChannelHandlerContext context, ByteBuf part) {
                            bytes.addAndGet(part.readableBytes());
                            RestingLoop.restSoon();
                        }
                    })
                    .connect(server.getLocalSocketAddress())
                    .sync()
                    .channel();
            try (Socket sender = server.accept()) {
                sender.getOutputStream().write(new byte[1_000]);

                await().untilAsserted(() -> assertThat(bytes).hasValue(1_000));
            }
            reader.close().sync();
        }
    }

    @Test
    void aTaskEndsTheRest() throws Exception {
        Thread thread = loop.submit(Thread::currentThread).get();
        for (int i = 0; i < 500; i++) {
            assertThat(loop.submit(RestingLoop::restSoon).await(1, TimeUnit.MINUTES))
                    .isTrue();
        }

        await().until(() -> {
            if (thread.getState() == Thread.State.TIMED_WAITING) {
                return true;
            }
            // A wake-up that came early can cut one rest short.
            loop.execute(RestingLoop::restSoon);
            return false;
        });
        assertThat(loop.submit(() -> {}).await(1, TimeUnit.MINUTES)).isTrue();
    }
}
