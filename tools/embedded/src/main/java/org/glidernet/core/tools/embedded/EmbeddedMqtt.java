package org.glidernet.core.tools.embedded;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.CoreAddressConfiguration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.postoffice.Binding;
import org.apache.activemq.artemis.core.postoffice.QueueBinding;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTUtil;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.Queue;
import org.apache.activemq.artemis.core.server.impl.ActiveMQServerImpl;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.core.settings.impl.ResourceLimitSettings;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.config.HostPort;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.mqtt.MqttNames;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.glidernet.core.runtime.telemetry.Meters;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Artemis as an MQTT 3.1.1 and 5 broker. It keeps nothing on disk: what must last is in Kafka. */
final class EmbeddedMqtt implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedMqtt.class);
    private static final SimpleString INGEST = SimpleString.of(MqttTopics.INGEST_FILTER);
    private static final SimpleString SHARE = SimpleString.of(MqttNames.SHARE);
    private static final long MOST_INGEST_BYTES = 32 << 20;
    private static final int MOST_PUBLIC_SUBSCRIPTIONS = 1_000;
    private static final Duration DRAIN_LIMIT = Duration.ofSeconds(8);

    private final Settings settings;
    private final MqttAccess access;
    private final Roster roster;
    private final Meters meters;
    private @Nullable ActiveMQServer server;
    private @Nullable Worker watch;
    private @Nullable MqttClients ofUsers;
    private volatile boolean draining;

    EmbeddedMqtt(Settings settings, MqttAccess access, Roster roster, Meters meters) {
        this.roster = roster;
        this.meters = meters;
        this.settings = settings;
        this.access = access;
    }

    void start(StopSignal process) {
        try {
            ActiveMQServer starting = new ActiveMQServerImpl(config(), access);
            server = starting;
            starting.getServiceRegistry().addIncomingInterceptor(new MqttGuard(meters, this::takesStationMessages));
            MqttClients clients = new MqttClients(starting, access, roster, meters);
            starting.getServiceRegistry().addIncomingInterceptor(clients);
            starting.registerBrokerPlugin(
                    new MqttPlugin(() -> starting.getExecutorFactory().getExecutor()));
            starting.start();
            if (!starting.isActive()
                    || !starting.getRemotingService().getAcceptor("mqtt").isStarted()) {
                throw new IOException("it did not open its port");
            }
            watch = Worker.repeating(
                    "mqtt-subscriber-watch",
                    process,
                    SubscriberWatch.PERIOD,
                    new SubscriberWatch(starting, meters.limitReached("mqtt-subscriber"))::check);
            watch.start();
            roster.addBroker(clients);
            ofUsers = clients;
            settings.onReload(() -> {
                forgetLogins(starting);
                clients.closeRefused();
            });
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** Artemis would go on taking an old password for some seconds. */
    private static void forgetLogins(ActiveMQServer server) {
        if (server.getSecurityStore()
                instanceof org.apache.activemq.artemis.core.security.impl.SecurityStoreImpl logins) {
            logins.invalidateAuthenticationCache();
        }
    }

    private Configuration config() throws Exception {
        HostPort address =
                new HostPort(settings.get(Keys.BIND_ADDRESS).getHostAddress(), settings.get(Keys.EMBEDDED_MQTT_PORT));
        ResourceLimitSettings publicLimits = new ResourceLimitSettings();
        publicLimits.setMatch(SimpleString.of(MqttAccess.PUBLIC_USER));
        publicLimits.setMaxQueues(MOST_PUBLIC_SUBSCRIPTIONS);
        Configuration config = new ConfigurationImpl()
                .setPersistenceEnabled(false)
                .setSecurityEnabled(true)
                .setJMXManagementEnabled(false)
                .setCriticalAnalyzer(false)
                .setMaxDiskUsage(-1)
                .setGlobalMaxSize(Long.MAX_VALUE)
                // With its default wildcard syntax, Artemis would treat a dot in a station's name as a level separator.
                .setWildCardConfiguration(MQTTUtil.MQTT_WILDCARD)
                .addResourceLimitSettings(publicLimits)
                .addAddressSetting("#", new AddressSettings().setAutoDeleteAddresses(false))
                .addAcceptorConfiguration(
                        "mqtt",
                        "tcp://" + address + "?protocols=MQTT;connectionsAllowed=5000;remotingThreads=2"
                                + ";topicAliasMaximum=0;maximumPacketSize=262144;defaultMqttSessionExpiryInterval=3600");
        config.setBrokerInstance(settings.get(Keys.DATA_DIR).toFile());
        // Its built-in cluster account has a well-known password.
        config.setClusterUser(UUID.randomUUID().toString())
                .setClusterPassword(UUID.randomUUID().toString());
        MqttAccess.PUBLIC_FILTERS.forEach(topic -> config.addAddressConfiguration(
                new CoreAddressConfiguration().setName(topic).addRoutingType(RoutingType.MULTICAST)));
        return config;
    }

    /** That of a client who is away counts too, since the broker keeps messages for it. */
    boolean hasSubscription(String topic) {
        try {
            // Artemis lists a wildcard subscription under a topic only once a message has gone there.
            for (String filter : MqttAccess.filtersFor(topic)) {
                if (!requireNonNull(server)
                        .getPostOffice()
                        .getDirectBindings(SimpleString.of(filter))
                        .isEmpty()) {
                    return true;
                }
            }
            return false;
        } catch (Exception e) {
            LOG.debug("cannot tell whether {} has a subscriber", topic, e);
            return true;
        }
    }

    private boolean takesStationMessages() {
        Queue queue = ingestQueue();
        return !draining && queue != null && queue.getPersistentSize() < MOST_INGEST_BYTES;
    }

    /** The shared subscription of {@code ingest-mqtt}. Only the Core may subscribe to that address. */
    private @Nullable Queue ingestQueue() {
        try {
            Collection<Binding> subscriptions =
                    server == null ? List.of() : server.getPostOffice().getDirectBindings(INGEST);
            for (Binding subscription : subscriptions) {
                if (subscription instanceof QueueBinding binding
                        && binding.getQueue().getName().startsWith(SHARE)) {
                    return binding.getQueue();
                }
            }
            return null;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    void drainStations() {
        draining = true;
        Queue queue = ingestQueue();
        long deadline = System.nanoTime() + DRAIN_LIMIT.toNanos();
        while (queue != null && queue.getMessageCount() > 0 && System.nanoTime() < deadline) {
            LockSupport.parkNanos(SubscriberWatch.PERIOD.toNanos());
        }
    }

    @Override
    public void close() {
        if (watch != null) {
            watch.stop(DRAIN_LIMIT);
        }
        try {
            if (server != null) {
                awaitSubscribers(server);
                if (ofUsers != null) {
                    ofUsers.endAll();
                }
                server.stop();
            }
        } catch (Exception e) {
            LOG.warn("the embedded MQTT broker did not stop cleanly", e);
        }
    }

    /**
     * Gives connected subscribers a moment to receive what is queued for them. {@code sink-mqtt} counts a message as
     * delivered once the broker has it, and will not send it again.
     */
    private static void awaitSubscribers(ActiveMQServer server) throws Exception {
        long deadline = System.nanoTime() + DRAIN_LIMIT.toNanos() / 2;
        for (String topic : MqttAccess.PUBLIC_TOPICS) {
            for (Queue queue : server.getPostOffice().listQueuesForAddress(SimpleString.of(topic))) {
                while (queue.getConsumerCount() > 0 && queue.getMessageCount() > 0 && System.nanoTime() < deadline) {
                    LockSupport.parkNanos(SubscriberWatch.PERIOD.toNanos());
                }
            }
        }
    }
}
