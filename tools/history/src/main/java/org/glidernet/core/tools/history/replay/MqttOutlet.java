package org.glidernet.core.tools.history.replay;

import static java.util.Objects.requireNonNull;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.datatypes.MqttTopic;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5PublishResult;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.mqtt.MqttConnector;
import org.glidernet.core.runtime.mqtt.MqttTopics;

/** Publishes in order, with a bounded number of messages that the broker has not acknowledged. */
final class MqttOutlet implements Outlet {
    private static final int MOST_IN_FLIGHT = 256;
    private static final Set<String> LIVE = Set.of(MqttTopics.FEED, MqttTopics.EVENTS, MqttTopics.FLIGHTS, "ingest");

    private final MqttTopic topic;
    private final MqttQos qos;
    private final Mqtt5AsyncClient client;
    private final Deque<CompletableFuture<Mqtt5PublishResult>> inFlight = new ArrayDeque<>();

    /** Connects at once, so that a wrong address or login shows before the range is read. */
    MqttOutlet(Settings settings, MqttTopic topic) throws IOException {
        this.topic = topic;
        qos = requireNonNull(MqttQos.fromCode(settings.get(Keys.MQTT_QOS)));
        client = new MqttConnector(settings, UUID.randomUUID() + "-" + MqttTopics.REPLAY).newClient(cause -> {});
        MqttConnector.await(
                client.connectWith().keepAlive(MqttConnector.KEEP_ALIVE_S).send());
    }

    /**
     * Parses the topic of a replay, and refuses the live topics. That includes names such as "glidernet::x", which
     * Artemis treats as a queue of the topic "glidernet".
     */
    static MqttTopic parseTopic(String text) {
        if (LIVE.contains(text.split("/|::", -1)[0])) {
            throw new IllegalArgumentException("is a live topic, where old messages would pass for new ones");
        } else if (!text.matches("[^$+#\\p{Cntrl}][^+#\\p{Cntrl}]*")) {
            throw new IllegalArgumentException("is not a topic to publish to (not empty, no + or #, no $ in front)");
        }
        return MqttTopic.of(text);
    }

    @Override
    public void send(byte[] message) throws IOException {
        awaitAllBut(MOST_IN_FLIGHT - 1);
        inFlight.add(client.publish(
                Mqtt5Publish.builder().topic(topic).qos(qos).payload(message).build()));
    }

    private void awaitAllBut(int count) throws IOException {
        while (inFlight.size() > count) {
            IOException failure = MqttConnector.failureOf(MqttConnector.await(inFlight.removeFirst()));
            if (failure != null) {
                throw failure;
            }
        }
    }

    @Override
    public void flush() throws IOException {
        awaitAllBut(0);
    }

    @Override
    public void finish() throws IOException {
        flush();
    }

    @Override
    public void close() {
        MqttConnector.disconnect(client);
    }
}
