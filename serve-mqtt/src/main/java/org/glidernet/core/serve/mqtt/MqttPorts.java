package org.glidernet.core.serve.mqtt;

import io.netty.channel.Channel;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.fanout.Fanout;
import org.glidernet.core.runtime.net.Acceptor;
import org.glidernet.core.runtime.net.Clients;
import org.glidernet.core.runtime.net.Limit;
import org.glidernet.core.runtime.net.Protocol;
import org.glidernet.core.runtime.net.Tls;
import org.glidernet.core.runtime.telemetry.Meters;

/**
 * What all connections of the TCP and WebSocket ports share.
 *
 * @param demand for each {@link Topic#stream}, how many clients want any of it
 * @param largePackets see {@link UnfinishedPacket}
 */
record MqttPorts(
        Acceptor acceptor,
        Clients<MqttConnection> clients,
        Logins logins,
        Fanout<Packet> fanout,
        AtomicIntegerArray demand,
        Semaphore largePackets,
        Meters meters) {
    /** The limit on a packet until the client has logged in. From then on it is {@link Packet#LARGEST_BYTES}. */
    static final int LARGEST_CONNECT_BYTES = 16_384;

    private static final Protocol PROTOCOL = new Protocol(
            "an MQTT link",
            "PROXY header, TLS or WebSocket",
            Duration.ofSeconds(10),
            Set.of(Limit.MQTT_PACKET, Limit.MQTT_SUBSCRIPTIONS, Limit.SLOW_READER));

    static MqttPorts of(Settings settings, Roster roster, Meters meters) {
        Clients<MqttConnection> clients = new Clients<>(settings, roster, meters);
        return new MqttPorts(
                new Acceptor(PROTOCOL, Tls::mqttServer, settings, meters),
                clients,
                new Logins(clients, settings, meters),
                new Fanout<>(meters.mqttDeliveries(), Limit.SLOW_READER.counter(meters)),
                new AtomicIntegerArray(Topic.STREAMS),
                new Semaphore(UnfinishedPacket.MOST_LARGE),
                meters);
    }

    void accept(Channel channel, InetAddress remote, boolean webSocket) {
        acceptor.accept(new MqttConnection(channel, webSocket, this), remote);
    }
}
