package org.glidernet.core.ingest.mqtt;

import static org.glidernet.core.runtime.MqttConnector.await;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.suback.Mqtt5SubAckReasonCode;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import org.glidernet.core.runtime.Causes;
import org.glidernet.core.runtime.Dependency;
import org.glidernet.core.runtime.Keys;
import org.glidernet.core.runtime.MqttConnector;
import org.glidernet.core.runtime.MqttTopics;
import org.glidernet.core.runtime.RawWriter;
import org.glidernet.core.runtime.Service;
import org.glidernet.core.runtime.ServiceContext;
import org.glidernet.core.runtime.Worker;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@code ingest-mqtt} service. Instances share one subscription, so the broker splits the load between them. */
public final class MqttIngest implements Service {
    public static final String NAME = "ingest-mqtt";

    private static final Logger LOG = LoggerFactory.getLogger(MqttIngest.class);
    public static final String FILTER = "$share/ogn-core/" + MqttTopics.INGEST_PREFIX + "+";
    private static final int WINDOW = 1_000;
    private static final Duration QUIET = Duration.ofMillis(500);
    private static final Duration DRAIN_LIMIT = Duration.ofSeconds(10);

    private final MqttConnector connector;
    private final Dependency broker;
    private final Duration sessionExpiry;
    private final RawWriter writer;
    private final Inbox inbox;
    private final Presence presence;
    private final Worker connection;
    private final ExecutorService deliveries = Executors.newSingleThreadExecutor();
    private volatile @Nullable Mqtt5AsyncClient client;
    private volatile boolean closing;

    public MqttIngest(ServiceContext context) {
        connector = new MqttConnector(context.settings(), context.instanceId(NAME));
        broker = connector.newDependency();
        sessionExpiry = context.settings().get(Keys.MQTT_SESSION_EXPIRY);
        writer = new RawWriter(context, "mqtt");
        inbox = new Inbox(writer, context.core(), context.clock());
        presence = new Presence(context);
        connection = Worker.repeating(NAME, context.stop(), MqttConnector.RETRY_PAUSE, this::connectIfDown);
        context.meters().connections("mqtt", () -> broker.isUp() ? 1 : 0);
    }

    @Override
    public void start() {
        presence.join();
        connection.start();
    }

    private void connectIfDown() {
        if (client != null && client.getState().isConnected()) {
            return;
        }
        // A new client each time: an old one's late acknowledgements must not answer a new connection's messages.
        Mqtt5AsyncClient fresh = connector.newClient(this::onLost);
        // Before connecting, or what the session has kept would be acknowledged and dropped.
        fresh.publishes(
                MqttGlobalPublishFilter.ALL,
                publish ->
                        inbox.accept(publish.getTopic().toString(), publish.getPayloadAsBytes(), publish::acknowledge),
                deliveries,
                true);
        try {
            await(fresh.connectWith()
                    .cleanStart(false)
                    .sessionExpiryInterval(sessionExpiry.toSeconds())
                    .keepAlive(MqttConnector.KEEP_ALIVE_S)
                    .restrictions()
                    .receiveMaximum(WINDOW)
                    .applyRestrictions()
                    .send());
            var granted = await(fresh.subscribeWith()
                    .topicFilter(FILTER)
                    .qos(MqttQos.AT_LEAST_ONCE)
                    .send());
            if (granted.getReasonCodes().contains(Mqtt5SubAckReasonCode.GRANTED_QOS_0)) {
                throw new IOException("it grants only QoS 0 for " + FILTER);
            }
            client = fresh;
            broker.up();
        } catch (IOException e) {
            broker.down(Causes.describe(e));
            MqttConnector.disconnect(fresh);
        }
    }

    private void onLost(Throwable cause) {
        if (broker.isUp() && !closing) {
            broker.down(Causes.describe(cause));
        }
    }

    @Override
    public @Nullable String waitingFor() {
        if (!broker.isUp()) {
            return broker.waitingFor();
        }
        return presence.hasJoined() ? writer.waitingFor() : "ingest-mqtt to join its Kafka group";
    }

    /**
     * The last instance stays subscribed, so that the broker keeps messages for its return. Any other unsubscribes,
     * because Mosquitto would go on dealing it a share.
     */
    @Override
    public void close() {
        closing = true;
        connection.stop(DRAIN_LIMIT);
        boolean othersRemain = presence.leaveAndFindOthers();
        Mqtt5AsyncClient last = client;
        if (last != null && last.getState().isConnected()) {
            if (othersRemain) {
                unsubscribe(last);
            }
            drain(othersRemain ? DRAIN_LIMIT : QUIET.multipliedBy(4));
        }
        inbox.close();
        writer.close();
        if (last != null) {
            MqttConnector.disconnect(last);
        }
        deliveries.shutdown();
    }

    private static void unsubscribe(Mqtt5AsyncClient client) {
        try {
            await(client.unsubscribeWith().topicFilter(FILTER).send());
        } catch (IOException e) {
            LOG.warn("cannot unsubscribe from {}", FILTER, e);
        }
    }

    private void drain(Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!inbox.isQuietFor(QUIET) && System.nanoTime() < deadline) {
            LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        }
    }
}
