package org.glidernet.core.serve.mqtt;

import io.netty.channel.Channel;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.ssl.SslContext;
import java.net.InetAddress;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Stream;
import org.glidernet.core.runtime.config.AddressRanges;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.fanout.Fanout;
import org.glidernet.core.runtime.net.ConnectionLimits;
import org.glidernet.core.runtime.net.ProxyHeader;
import org.glidernet.core.runtime.net.Tls;
import org.glidernet.core.runtime.telemetry.Meters;
import org.jspecify.annotations.Nullable;

/**
 * What all connections share.
 *
 * @param demand for each {@link Topic#stream}, how many clients want any of it
 * @param largePackets see {@link UnfinishedPacket}
 */
record MqttPorts(
        Logins logins,
        ConnectionLimits<MqttConnection> connections,
        AddressRanges balancers,
        @Nullable SslContext tls,
        Fanout<Packet> fanout,
        AtomicIntegerArray demand,
        Semaphore largePackets,
        Meters meters) {
    /** The limit on a packet until the client has logged in. From then on it is {@link Packet#LARGEST_BYTES}. */
    static final int LARGEST_CONNECT_BYTES = 16_384;

    static MqttPorts of(Settings settings, Meters meters) {
        // Registers the counters now, so that the metrics show them before any limit is reached.
        Stream.of(Limit.values()).forEach(limit -> limit.counter(meters));
        return new MqttPorts(
                new Logins(settings, meters),
                new ConnectionLimits<>(settings),
                settings.get(Keys.TCP_PROXY_FROM),
                Tls.mqttServer(settings),
                new Fanout<>(meters.mqttDeliveries(), Limit.SLOW_READER.counter(meters)),
                new AtomicIntegerArray(Topic.STREAMS),
                new Semaphore(UnfinishedPacket.MOST_LARGE),
                meters);
    }

    void accept(Channel channel, InetAddress remote, boolean webSocket) {
        ChannelPipeline handlers = channel.pipeline();
        MqttConnection connection = new MqttConnection(channel, this);
        boolean proxied = balancers.contains(remote);
        if (proxied) {
            ProxyHeader.addTo(channel, remote, connection::comesFrom);
        }
        if (tls != null) {
            handlers.addLast(tls.newHandler(channel.alloc()));
        }
        if (webSocket) {
            WebSocketFrames.addTo(handlers, connection::countPacket);
        }
        handlers.addLast(new BridgeBit());
        // MQTT 3.1 allows a client id only 23 characters, but clients send longer ones and brokers take them.
        handlers.addLast(
                MqttEncoder.INSTANCE, new MqttDecoder(LARGEST_CONNECT_BYTES, LARGEST_CONNECT_BYTES), connection);
        connection.open();
        if (!proxied) {
            connection.comesFrom(remote);
        }
    }

    void count(Limit limit) {
        limit.counter(meters).increment();
    }
}
