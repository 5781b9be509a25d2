package org.glidernet.core.serve.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttConnectVariableHeader;
import io.netty.handler.codec.mqtt.MqttProperties;
import java.net.InetAddress;
import java.util.Arrays;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.glidernet.core.runtime.net.Clients;
import org.glidernet.core.runtime.net.Quota;
import org.glidernet.core.runtime.telemetry.Meters;
import org.jspecify.annotations.Nullable;

/** Decides which CONNECTs are granted. Thread-safe. */
final class Logins {
    private static final byte[] PASSWORD = MqttTopics.PUBLIC_PASSWORD.getBytes(UTF_8);
    private static final int LONGEST_CLIENT_ID = 256;

    private final Clients<MqttConnection> clients;
    private final Quota readers;

    Logins(Clients<MqttConnection> clients, Settings settings, Meters meters) {
        this.clients = clients;
        readers = new Quota(settings.watch(Keys.SERVE_MQTT_MAX_READERS));
        meters.connections("mqtt-reader", readers::taken);
    }

    /** Returns null if the client is now logged in, in place of any other with its id [MQTT-3.1.4-3]. */
    @Nullable
    Refusal admit(MqttConnectMessage connect, String clientId, MqttConnection connection) {
        Refusal fault = isKeptOut(clientId, connection.address()) ? Refusal.BANNED : faultIn(connect);
        if (fault != null) {
            clients.countRefused(clientId, connection.address());
            return fault;
        }
        return clients.admitAs(clientId, connection, readers) ? null : Refusal.FULL;
    }

    boolean isKeptOut(String clientId, InetAddress address) {
        return clients.isDenied(address) || clients.isBlocked(clientId, address);
    }

    private static @Nullable Refusal faultIn(MqttConnectMessage connect) {
        MqttConnectVariableHeader header = connect.variableHeader();
        boolean mqtt5 = Dialect.of(header).isMqtt5();
        String clientId = connect.payload().clientIdentifier();
        if (isMalformed(header, mqtt5)
                || (header.isWillFlag() && !isTopicName(connect.payload().willTopic()))) {
            return Refusal.MALFORMED;
        }
        if (Dialect.of(header).largestPacket() < Dialect.ACCEPTANCE_BYTES) {
            return Refusal.NO_ROOM_FOR_ANSWERS;
        }
        if (header.properties().getProperty(MqttProperties.AUTHENTICATION_METHOD) != null) {
            return Refusal.NO_ENHANCED_LOGIN;
        }
        if (!header.hasUserName()) {
            return Refusal.ANONYMOUS;
        }
        if (!MqttTopics.PUBLIC_USER.equals(connect.payload().userName())
                || !Arrays.equals(connect.payload().passwordInBytes(), PASSWORD)) {
            return Refusal.BAD_LOGIN;
        }
        // MQTT 3.1.1 lets a client go without an id only if it asks for no session.
        if (clientId.length() > LONGEST_CLIENT_ID || (clientId.isEmpty() && !mqtt5 && !header.isCleanSession())) {
            return Refusal.BAD_CLIENT_ID;
        }
        return null;
    }

    /** The rules of section 3.1.2 that Netty's decoder does not check. */
    private static boolean isMalformed(MqttConnectVariableHeader header, boolean mqtt5) {
        return (header.isWillFlag() ? header.willQos() > 2 : header.willQos() > 0 || header.isWillRetain())
                || (!mqtt5 && header.hasPassword() && !header.hasUserName())
                || Dialect.number(header.properties(), MqttProperties.MAXIMUM_PACKET_SIZE, 1) == 0
                || Dialect.number(header.properties(), MqttProperties.RECEIVE_MAXIMUM, 1) == 0
                || Dialect.number(header.properties(), MqttProperties.REQUEST_PROBLEM_INFORMATION, 0) > 1
                || Dialect.number(header.properties(), MqttProperties.REQUEST_RESPONSE_INFORMATION, 0) > 1
                || (header.properties().getProperty(MqttProperties.AUTHENTICATION_DATA) != null
                        && header.properties().getProperty(MqttProperties.AUTHENTICATION_METHOD) == null);
    }

    private static boolean isTopicName(@Nullable String text) {
        return text != null && text.matches("[^#+]+");
    }
}
