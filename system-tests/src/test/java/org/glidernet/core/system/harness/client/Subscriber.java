package org.glidernet.core.system.harness.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.glidernet.core.runtime.mqtt.MqttConnector;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.system.harness.data.Fixes;

/** An MQTT client that logs in as the public does, and keeps all that it is sent. */
public final class Subscriber implements AutoCloseable {
    private final Mqtt5AsyncClient client;
    private final Queue<byte[]> payloads = new ConcurrentLinkedQueue<>();

    public Subscriber(int port, String topic) {
        this(connect(port, "ogn", "glidernet"), topic);
    }

    public Subscriber(Mqtt5AsyncClient client, String topic) {
        this.client = client;
        client.subscribeWith()
                .topicFilter(topic)
                .qos(MqttQos.AT_LEAST_ONCE)
                .callback(publish -> payloads.add(publish.getPayloadAsBytes()))
                .send()
                .join();
    }

    public static com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder loggingIn(int port) {
        return Mqtt5Client.builder()
                .serverHost("127.0.0.1")
                .serverPort(port)
                .simpleAuth()
                .username("ogn")
                .password("glidernet".getBytes(UTF_8))
                .applySimpleAuth();
    }

    /** Of the feed, with a session that outlives a restart of the broker. */
    public static Subscriber lasting(int port) {
        Mqtt5AsyncClient client = loggingIn(port)
                .identifier("lasting")
                .automaticReconnect()
                .maxDelay(1, TimeUnit.SECONDS)
                .applyAutomaticReconnect()
                .buildAsync();
        client.connectWith().cleanStart(false).sessionExpiryInterval(600).send().join();
        return new Subscriber(client, "glidernet");
    }

    public static void publish(Mqtt5BlockingClient client, String topic, Message message) {
        client.publishWith()
                .topic(topic)
                .qos(MqttQos.AT_LEAST_ONCE)
                .payload(MessageCodec.encode(message))
                .send();
    }

    public List<String> identities() {
        return messages().stream().map(Fixes::identity).toList();
    }

    public void awaitAll(Set<String> identities) {
        await().alias("fixes that are missing")
                .pollInterval(Duration.ofMillis(250))
                .until(
                        () -> {
                            Set<String> seen = new HashSet<>(identities());
                            return identities.stream()
                                    .filter(fix -> !seen.contains(fix))
                                    .count();
                        },
                        missing -> missing == 0);
    }

    /** Repeats aside. */
    public void assertEachAircraftInOrder() {
        assertThat(messages().stream()
                        .collect(Collectors.groupingBy(
                                Message::source,
                                Collectors.mapping(message -> ((Timed) message.body()).time(), Collectors.toList()))))
                .isNotEmpty()
                .allSatisfy((aircraft, times) -> assertThat(
                                times.stream().distinct().toList())
                        .as(aircraft.key())
                        .isSorted());
    }

    public static Mqtt5AsyncClient connect(int port, String user, String password) {
        return connect(port, user, password, "test-" + UUID.randomUUID());
    }

    public static Mqtt5AsyncClient connect(int port, String user, String password, String clientId) {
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

    public List<byte[]> payloads() {
        return List.copyOf(payloads);
    }

    public List<Message> messages() {
        return payloads.stream().map(MessageCodec::decode).toList();
    }

    public List<Message> from(ObjectId source) {
        return messages().stream()
                .filter(message -> message.source().equals(source))
                .toList();
    }

    /** Waits until that many have come from the source. */
    public List<Message> awaitFrom(ObjectId source, int count) {
        return await().alias(count + " from " + source).until(() -> from(source), found -> found.size() >= count);
    }

    @Override
    public void close() {
        MqttConnector.disconnect(client);
    }
}
