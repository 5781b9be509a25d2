package org.glidernet.core.runtime.net;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Setting;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A service's TCP ports, and the event loops that serve their connections. */
public final class Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
    private static final Duration CLOSE_LIMIT = Duration.ofSeconds(8);

    // A connection can be read once more after it is paused. This limits what that read adds to a full backlog.
    private static final int LARGEST_READ_BYTES = 16_384;

    private final Settings settings;
    private final EventLoopGroup loops;
    private final List<Channel> sockets = new CopyOnWriteArrayList<>();
    private volatile boolean patienceIsSpent;
    private boolean stopping;

    /** {@code service} names the threads. */
    public Listener(String service, Settings settings) {
        this.settings = settings;
        loops = NettyTransport.restingLoops(
                service, Math.max(1, Runtime.getRuntime().availableProcessors() / 2), settings);
    }

    /** {@code accept} gets each new connection and its remote address, on that connection's event loop. */
    public synchronized void open(Setting<Integer> port, BiConsumer<Channel, InetAddress> accept) {
        if (stopping) {
            return;
        }
        InetSocketAddress address = new InetSocketAddress(settings.get(Keys.BIND_ADDRESS), settings.get(port));
        ChannelFuture bound = new ServerBootstrap()
                .group(loops)
                .channel(NettyTransport.serverChannel())
                .option(ChannelOption.SO_REUSEADDR, true)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(
                        ChannelOption.RECVBUF_ALLOCATOR, new AdaptiveRecvByteBufAllocator(64, 512, LARGEST_READ_BYTES))
                .childOption(ChannelOption.WRITE_BUFFER_WATER_MARK, new WriteBufferWaterMark(4_096, 16_384))
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        if (channel.remoteAddress() instanceof InetSocketAddress remote) {
                            accept.accept(channel, remote.getAddress());
                        } else {
                            channel.close();
                        }
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw CommandException.cannotListen(port.key(), address, bound.cause());
        }
        sockets.add(bound.channel());
    }

    public boolean hasOpened() {
        return !sockets.isEmpty();
    }

    /** Stops listening, and gives the senders a limited time to deliver what they have sent. Readers stay. */
    public void stopIntake(Clients<?> clients) {
        stopListening();
        patienceIsSpent = clients.endAll(Connection::isSender, CLOSE_LIMIT) > 0;
    }

    /** As {@link #stopIntake}, for every connection. It fails the process if a sender is still waiting for Kafka by then. */
    public void endClients(Clients<?> clients, StopSignal process) {
        stopListening();
        long unread = clients.endAll(any -> true, patienceIsSpent ? Duration.ZERO : CLOSE_LIMIT);

        if (unread > 0) {
            String loss = unread
                    + " links were closed while they waited for Kafka, and what they had still to deliver is lost";
            LOG.error("{}", loss);
            process.fail(CommandException.failed(loss));
        }
    }

    /** Closes whatever is left. Nothing may be given to the event loops from then on. */
    public void close() {
        NettyTransport.stop(loops);
    }

    private synchronized void stopListening() {
        stopping = true;
        sockets.forEach(socket -> socket.close().awaitUninterruptibly());
    }
}
