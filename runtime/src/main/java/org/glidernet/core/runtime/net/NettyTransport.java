package org.glidernet.core.runtime.net;

import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.TimeUnit;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.IngestPace;
import org.glidernet.core.runtime.lifecycle.Beat;

/** Netty's epoll transport where there is one, else NIO. */
public final class NettyTransport {
    private NettyTransport() {}

    public static EventLoopGroup eventLoops(String name, int threads) {
        return new MultiThreadIoEventLoopGroup(threads, new DefaultThreadFactory(name, true), sockets());
    }

    /** Event loops that read their senders in rounds, a few milliseconds apart. */
    public static EventLoopGroup restingLoops(String name, int threads, Settings settings) {
        Beat rounds = IngestPace.rounds(settings);
        IoHandlerFactory sockets = sockets();
        return new MultiThreadIoEventLoopGroup(
                threads,
                new DefaultThreadFactory(name, true),
                loop -> new RestingLoop(sockets.newHandler(loop), rounds));
    }

    private static IoHandlerFactory sockets() {
        return Epoll.isAvailable() ? EpollIoHandler.newFactory() : NioIoHandler.newFactory();
    }

    static Class<? extends ServerChannel> serverChannel() {
        return Epoll.isAvailable() ? EpollServerSocketChannel.class : NioServerSocketChannel.class;
    }

    public static Class<? extends Channel> clientChannel() {
        return Epoll.isAvailable() ? EpollSocketChannel.class : NioSocketChannel.class;
    }

    /** Lets the loops finish what they are doing, and ends them. */
    public static void stop(EventLoopGroup loops) {
        loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
