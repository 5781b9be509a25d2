package org.glidernet.core.serve.mqtt;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttConnectVariableHeader;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttFixedHeader;
import io.netty.handler.codec.mqtt.MqttIdentifierRejectedException;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttUnacceptableProtocolVersionException;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.glidernet.core.runtime.clients.Client;
import org.glidernet.core.runtime.fanout.Outlet;
import org.glidernet.core.runtime.net.Connection;
import org.glidernet.core.runtime.net.Limit;
import org.jspecify.annotations.Nullable;

/** A subscriber's connection: its CONNECT and its end. An {@link MqttSession} takes the packets between. */
final class MqttConnection extends Connection<MqttMessage> {
    // Changing the subscriptions costs about as much as this many other packets, and counts so towards the rate.
    private static final int WEIGHT_OF_A_CHANGE = 100;
    // A longer list of topic filters counts as several changes.
    private static final int BYTES_OF_A_CHANGE = 16_384;

    private final boolean webSocket;
    private final MqttPorts ports;
    private final UnfinishedPacket unfinished;
    // MQTT 3.1 allows a client id only 23 characters, but clients send longer ones and brokers take them.
    private final MqttDecoder decoder =
            new MqttDecoder(MqttPorts.LARGEST_CONNECT_BYTES, MqttPorts.LARGEST_CONNECT_BYTES);
    private Dialect dialect = Dialect.UNKNOWN;
    private String clientId = "";
    private volatile @Nullable MqttSession session;

    MqttConnection(Channel channel, boolean webSocket, MqttPorts ports) {
        super(channel, ports.acceptor());
        this.webSocket = webSocket;
        this.ports = ports;
        unfinished = new UnfinishedPacket(ports.largePackets(), () -> {
            count(Limit.MQTT_PACKET);
            refuse(Refusal.FULL);
        });
    }

    @Override
    protected void setUp(ChannelPipeline handlers) {
        handlers.addFirst(unfinished);
        if (webSocket) {
            WebSocketFrames.addTo(handlers, () -> afterMessage(0));
        }
        handlers.addLast(new BridgeBit(), MqttEncoder.INSTANCE, decoder);
        // A client may turn MQTT's keep-alive off. Only TCP's can then find out that it has gone.
        channel().config().setOption(ChannelOption.SO_KEEPALIVE, true);
    }

    @Override
    protected void read(MqttMessage packet) {
        noteHeard();
        unfinished.packetEnded();
        if (packet.decoderResult().isFailure()) {
            refuse(faultOf(packet));
            return;
        }
        MqttMessageType type = packet.fixedHeader().messageType();
        for (int left = weightOf(packet.fixedHeader()); left > 0; left--) {
            afterMessage(0);
        }
        if (session == null && packet instanceof MqttConnectMessage connect) {
            refuse(logIn(connect));
        } else if (session == null || type == MqttMessageType.DISCONNECT || type == MqttMessageType.CONNECT) {
            // After a second CONNECT, Netty would encode a DISCONNECT in that packet's version.
            close();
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
            count(Limit.MQTT_PACKET);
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
        clientId = asked.isEmpty() ? UUID.randomUUID().toString() : asked;
        Refusal refusal = ports.logins().admit(connect, clientId, this);
        if (refusal != null) {
            return refusal;
        }
        decoder.setMaxBytesInMessage(Packet.LARGEST_BYTES);
        Outlet<Packet> outlet = ports.fanout().open(channel());
        Subscriptions subscriptions = new Subscriptions(outlet, ports.demand(), dialect);
        finished().addListener(done -> subscriptions.clear());
        Will will = Will.of(connect);
        session = new MqttSession(this, dialect, will, outlet, subscriptions);
        outlet.send(dialect.acceptance(asked.isEmpty() ? clientId : null, will), Dialect.ANSWER_BYTES);
        Duration keepAlive = Duration.ofSeconds(connect.variableHeader().keepAliveTimeSeconds());
        if (!keepAlive.isZero()) {
            // A client is not silent while we do not read from it.
            watchSilence(keepAlive.multipliedBy(3).dividedBy(2), this::isPaused, () -> refuse(Refusal.SILENT));
        }
        return null;
    }

    @Override
    protected void beforeEnd(Ending why) {
        explain(
                switch (why) {
                    case REFUSED -> Refusal.BANNED;
                    case REPLACED -> Refusal.TAKEN_OVER;
                    case SHUTDOWN -> Refusal.SHUTTING_DOWN;
                });
    }

    @Override
    protected boolean isStillAllowed() {
        return !ports.logins().isKeptOut(clientId, address());
    }

    @Override
    protected @Nullable Client describe(Instant since) {
        return session == null ? null : session.describe(clientId, since);
    }

    /** Does nothing if there is no reason. */
    private void refuse(@Nullable Refusal why) {
        if (why != null && isReading()) {
            explain(why);
            close();
        }
    }

    private void explain(Refusal why) {
        MqttMessage answer = session == null ? dialect.refusal(why) : dialect.disconnect(why);
        if (answer != null) {
            channel().writeAndFlush(answer);
        }
    }
}
