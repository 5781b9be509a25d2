package org.glidernet.core.ingest.tcp;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.ssl.SslHandler;
import java.time.Instant;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.runtime.clients.Client;
import org.glidernet.core.runtime.net.Connection;
import org.glidernet.core.runtime.net.FrameDecoder;
import org.glidernet.core.runtime.net.Limit;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Limits;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A station's or a peer's connection. It answers the login, and a {@link TcpSession} takes the frames after it. */
final class TcpConnection extends Connection<byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(TcpConnection.class);

    private static final int LARGEST_LOGIN_FRAME_BYTES = 512;
    // A client may send keep-alives before its login. No rate limit applies yet, so their number is limited instead.
    private static final int MOST_KEEP_ALIVES = 100;

    private final TcpPort port;
    private volatile @Nullable TcpSession session;
    private int keepAlives;

    TcpConnection(Channel channel, TcpPort port) {
        super(channel, port.acceptor());
        this.port = port;
    }

    @Override
    protected void setUp(ChannelPipeline handlers) {
        handlers.addLast(new FrameDecoder(() -> session == null ? LARGEST_LOGIN_FRAME_BYTES : Limits.MESSAGE_BYTES));
    }

    @Override
    protected void read(byte[] payload) {
        Message message = Messages.tryDecode(payload);
        if (message != null) {
            noteHeard();
        }
        if (session != null) {
            session.read(payload, message);
            return;
        }
        Body body = message == null ? null : message.body();
        if (!(body instanceof Body.KeepAlive) || ++keepAlives >= MOST_KEEP_ALIVES) {
            logIn(body instanceof Body.LoginRequest request ? request.name() : null);
        }
    }

    /** {@code name} is null if the client sent something else in place of its login. */
    private void logIn(@Nullable ObjectId name) {
        if (turnAwayIfOverflowing(port.sink())) {
            return;
        }
        Body.Access access = port.logins().request(name, this);
        if (name == null || access != Body.Access.GRANTED) {
            LOG.info(
                    "refused the login of {} from {}: {}",
                    name == null ? "no valid name" : name.key(),
                    address().getHostAddress(),
                    access == Body.Access.DENIED ? "access denied" : "server full");
            refuse(access);
            return;
        }
        answer(access);
        sendsTo(port.sink());
        if (name instanceof ObjectId.Core) {
            liftRateLimit();
        }
        session = new TcpSession(name, this, port);
        heartbeat().every(TcpSession.TICK, session::tick);
    }

    @Override
    protected boolean isStillAllowed() {
        return port.logins().mayStay(requireNonNull(session).name(), this);
    }

    @Override
    protected @Nullable Client describe(Instant since) {
        return session == null ? null : session.describe(since);
    }

    @Override
    protected void refuseOver(Limit limit) {
        refuse(limit == Limit.LOGIN_FRAME ? Body.Access.DENIED : Body.Access.SERVER_FULL);
    }

    private void refuse(Body.Access access) {
        SslHandler tls = channel().pipeline().get(SslHandler.class);
        if (tls != null && !tls.handshakeFuture().isSuccess()) {
            // Finishing the TLS handshake only to send a refusal would cost too much.
            close();
        } else {
            stopReading();
            answer(access).addListener(ChannelFutureListener.CLOSE);
        }
    }

    private ChannelFuture answer(Body.Access access) {
        return send(MessageCodec.frame(Message.local(new Body.LoginResponse(port.core(), access))));
    }

    ChannelFuture send(byte[] frame) {
        return channel().writeAndFlush(Unpooled.wrappedBuffer(frame));
    }

    @Override
    protected String nameInLog() {
        return session == null ? "no station" : session.name().key();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof TooLongFrameException) {
            turnAway(Limit.LOGIN_FRAME);
        } else {
            super.exceptionCaught(context, cause);
        }
    }
}
