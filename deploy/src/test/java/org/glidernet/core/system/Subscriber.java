package org.glidernet.core.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.glidernet.core.runtime.MqttConnector;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;

/** An MQTT client that logs in as the public does, and keeps all that it is sent. */
final class Subscriber implements AutoCloseable {
    private final Mqtt5AsyncClient client;
    private final Queue<byte[]> payloads = new ConcurrentLinkedQueue<>();

    Subscriber(int port, String topic) {
        client = connect(port, "ogn", "glidernet");
        client.subscribeWith()
                .topicFilter(topic)
                .qos(MqttQos.AT_LEAST_ONCE)
                .callback(publish -> payloads.add(publish.getPayloadAsBytes()))
                .send()
                .join();
    }

    static Mqtt5AsyncClient connect(int port, String user, String password) {
        return connect(port, user, password, "test-" + UUID.randomUUID());
    }

    static Mqtt5AsyncClient connect(int port, String user, String password, String clientId) {
        Mqtt5AsyncClient client = Mqtt5Client.builder()
                .identifier(clientId)
                .serverHost("127.0.0.1")
                .serverPort(port)
                .buildAsync();
        client.connectWith()
                .simpleAuth()
                .username(user)
                .password(password.getBytes(UTF_8))
                .applySimpleAuth()
                .send()
                .join();
        return client;
    }

    List<byte[]> payloads() {
        return List.copyOf(payloads);
    }

    List<Message> messages() {
        return payloads.stream().map(MessageCodec::decode).toList();
    }

    List<Message> from(ObjectId source) {
        return messages().stream()
                .filter(message -> message.source().equals(source))
                .toList();
    }

    /** Waits until that many have come from the source. */
    List<Message> awaitFrom(ObjectId source, int count) {
        return await().alias(count + " from " + source).until(() -> from(source), found -> found.size() >= count);
    }

    @Override
    public void close() {
        MqttConnector.disconnect(client);
    }
}
