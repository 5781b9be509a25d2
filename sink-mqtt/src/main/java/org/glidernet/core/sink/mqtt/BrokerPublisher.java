package org.glidernet.core.sink.mqtt;

import static java.util.Objects.requireNonNull;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.datatypes.MqttTopic;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.micrometer.core.instrument.Counter;
import io.reactivex.Flowable;
import io.reactivex.disposables.Disposable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.Dependency;
import org.glidernet.core.runtime.mqtt.AreaTopic;
import org.glidernet.core.runtime.mqtt.MqttConnector;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sink's connection to the broker. One thread uses it. */
final class BrokerPublisher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerPublisher.class);
    // After a failed publish, the broker is reported as down for at least this long. A broker that refuses our messages
    // still accepts connections, so a successful reconnect does not show that it has recovered.
    private static final Duration DOWN_AFTER_FAILURE = Duration.ofSeconds(3);

    private final MqttConnector connector;
    private final Dependency broker;
    private final MqttQos qos;
    private final Counter refusedAreas;
    private final Counter refusedFlights;
    private @Nullable Mqtt5AsyncClient client;
    private long nextAttemptNanos = System.nanoTime();
    private long downUntilNanos = System.nanoTime();
    private volatile boolean closed;

    BrokerPublisher(MqttConnector connector, int qos, Counter refusedAreas, Counter refusedFlights) {
        this.refusedFlights = refusedFlights;
        this.refusedAreas = refusedAreas;
        this.connector = connector;
        this.broker = connector.url().newDependency();
        this.qos = requireNonNull(MqttQos.fromCode(qos));
    }

    /** Returns whether there is a connection. If there is none, it connects first, unless it has only just failed. */
    boolean ensureConnected() {
        if (client != null && client.getState().isConnected()) {
            reportUpIfDue();
            return true;
        }
        if (System.nanoTime() < nextAttemptNanos) {
            return false;
        }
        client = connector.newDirectClient(this::onLost);
        try {
            MqttConnector.await(
                    client.connectWith().keepAlive(MqttConnector.KEEP_ALIVE_S).send());
            reportUpIfDue();
            return true;
        } catch (IOException e) {
            giveUp(e);
            return false;
        }
    }

    private void reportUpIfDue() {
        if (System.nanoTime() - downUntilNanos >= 0) {
            broker.up();
        }
    }

    private void onLost(Throwable cause) {
        if (broker.isUp() && !closed) {
            broker.down(Causes.describe(cause));
        }
    }

    Mqtt5Publish message(MqttTopic topic, byte[] payload) {
        return Mqtt5Publish.builder().topic(topic).qos(qos).payload(payload).build();
    }

    /**
     * Publishes the messages in order, with as many in flight as the broker allows. Returns how many of them, counted
     * from the start of the list, the broker has accepted. The caller must send the rest again. Those for area topics are
     * not counted, and the last message must not be one.
     */
    int publish(List<Mqtt5Publish> messages) {
        AtomicInteger taken = new AtomicInteger();
        long toTake = messages.stream().filter(message -> !isForArea(message)).count();
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        // A broker acknowledges in the order in which it received (MQTT 5, section 4.6).
        Disposable publishing = requireNonNull(client)
                .toRx()
                .publish(Flowable.fromIterable(messages))
                .subscribe(
                        result -> {
                            IOException failure = MqttConnector.failureOf(result);
                            boolean forArea = isForArea(result.getPublish());
                            if (failure != null
                                    && !(MqttConnector.isRefusal(result) && mayBeRefused(result.getPublish()))) {
                                done.completeExceptionally(failure);
                            }
                            if (!forArea && !done.isDone() && taken.incrementAndGet() == toTake) {
                                done.complete(true);
                            }
                        },
                        done::completeExceptionally);
        try {
            awaitWhileProgressing(done, taken);
        } catch (IOException e) {
            downUntilNanos = System.nanoTime() + DOWN_AFTER_FAILURE.toNanos();
            done.complete(false);
            publishing.dispose();
            giveUp(e);
        }
        return taken.get();
    }

    private static boolean isForArea(Mqtt5Publish message) {
        return message.getTopic().toString().startsWith(AreaTopic.ROOT);
    }

    /** A broker whose ACL lacks the area topics or the flights must still get the feed. Such a refusal is counted and logged. An area's topic names an aircraft, so it is left out of the log. */
    private boolean mayBeRefused(Mqtt5Publish message) {
        if (isForArea(message)) {
            refusedAreas.increment();
            LOG.warn(
                    "the MQTT broker refuses the area topics; let mqtt.username write to area/#, or turn mqtt.area-topics off");
            return true;
        } else if (message.getTopic().toString().equals(MqttTopics.FLIGHTS)) {
            refusedFlights.increment();
            LOG.warn("the MQTT broker refuses the topic {}; let mqtt.username write to it", MqttTopics.FLIGHTS);
            return true;
        }
        return false;
    }

    private static void awaitWhileProgressing(CompletableFuture<Boolean> done, AtomicInteger taken) throws IOException {
        while (true) {
            int before = taken.get();
            try {
                MqttConnector.await(done);
                return;
            } catch (IOException e) {
                if (done.isCompletedExceptionally() || taken.get() == before) {
                    throw e;
                }
            }
        }
    }

    private void giveUp(IOException cause) {
        broker.down(Causes.describe(cause));
        disconnect();
        nextAttemptNanos = System.nanoTime() + MqttConnector.RETRY_PAUSE.toNanos();
    }

    private void disconnect() {
        if (client != null) {
            MqttConnector.disconnect(client);
            client = null;
        }
    }

    /** Any thread may ask. */
    @Nullable
    String waitingFor() {
        return broker.waitingFor();
    }

    @Override
    public void close() {
        closed = true;
        disconnect();
    }
}
