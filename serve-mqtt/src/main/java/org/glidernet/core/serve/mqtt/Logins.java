package org.glidernet.core.serve.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttConnectVariableHeader;
import io.netty.handler.codec.mqtt.MqttProperties;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.glidernet.core.runtime.config.AccessList;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.glidernet.core.runtime.telemetry.Meters;
import org.jspecify.annotations.Nullable;

/** Decides which CONNECTs are granted, and keeps track of the clients that are logged in. Thread-safe. */
final class Logins {
    private static final byte[] PASSWORD = MqttTopics.PUBLIC_PASSWORD.getBytes(UTF_8);
    private static final int LONGEST_CLIENT_ID = 256;

    private final AccessList deny;
    private final int maxReaders;
    private final Counter granted;
    private final Counter denied;
    private final Counter full;
    // Guarded by this.
    private final Map<String, MqttConnection> byClientId = new HashMap<>();

    Logins(Settings settings, Meters meters) {
        deny = settings.get(Keys.TCP_DENY);
        maxReaders = settings.get(Keys.SERVE_MQTT_MAX_READERS);
        granted = meters.logins("granted");
        denied = meters.logins("denied");
        full = meters.logins("full");
        meters.connections("mqtt-reader", this::count);
    }

    /** Returns null if the client is now logged in, in place of any other with its id [MQTT-3.1.4-3]. */
    @Nullable
    Refusal admit(MqttConnectMessage connect, String clientId, InetAddress address, MqttConnection connection) {
        Refusal fault = deny.matches(address) ? Refusal.BANNED : faultIn(connect);
        if (fault != null) {
            denied.increment();
            return fault;
        }
        MqttConnection replaced;
        synchronized (this) {
            if (byClientId.size() >= maxReaders && !byClientId.containsKey(clientId)) {
                full.increment();
                return Refusal.FULL;
            }
            replaced = byClientId.put(clientId, connection);
        }
        granted.increment();
        if (replaced != null) {
            replaced.end(Refusal.TAKEN_OVER);
        }
        return null;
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

    synchronized void release(String clientId, MqttConnection connection) {
        byClientId.remove(clientId, connection);
    }

    synchronized List<MqttConnection> links() {
        return List.copyOf(byClientId.values());
    }

    private synchronized int count() {
        return byClientId.size();
    }
}
