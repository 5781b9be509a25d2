package org.glidernet.core.ingest.tcp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.TooLongFrameException;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.runtime.net.GracefulClose;
import org.glidernet.core.runtime.net.SendingLink;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Limits;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One TCP connection. It goes through the phases {@link Login}, {@link TcpSession} and, if the server ends it,
 * {@link GracefulClose}. Its methods must be called on the channel's event loop, unless they say otherwise.
 */
final class TcpConnection extends SimpleChannelInboundHandler<byte[]> implements SendingLink {
    private static final Logger LOG = LoggerFactory.getLogger(TcpConnection.class);

    private final Channel channel;
    private final TcpPort port;
    private final Login login;
    private volatile @Nullable TcpSession session;
    private @Nullable GracefulClose closing;
    private @Nullable InetAddress address;
    private @Nullable Future<?> timer;
    private boolean reading = true;

    TcpConnection(Channel channel, TcpPort port) {
        this.channel = channel;
        this.port = port;
        this.login = new Login(this, port);
    }

    void open() {
        every(Login.WITHIN, channel::close);
        TcpConnection oldest = port.connections().arrive(this);
        if (oldest != null) {
            oldest.channel.eventLoop().execute(() -> oldest.turnAway(Limit.PENDING_LOGINS, Body.Access.SERVER_FULL));
        }
    }

    /**
     * Records the client's IP address and applies the limit on connections per address. Behind a load balancer, this is
     * called only once the PROXY header has arrived.
     */
    void comesFrom(InetAddress client) {
        address = client;
        if (!port.connections().claim(client)) {
            turnAway(Limit.PER_ADDRESS, Body.Access.SERVER_FULL);
        }
    }

    int largestFrame() {
        return session == null ? Login.LARGEST_FRAME_BYTES : Limits.MESSAGE_BYTES;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, byte[] payload) {
        if (!reading) {
            return;
        }
        Message message = Messages.tryDecode(payload);
        if (session != null) {
            session.read(payload, message);
            return;
        }
        ObjectId name = login.read(message);
        if (name != null) {
            session = new TcpSession(name, requireNonNull(address), this, port);
            every(TcpSession.TICK, session::tick);
        }
    }

    /** Only for a link that has logged in. */
    @Override
    public void end() {
        channel.eventLoop().execute(() -> {
            if (closing == null && channel.isOpen()) {
                closing = new GracefulClose(channel, requireNonNull(session).throttle());
                closing.begin();
                every(GracefulClose.TICK, closing::tick);
            }
        });
    }

    @Override
    public boolean isWaitingForKafka() {
        TcpSession current = session;
        return current != null && current.throttle().isWaitingForSink();
    }

    @Override
    public Channel channel() {
        return channel;
    }

    ClientIdentity identity() {
        return ClientIdentity.of(channel, requireNonNull(address));
    }

    /** The client's IP address, as text for log messages. */
    String remoteAddress() {
        return address == null ? "a balancer" : address.getHostAddress();
    }

    ChannelFuture send(byte[] frame) {
        return channel.writeAndFlush(Unpooled.wrappedBuffer(frame));
    }

    /**
     * Drops all further frames. Closing the channel is not enough, because frames that are already buffered are still
     * delivered after a close.
     */
    void stopReading() {
        reading = false;
    }

    void cutOff(Limit limit) {
        report(limit);
        stopReading();
        channel.close();
    }

    void report(Limit limit) {
        port.counter(limit).increment();
        LOG.info(
                "closed the link of {} from {}: over the limit {}",
                session == null ? "no station" : session.name().key(),
                remoteAddress(),
                limit.label());
    }

    private void turnAway(Limit limit, Body.Access access) {
        if (session == null && reading) {
            login.turnAway(limit, access);
        }
    }

    @Override
    public void channelUnregistered(ChannelHandlerContext context) {
        requireNonNull(timer).cancel(false);
        port.connections().noLongerPending(this);
        if (address != null) {
            port.connections().release(address);
        }
        if (session != null) {
            port.logins().release(session.name(), this);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof TooLongFrameException) {
            turnAway(Limit.LOGIN_FRAME, Body.Access.DENIED);
            return;
        }
        if (cause instanceof DecoderException) {
            // Only the class is logged, since the cause's text can hold all that was sent.
            LOG.info(
                    "closed a link from {}: its TLS handshake or PROXY header is wrong ({})",
                    remoteAddress(),
                    requireNonNullElse(cause.getCause(), cause).getClass().getSimpleName());
        } else if (!(cause instanceof IOException)) {
            LOG.error("closed a link from {}", remoteAddress(), cause);
        }
        stopReading();
        channel.close();
    }

    /** Runs the task periodically, in place of the previous phase's task. */
    private void every(Duration period, Runnable task) {
        if (timer != null) {
            timer.cancel(false);
        }
        timer = channel.eventLoop()
                .scheduleAtFixedRate(task, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }
}
