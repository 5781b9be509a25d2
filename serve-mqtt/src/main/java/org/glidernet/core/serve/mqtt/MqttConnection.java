package org.glidernet.core.serve.mqtt;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttConnectVariableHeader;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttFixedHeader;
import io.netty.handler.codec.mqtt.MqttIdentifierRejectedException;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttUnacceptableProtocolVersionException;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.glidernet.core.runtime.fanout.Outlet;
import org.glidernet.core.runtime.net.ReadThrottle;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One client's connection: its CONNECT, its time limits and its end. A {@link MqttSession} handles what comes between. Its
 * methods must be called on the channel's event loop, unless they say otherwise.
 */
final class MqttConnection extends SimpleChannelInboundHandler<MqttMessage> {
    private static final Logger LOG = LoggerFactory.getLogger(MqttConnection.class);
    private static final Duration LOGIN_WITHIN = Duration.ofSeconds(10);
    // Changing the subscriptions costs about as much as this many other packets, and counts so towards the rate.
    private static final int WEIGHT_OF_A_CHANGE = 100;
    // A longer list of topic filters counts as several changes.
    private static final int BYTES_OF_A_CHANGE = 16_384;

    private final Channel channel;
    private final MqttPorts ports;
    private final ReadThrottle throttle;
    private final UnfinishedPacket unfinished;
    private Dialect dialect = Dialect.UNKNOWN;
    private @Nullable InetAddress address;
    private @Nullable MqttSession session;
    private @Nullable Future<?> timer;
    private boolean reading = true;
    private long lastPacketNanos;

    MqttConnection(Channel channel, MqttPorts ports) {
        this.channel = channel;
        this.ports = ports;
        unfinished = new UnfinishedPacket(ports.largePackets(), () -> {
            ports.count(Limit.PACKET_SIZE);
            refuse(Refusal.FULL);
        });
        throttle = ReadThrottle.withRateLimit(null, channel, Limit.MESSAGE_RATE.counter(ports.meters()));
    }

    void open() {
        channel.pipeline().addFirst(unfinished);
        // A client may turn MQTT's keep-alive off. Only TCP's can then find out that it has gone.
        channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
        setTimer(this::hangUp, LOGIN_WITHIN.toNanos());
        MqttConnection oldest = ports.connections().arrive(this);
        if (oldest != null) {
            oldest.channel.eventLoop().execute(() -> oldest.turnAway(Limit.PENDING_LOGINS));
        }
    }

    /** Behind a load balancer, this is called only once the PROXY header has arrived. */
    void comesFrom(InetAddress client) {
        address = client;
        if (!ports.connections().claim(client)) {
            turnAway(Limit.PER_ADDRESS);
        }
    }

    /** A server may send nothing before it has a CONNECT, so it cannot say why. */
    private void turnAway(Limit limit) {
        if (session == null && reading) {
            ports.count(limit);
            hangUp();
        }
    }

    void countPacket() {
        throttle.afterMessage(channel);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, MqttMessage packet) {
        if (!reading) {
            return;
        }
        lastPacketNanos = nowNanos();
        unfinished.packetEnded();
        if (packet.decoderResult().isFailure()) {
            refuse(faultOf(packet));
            return;
        }
        MqttMessageType type = packet.fixedHeader().messageType();
        IntStream.range(0, weightOf(packet.fixedHeader())).forEach(i -> countPacket());
        if (session == null && packet instanceof MqttConnectMessage connect) {
            refuse(logIn(connect));
        } else if (session == null || type == MqttMessageType.DISCONNECT || type == MqttMessageType.CONNECT) {
            // After a second CONNECT, Netty would encode a DISCONNECT in that packet's version.
            hangUp();
        } else {
            refuse(session.read(packet));
        }
    }

    private static int weightOf(MqttFixedHeader packet) {
        return switch (packet.messageType()) {
            case SUBSCRIBE, UNSUBSCRIBE -> WEIGHT_OF_A_CHANGE * (1 + packet.remainingLength() / BYTES_OF_A_CHANGE);
            default -> 1;
        };
    }

    private Refusal faultOf(MqttMessage undecodable) {
        Throwable cause = undecodable.decoderResult().cause();
        if (session == null && undecodable.variableHeader() instanceof MqttConnectVariableHeader connect) {
            dialect = Dialect.of(connect);
        }
        if (cause instanceof TooLongFrameException) {
            ports.count(Limit.PACKET_SIZE);
            return session == null ? Refusal.CONNECT_TOO_LARGE : Refusal.TOO_LARGE;
        }
        if (session == null && cause instanceof MqttUnacceptableProtocolVersionException) {
            return Refusal.UNKNOWN_VERSION;
        }
        return session == null && cause instanceof MqttIdentifierRejectedException
                ? Refusal.BAD_CLIENT_ID
                : Refusal.MALFORMED;
    }

    private @Nullable Refusal logIn(MqttConnectMessage connect) {
        dialect = Dialect.of(connect.variableHeader());
        String asked = connect.payload().clientIdentifier();
        String clientId = asked.isEmpty() ? UUID.randomUUID().toString() : asked;
        Refusal refusal = ports.logins().admit(connect, clientId, requireNonNull(address), this);
        if (refusal != null) {
            return refusal;
        }
        ports.connections().noLongerPending(this);
        channel.pipeline().get(MqttDecoder.class).setMaxBytesInMessage(Packet.LARGEST_BYTES);
        Outlet<Packet> outlet = ports.fanout().open(channel);
        Will will = Will.of(connect);
        session = new MqttSession(clientId, dialect, will, outlet, ports);
        outlet.send(dialect.acceptance(asked.isEmpty() ? clientId : null, will), Dialect.ANSWER_BYTES);
        cancelTimer();
        int keepAliveS = connect.variableHeader().keepAliveTimeSeconds();
        if (keepAliveS > 0) {
            watchSilence(TimeUnit.SECONDS.toNanos(keepAliveS) * 3 / 2);
        }
        return null;
    }

    /** A client is not silent while we do not read from it. */
    private void watchSilence(long longestNanos) {
        long leftNanos = throttle.isPaused() ? longestNanos : lastPacketNanos + longestNanos - nowNanos();
        if (leftNanos <= 0) {
            refuse(Refusal.SILENT);
        } else if (channel.isOpen()) {
            setTimer(() -> watchSilence(longestNanos), leftNanos);
        }
    }

    /** Any thread may call this. The future is done once the client has been told. */
    Future<?> end(Refusal why) {
        return channel.eventLoop().submit(() -> refuse(why));
    }

    /** Does nothing if there is no reason. */
    private void refuse(@Nullable Refusal why) {
        if (why != null && reading) {
            MqttMessage lastWords = session == null ? dialect.refusal(why) : dialect.disconnect(why);
            if (lastWords != null) {
                channel.writeAndFlush(lastWords);
            }
            hangUp();
        }
    }

    /** Closing the channel is not enough, because packets that are already buffered are still delivered after a close. */
    private void hangUp() {
        reading = false;
        if (session != null) {
            session.close(this);
        }
        channel.close();
    }

    private void setTimer(Runnable action, long delayNanos) {
        timer = channel.eventLoop().schedule(action, delayNanos, TimeUnit.NANOSECONDS);
    }

    private void cancelTimer() {
        if (timer != null) {
            timer.cancel(false);
        }
    }

    private long nowNanos() {
        return channel.eventLoop().ticker().nanoTime();
    }

    @Override
    public void channelUnregistered(ChannelHandlerContext context) {
        reading = false;
        cancelTimer();
        ports.connections().noLongerPending(this);
        if (address != null) {
            ports.connections().release(address);
        }
        if (session != null) {
            session.close(this);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        String from = address == null ? "a balancer" : address.getHostAddress();
        if (cause instanceof DecoderException) {
            LOG.info(
                    "closed an MQTT link from {}: its PROXY header, TLS or WebSocket is wrong ({})",
                    from,
                    requireNonNullElse(cause.getCause(), cause).getClass().getSimpleName());
        } else if (!(cause instanceof IOException)) {
            LOG.error("closed an MQTT link from {}", from, cause);
        }
        hangUp();
    }
}
