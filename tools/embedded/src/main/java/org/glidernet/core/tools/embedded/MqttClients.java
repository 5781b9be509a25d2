package org.glidernet.core.tools.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import io.netty.channel.Channel;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTInterceptor;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyConnection;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ServerConsumer;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.glidernet.core.runtime.clients.Client;
import org.glidernet.core.runtime.clients.GradualEnd;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.telemetry.Meters;
import org.jspecify.annotations.Nullable;

/** Lists the embedded broker's clients, and keeps out those that are blocked. The Core's own are neither listed nor blocked. */
final class MqttClients implements MQTTInterceptor, Roster.Server {
    private record Login(
            String user,
            @Nullable String password,
            String name,
            InetAddress address,
            int level,
            Instant since,
            AtomicLong published) {}

    private final ActiveMQServer server;
    private final MqttAccess access;
    private final Roster roster;
    private final Counter blocked;
    private final Map<RemotingConnection, Login> logins = new ConcurrentHashMap<>();

    MqttClients(ActiveMQServer server, MqttAccess access, Roster roster, Meters meters) {
        this.server = server;
        this.access = access;
        this.roster = roster;
        blocked = meters.logins("blocked");
    }

    /** When it returns false, the connection is closed. */
    @Override
    public boolean intercept(MqttMessage packet, RemotingConnection connection) {
        if (packet instanceof MqttConnectMessage connect
                && connection.getTransportConnection() instanceof NettyConnection link) {
            return admit(connect, connection, link.getChannel());
        }
        Login login = packet instanceof MqttPublishMessage ? logins.get(connection) : null;
        if (login != null) {
            login.published().incrementAndGet();
        }
        return true;
    }

    private boolean admit(MqttConnectMessage connect, RemotingConnection connection, Channel channel) {
        String user = connect.payload().userName();
        byte[] bytes = connect.payload().passwordInBytes();
        String password = bytes == null ? null : new String(bytes, UTF_8);
        // Artemis itself refuses a wrong login, and says why.
        if (user == null
                || user.equals(MqttAccess.CORE_USER)
                || !access.validateUser(user, password)
                || !(channel.remoteAddress() instanceof InetSocketAddress remote)) {
            return true;
        }
        String name = user.equals(MqttAccess.PUBLIC_USER) ? connect.payload().clientIdentifier() : user;
        // It is listed before it is checked, so that it cannot slip past a block that comes just now.
        logins.put(
                connection,
                new Login(
                        user,
                        password,
                        name,
                        remote.getAddress(),
                        connect.variableHeader().version(),
                        roster.now(),
                        new AtomicLong()));
        channel.closeFuture().addListener(closed -> logins.remove(connection));
        boolean refused = roster.isBlocked(name, remote.getAddress());
        blocked.increment(refused ? 1 : 0);
        return !refused;
    }

    @Override
    public List<Client> clients() {
        Map<Object, List<ServerConsumer>> consumers = new HashMap<>();
        for (ServerSession session : server.getSessions()) {
            consumers
                    .computeIfAbsent(session.getConnectionID(), first -> new ArrayList<>())
                    .addAll(session.getServerConsumers());
        }
        return logins.entrySet().stream()
                .map(entry -> describe(
                        entry.getValue(), consumers.getOrDefault(entry.getKey().getID(), List.of())))
                .toList();
    }

    private static Client describe(Login login, List<ServerConsumer> consumers) {
        return new Client(
                login.name(),
                "mqtt",
                login.user().equals(MqttAccess.PUBLIC_USER) ? Client.Role.READER : Client.Role.STATION,
                login.address(),
                Client.mqttVersion(login.level()),
                login.since(),
                consumers.stream()
                        .map(consumer -> consumer.getQueueAddress().toString())
                        .filter(MqttAccess.PUBLIC_FILTERS::contains)
                        .sorted()
                        .collect(Collectors.joining(" ")),
                login.published().get(),
                consumers.stream()
                        .mapToLong(ServerConsumer::getMessagesDelivered)
                        .sum());
    }

    @Override
    public void closeRefused() {
        logins.forEach((connection, login) -> {
            if (roster.isBlocked(login.name(), login.address())
                    || !access.validateUser(login.user(), login.password())) {
                close(connection);
            }
        });
    }

    void endAll() {
        GradualEnd.of(List.copyOf(logins.keySet()), MqttClients::close);
    }

    private static void close(RemotingConnection connection) {
        ((NettyConnection) connection.getTransportConnection()).getChannel().close();
    }
}
