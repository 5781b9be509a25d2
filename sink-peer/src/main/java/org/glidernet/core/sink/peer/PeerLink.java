package org.glidernet.core.sink.peer;

import static java.util.Objects.requireNonNullElse;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.timeout.ReadTimeoutException;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.runtime.config.Peer;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.net.FrameDecoder;
import org.glidernet.core.runtime.net.NettyTransport;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Limits;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One logged-in connection to a peer. Its owner's thread writes, and the event loop reads. */
final class PeerLink extends SimpleChannelInboundHandler<byte[]> implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PeerLink.class);
    private static final int CONNECT_TIMEOUT_MS = 5_000;
    private static final int LOGIN_TIMEOUT_MS = 10_000;
    // The peer sends a keep-alive every 20 s, so this is two that are missing.
    private static final int SILENCE_TIMEOUT_S = 45;
    // Kept small, because data in the socket's buffer looks as if it was sent, but is lost if the link breaks.
    private static final int SEND_BUFFER_BYTES = 256 << 10;

    private final Peer peer;
    private final Channel channel;
    private final CompletableFuture<Boolean> granted = new CompletableFuture<>();
    private volatile long lastHeardNanos = System.nanoTime();
    private volatile @Nullable String failure;

    private PeerLink(Peer peer, Channel channel) {
        this.peer = peer;
        this.channel = channel;
    }

    static PeerLink open(
            EventLoopGroup loops, Peer peer, ObjectId.Core cluster, @Nullable SslContext tls, StopSignal stop)
            throws IOException {
        ChannelFuture connected = new Bootstrap()
                .group(loops)
                .channel(NettyTransport.clientChannel())
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_TIMEOUT_MS)
                .option(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES)
                .handler(new ReadTimeoutHandler(SILENCE_TIMEOUT_S))
                .connect(
                        InetAddress.getByName(peer.address().host()),
                        peer.address().port())
                .awaitUninterruptibly();
        if (!connected.isSuccess()) {
            throw new IOException(connected.cause());
        }
        PeerLink link = new PeerLink(peer, connected.channel());
        try {
            link.channel.pipeline().addLast(new FrameDecoder(() -> Limits.MESSAGE_BYTES), link);
            if (tls != null) {
                link.channel
                        .pipeline()
                        .addFirst(tls.newHandler(
                                link.channel.alloc(),
                                peer.address().host(),
                                peer.address().port()));
            }
            link.write(MessageCodec.frame(Message.local(new Body.LoginRequest(cluster))), stop);
            if (!link.granted
                    .completeOnTimeout(false, LOGIN_TIMEOUT_MS, TimeUnit.MILLISECONDS)
                    .join()) {
                throw new IOException(requireNonNullElse(link.failure, "it does not answer the login"));
            }
            return link;
        } catch (IOException e) {
            link.close();
            throw e;
        }
    }

    /** Returns once the socket has taken the frames. */
    void write(byte[] frames, StopSignal stop) throws IOException {
        ChannelFuture written = channel.writeAndFlush(Unpooled.wrappedBuffer(frames));
        while (!written.awaitUninterruptibly(1_000)) {
            if (stop.isRaised()) {
                throw new InterruptedIOException("it is not reading");
            }
        }
        if (!written.isSuccess()) {
            throw new IOException(requireNonNullElse(
                    failure,
                    written.cause() instanceof javax.net.ssl.SSLException
                            ? Causes.describe(written.cause())
                            : "the link was closed"));
        }
    }

    long lastHeardNanos() {
        return lastHeardNanos;
    }

    /**
     * Shuts down our side of the socket. Returns true if the peer then closes its side without an error, which shows
     * that it has read everything.
     */
    boolean finish() {
        boolean wasOpen = channel.isActive();
        ((DuplexChannel) channel).shutdownOutput();
        return wasOpen && channel.closeFuture().awaitUninterruptibly(CONNECT_TIMEOUT_MS) && failure == null;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, byte[] payload) {
        lastHeardNanos = System.nanoTime();
        if (granted.isDone()) {
            if (channel.isWritable()) {
                context.writeAndFlush(Unpooled.wrappedBuffer(MessageCodec.frame(Message.KEEP_ALIVE)));
            }
            return;
        }
        Message answer = Messages.tryDecode(payload);
        if (answer == null || !(answer.body() instanceof Body.LoginResponse response)) {
            failure = "it does not speak OGN Core";
        } else if (response.access() == Body.Access.DENIED) {
            failure = "it denies our login; its peers setting must name our cluster.name and our address";
        } else if (response.access() == Body.Access.SERVER_FULL) {
            failure = "it is full";
        }
        granted.complete(failure == null);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (!(cause instanceof ReadTimeoutException || cause instanceof DecoderException)
                && Causes.isUnexpected(cause)) {
            LOG.error("closed the link to the peer {}", peer.id().name(), cause);
        }
        failure = cause instanceof ReadTimeoutException
                ? peer.id().name() + " was silent for " + SILENCE_TIMEOUT_S + " s"
                : Causes.describe(cause);
        context.close();
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        granted.complete(false);
    }

    @Override
    public void close() {
        channel.close();
    }
}
