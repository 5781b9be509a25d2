package org.glidernet.core.ingest.tcp;

import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.handler.ssl.SslHandler;
import java.time.Duration;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The first phase of a {@link TcpConnection}: it waits for the login request, and grants or refuses it. */
final class Login {
    /** The spec's time limit for a login. */
    static final Duration WITHIN = Duration.ofSeconds(10);

    static final int LARGEST_FRAME_BYTES = 512;

    private static final Logger LOG = LoggerFactory.getLogger(Login.class);
    // A client may send keep-alives before its login. No rate limit applies yet, so their number is limited instead.
    private static final int MOST_KEEP_ALIVES = 100;

    private final TcpConnection connection;
    private final TcpPort port;
    private int keepAlives;

    Login(TcpConnection connection, TcpPort port) {
        this.connection = connection;
        this.port = port;
    }

    /**
     * Handles one frame. Returns the client's name if the frame was a login that is granted, and null otherwise.
     * {@code message} is null for a frame that could not be decoded.
     */
    @Nullable
    ObjectId read(@Nullable Message message) {
        Body body = message == null ? null : message.body();
        if (body instanceof Body.KeepAlive && ++keepAlives < MOST_KEEP_ALIVES) {
            return null;
        }
        ObjectId name = body instanceof Body.LoginRequest request ? request.name() : null;
        return decide(name) ? name : null;
    }

    private boolean decide(@Nullable ObjectId name) {
        port.connections().noLongerPending(connection);
        // A link is paused only after its first read, so each new link adds some messages to the sink. While Kafka is
        // down, logins must be refused at some point, or those messages would fill the heap.
        if (port.sink().isOverflowing()) {
            turnAway(Limit.KAFKA_BACKLOG, Body.Access.SERVER_FULL);
            return false;
        }
        Body.Access access = port.logins().request(name, connection.identity(), connection);
        if (access == Body.Access.GRANTED) {
            answer(access);
            return true;
        }
        LOG.info(
                "refused the login of {} from {}: {}",
                name == null ? "no valid name" : name.key(),
                connection.remoteAddress(),
                access == Body.Access.DENIED ? "access denied" : "server full");
        refuse(access);
        return false;
    }

    /** Refuses the link because it is over a limit, even if it has not sent a login request yet. */
    void turnAway(Limit limit, Body.Access access) {
        connection.report(limit);
        refuse(access);
    }

    private void refuse(Body.Access access) {
        connection.stopReading();
        SslHandler tls = connection.channel().pipeline().get(SslHandler.class);
        if (tls != null && !tls.handshakeFuture().isSuccess()) {
            // Finishing the TLS handshake only to send a refusal would cost too much.
            connection.channel().close();
        } else {
            answer(access).addListener(ChannelFutureListener.CLOSE);
        }
    }

    private ChannelFuture answer(Body.Access access) {
        return connection.send(MessageCodec.frame(Message.local(new Body.LoginResponse(port.core(), access))));
    }
}
