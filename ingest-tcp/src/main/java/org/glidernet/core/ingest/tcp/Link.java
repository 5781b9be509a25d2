package org.glidernet.core.ingest.tcp;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DuplexChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.glidernet.core.runtime.FrameDecoder;
import org.glidernet.core.runtime.Origin;
import org.glidernet.core.runtime.RawSink;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection, from its login to its end. All but {@link #end} runs on the channel's event loop. */
final class Link extends SimpleChannelInboundHandler<byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(Link.class);
    private static final byte[] KEEP_ALIVE = MessageCodec.frame(Message.KEEP_ALIVE);

    /** What all links share. */
    record Shared(ObjectId.Core core, Logins logins, RawSink sink, LinkTimers timers, Clock clock) {}

    private record Session(ObjectId name, Origin origin) {}

    private final Channel channel;
    private final Shared shared;
    private @Nullable Session session;
    private @Nullable Future<?> timer;
    private boolean refused;
    private boolean ending;
    private boolean heard;
    private long silentTicks;

    private Link(Channel channel, Shared shared) {
        this.channel = channel;
        this.shared = shared;
    }

    static void attach(Channel channel, Shared shared) {
        Link link = new Link(channel, shared);
        channel.pipeline().addLast(new FrameDecoder(), link);
        link.setTimer(channel.eventLoop()
                .schedule(() -> channel.close(), shared.timers().login().toMillis(), TimeUnit.MILLISECONDS));
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, byte[] payload) {
        if (refused) {
            return;
        }
        Message message = Origin.tryDecode(payload);
        heard |= message != null;
        if (message != null && message.body() instanceof Body.KeepAlive) {
            return;
        }
        if (session == null) {
            logIn(message != null && message.body() instanceof Body.LoginRequest request ? request.name() : null);
        } else {
            shared.sink()
                    .write(session.origin()
                            .toRecord(payload, message, shared.clock().millis()));
            shared.sink().throttle(channel);
        }
    }

    private void logIn(@Nullable ObjectId name) {
        Body.Access access = shared.logins().request(name, this);
        ChannelFuture answered = send(MessageCodec.frame(Message.local(new Body.LoginResponse(shared.core(), access))));
        if (name == null || access != Body.Access.GRANTED) {
            LOG.info(
                    "refused the login of {} from {}: {}",
                    name == null ? "no valid name" : name.key(),
                    channel.remoteAddress(),
                    access == Body.Access.DENIED ? "access denied" : "server full");
            refused = true;
            answered.addListener(ChannelFutureListener.CLOSE);
            return;
        }
        session = new Session(name, new Origin(name.key(), "tcp", shared.core()));
        heard = false;
        every(shared.timers().keepAlive(), this::tick);
    }

    private void tick() {
        // While we hold a station back, its silence is ours.
        silentTicks = heard || !channel.config().isAutoRead() ? 0 : silentTicks + 1;
        heard = false;
        if (shared.timers()
                        .keepAlive()
                        .multipliedBy(silentTicks)
                        .compareTo(shared.timers().silence())
                >= 0) {
            channel.close();
        } else if (channel.isWritable()) {
            send(KEEP_ALIVE);
        }
    }

    /** Tells the station that the link is over, but reads on for a moment, so that what it has sent is not lost. */
    void end() {
        channel.eventLoop().execute(() -> {
            if (ending || !channel.isOpen()) {
                return;
            }
            ending = true;
            if (channel instanceof DuplexChannel duplex) {
                duplex.shutdownOutput();
            }
            every(shared.timers().farewell(), () -> {
                if (channel.config().isAutoRead()) {
                    channel.close();
                }
            });
        });
    }

    InetAddress address() {
        return channel.remoteAddress() instanceof InetSocketAddress remote
                ? remote.getAddress()
                : InetAddress.getLoopbackAddress();
    }

    ChannelFuture closeFuture() {
        return channel.closeFuture();
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        setTimer(null);
        if (session != null) {
            shared.logins().release(session.name(), this);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (!(cause instanceof IOException)) {
            LOG.error("closing the link from {}", channel.remoteAddress(), cause);
        }
        channel.close();
    }

    private ChannelFuture send(byte[] frame) {
        return channel.writeAndFlush(Unpooled.wrappedBuffer(frame));
    }

    private void every(Duration period, Runnable task) {
        setTimer(channel.eventLoop()
                .scheduleAtFixedRate(task, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS));
    }

    private void setTimer(@Nullable Future<?> next) {
        if (timer != null) {
            timer.cancel(false);
        }
        timer = next;
    }
}
