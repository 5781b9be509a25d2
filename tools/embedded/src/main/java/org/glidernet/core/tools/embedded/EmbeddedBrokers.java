package org.glidernet.core.tools.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.config.ArchivePath;
import org.glidernet.core.runtime.config.ClientFile;
import org.glidernet.core.runtime.config.HostPort;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.FolderLock;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.net.Ports;
import org.glidernet.core.runtime.telemetry.Meters;
import org.jspecify.annotations.Nullable;

/** The embedded Kafka and MQTT brokers, either or both, and the data folder that they own. */
public final class EmbeddedBrokers implements AutoCloseable {
    private final Settings settings;
    private final boolean withKafka;
    private final boolean withMqtt;
    private final Path folder;
    private final FolderLock lock;
    private @Nullable EmbeddedKafka kafka;
    private @Nullable EmbeddedMqtt mqtt;
    private final List<Worker> watches = new ArrayList<>();

    public EmbeddedBrokers(Settings settings, boolean withKafka, boolean withMqtt) {
        if (!withKafka && settings.isSet(Keys.DATA_MAX_SIZE)) {
            throw CommandException.usage(
                    "data.max-size is for the embedded Kafka; on another Kafka, set the topics' retention.bytes");
        }
        this.settings = settings;
        this.withKafka = withKafka;
        this.withMqtt = withMqtt;
        this.folder = settings.get(Keys.DATA_DIR);
        this.lock = FolderLock.acquire(folder, "another ogn-core");
    }

    /**
     * Starts the brokers, and returns the settings with which a client reaches them. If the disk later becomes nearly
     * full, {@code process} is stopped with a failure.
     */
    public Settings start(StopSignal process, Roster roster, Meters meters) {
        DiskWatch.check(folder);
        watch(Worker.repeating("disk-watch", process, DiskWatch.PERIOD, () -> DiskWatch.check(folder)));
        Map<String, String> client = new HashMap<>();
        if (withKafka) {
            Ports.requireFree(Keys.EMBEDDED_KAFKA_PORT, InetAddress.getLoopbackAddress(), settings);
            client.put(Keys.KAFKA_SERVERS.key(), "127.0.0.1:" + settings.get(Keys.EMBEDDED_KAFKA_PORT));
            kafka = new EmbeddedKafka(
                    folder.resolve("kafka"),
                    settings.get(Keys.EMBEDDED_KAFKA_PORT),
                    settings.get(Keys.EMBEDDED_KAFKA_SYNC),
                    settings.find(Keys.DATA_MAX_SIZE));
        }
        if (withMqtt) {
            Ports.requireFree(Keys.EMBEDDED_MQTT_PORT, settings.get(Keys.BIND_ADDRESS), settings);
            // The password is reused across restarts, so that services in other processes can reconnect.
            String password = ClientFile.read(folder).getOrDefault(Keys.MQTT_PASSWORD.key(), newPassword());
            client.put(Keys.MQTT_URL.key(), "mqtt://" + HostPort.local(settings, Keys.EMBEDDED_MQTT_PORT));
            client.put(Keys.MQTT_USERNAME.key(), MqttAccess.CORE_USER);
            client.put(Keys.MQTT_PASSWORD.key(), password);
            mqtt = new EmbeddedMqtt(settings, new MqttAccess(password, settings), roster, meters);
        }
        writeClientFile(client);
        // It has the archive's keys, which a reload can change.
        settings.onReload(() -> writeClientFile(client));
        startTogether(process);
        Settings forClients =
                settings.with(client).orElse(withKafka ? kafkaTuning() : Map.of(), "for the embedded Kafka");
        if (withKafka) {
            watch(new Worker("data-watch", process, new DataWatch(forClients, meters)::runUntil));
        }
        return forClients;
    }

    private void writeClientFile(Map<String, String> addresses) {
        try {
            ClientFile.write(folder, forOtherProcesses(addresses));
        } catch (IOException e) {
            throw CommandException.failed("data.dir: cannot write to " + folder, e);
        }
    }

    /** Whether {@link #start} will make the embedded Kafka's folder. */
    public boolean isKafkaNew() {
        return withKafka && !Files.exists(folder.resolve("kafka"));
    }

    private void watch(Worker worker) {
        watches.add(worker);
        worker.start();
    }

    private Map<String, String> kafkaTuning() {
        Map<String, String> tuning = new HashMap<>();
        // Small segments make a restore quick. The default is larger only because some hosted Kafkas require that.
        tuning.put(
                Keys.TOPICS_CHANGELOG_SEGMENT_MB.key(),
                Long.toString(SizeCap.segmentBytes(settings.find(Keys.DATA_MAX_SIZE), 16 << 20) >> 20));
        // Nobody else runs this Kafka, so its topics are checked against a retention that is back at its default too.
        Stream.of(Keys.TOPICS_RETENTION, Keys.TOPICS_RAW_RETENTION)
                .forEach(key -> tuning.put(key.key(), Durations.format(settings.get(key))));
        tuning.putAll(syncTuning());
        return tuning;
    }

    /**
     * Kafka syncs a connection's requests one after the other. Records that wait in the producer instead join one
     * batch, and so share its syncs.
     */
    private Map<String, String> syncTuning() {
        return withKafka && settings.get(Keys.EMBEDDED_KAFKA_SYNC)
                ? Map.of("kafka.max.in.flight.requests.per.connection", "1")
                : Map.of();
    }

    private Map<String, String> forOtherProcesses(Map<String, String> addresses) {
        Map<String, String> values = new HashMap<>(addresses);
        values.putAll(syncTuning());
        values.putAll(ArchivePath.forOtherProcesses(settings));
        return values;
    }

    private void startTogether(StopSignal process) {
        EmbeddedMqtt starting = mqtt;
        CompletableFuture<Void> mqttStart = starting == null
                ? CompletableFuture.completedFuture(null)
                : CompletableFuture.runAsync(() -> starting.start(process));
        try {
            if (kafka != null) {
                kafka.start();
            }
            mqttStart.join();
        } catch (CompletionException e) {
            throw CommandException.crashed("the embedded MQTT broker cannot start", e);
        } finally {
            // Wait for the MQTT broker even if Kafka failed, because it must not be closed while it is starting.
            mqttStart.exceptionally(failure -> null).join();
        }
    }

    /** False only if the MQTT broker is the embedded one, and nobody has subscribed to the topic. */
    public boolean mayBeRead(String topic) {
        return mqtt == null || mqtt.hasSubscription(topic);
    }

    private static String newPassword() {
        byte[] random = new byte[18];
        new SecureRandom().nextBytes(random);
        return HexFormat.of().formatHex(random);
    }

    /**
     * Returns a service whose only job is done at shutdown. Closing it makes the MQTT broker refuse further messages
     * from stations, and waits for {@code ingest-mqtt} to take those that are queued.
     */
    public Service stationGate() {
        return new Service() {
            @Override
            public void start() {
                // The broker takes stations' messages as soon as ingest-mqtt has subscribed.
            }

            @Override
            public @Nullable String waitingFor() {
                return null;
            }

            @Override
            public void close() {
                if (mqtt != null) {
                    mqtt.drainStations();
                }
            }
        };
    }

    @Override
    public void close() {
        try (lock) {
            watches.forEach(worker -> worker.stop(Duration.ofSeconds(1)));
            if (mqtt != null) {
                mqtt.close();
            }
            if (kafka != null) {
                kafka.close();
            }
        }
    }
}
