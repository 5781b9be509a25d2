package org.glidernet.core.runtime.status;

import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.WakeupException;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TextHeaders;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes this process's status to {@code ogn.cores}. It also reads that topic, to detect another process with the
 * same {@code core.name}. When the older process sees the newer one's status, it publishes its own at once. The newer
 * process sees that answer and stops with an error.
 */
public final class StatusBeacon implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(StatusBeacon.class);
    // The value identifies one run of a process, and sorts by start time. A process that shuts down cleanly leaves the
    // header off its last status, which shows that its name is free.
    static final String INSTANCE_HEADER = "ogn.instance";
    private static final Duration ANSWER_WAIT = Duration.ofMillis(1_500);
    private static final Duration FORGET_AFTER = Duration.ofDays(7);

    private final ObjectId.Core core;
    private final Duration interval;
    private final KafkaClients kafka;
    private final Clock clock;
    private final StopSignal process;
    private final OwnStatus status;
    private final MqttOutlets outlets;
    private final String instance;
    private final Producer<String, byte[]> producer;
    private final Worker beacon;
    private final StopSignal checked = new StopSignal();
    private volatile @Nullable TopicReader reading;
    private volatile boolean ownsName;

    public StatusBeacon(
            Settings settings,
            KafkaClients kafka,
            Clock clock,
            StopSignal process,
            OwnStatus status,
            MqttOutlets outlets) {
        this.outlets = outlets;
        this.core = new ObjectId.Core(settings.get(Keys.CORE_NAME));
        this.interval = settings.get(Keys.STATUS_INTERVAL);
        this.kafka = kafka;
        this.clock = clock;
        this.process = process;
        this.status = status;
        this.instance = HexFormat.of().toHexDigits(clock.millis()) + UUID.randomUUID();
        this.producer = kafka.producer(Map.of("max.block.ms", 2_000, "buffer.memory", 1 << 20));
        this.beacon = new Worker("status-beacon", process, this::runUntil);
    }

    /**
     * Blocks until the name is known to be free. If our services started earlier, they would take over the Kafka and
     * MQTT sessions of a running process with the same name.
     */
    @Override
    public void start() {
        beacon.start();
        while (!checked.await(Duration.ofMillis(50)) && !process.isRaised()) {
            LOG.trace("waiting for the check of core.name");
        }
    }

    private void runUntil(StopSignal stop) {
        do {
            // Read uncommitted records. Peers' statuses are written in transactions, and an open one must not delay the
            // answer from a process with our name.
            try (TopicReader reader = TopicReader.uncommitted(kafka, Topics.CORES)) {
                reading = reader;
                follow(reader, readBacklog(reader) ? ANSWER_WAIT : Duration.ZERO, stop);
            } catch (RetriableException | WakeupException e) {
                LOG.debug("cannot read {}", Topics.CORES, e);
            }
        } while (!stop.await(Duration.ofSeconds(1)));
    }

    /** Deletes the statuses that are over a week old. Returns whether another process with our name may be running. */
    private boolean readBacklog(TopicReader reader) {
        Map<String, ConsumerRecord<String, byte[]>> latest = new HashMap<>();
        reader.forEach(record -> latest.put(String.valueOf(record.key()), record));
        latest.values().forEach(record -> outlets.add(record, core, interval));
        long oldestMs = clock.millis() - FORGET_AFTER.toMillis();
        latest.forEach((key, record) -> {
            if (record.value() != null && record.timestamp() < oldestMs) {
                producer.send(new ProducerRecord<>(Topics.CORES, key, null));
            }
        });
        reader.seekToEnd();
        ConsumerRecord<String, byte[]> last = latest.get(core.key());
        return last != null && rivalIn(last) != null;
    }

    private void follow(TopicReader reader, Duration answerWait, StopSignal stop) {
        long intervalNanos = interval.toNanos();
        publish(true);
        long answerDeadline = System.nanoTime() + answerWait.toNanos();
        long dueAt = System.nanoTime() + intervalNanos;
        boolean announcedReady = false;
        while (!stop.isRaised()) {
            if (System.nanoTime() >= answerDeadline) {
                ownsName = true;
                checked.raise();
            }
            boolean challenged = false;
            Duration untilDue = Duration.ofNanos(Math.max(0, dueAt - System.nanoTime()));
            for (ConsumerRecord<String, byte[]> record :
                    announcedReady && ownsName ? reader.follow(untilDue) : reader.follow()) {
                outlets.add(record, core, interval);
                challenged |= isChallenge(record);
            }
            boolean justReady = !announcedReady && status.isReady();
            if (challenged || justReady || System.nanoTime() >= dueAt) {
                announcedReady |= justReady;
                publish(true);
                dueAt = System.nanoTime() + intervalNanos;
            }
        }
    }

    private boolean isChallenge(ConsumerRecord<String, byte[]> record) {
        String rival = rivalIn(record);
        if (rival != null && rival.compareTo(instance) < 0) {
            ownsName = false;
            throw CommandException.failed(
                    "another process is running with core.name=" + core.name() + "; give each process its own");
        }
        return rival != null;
    }

    private @Nullable String rivalIn(ConsumerRecord<String, byte[]> record) {
        String sender = core.key().equals(record.key()) ? TextHeaders.read(record.headers(), INSTANCE_HEADER) : null;
        return instance.equals(sender) ? null : sender;
    }

    private void publish(boolean running) {
        ProducerRecord<String, byte[]> record =
                new ProducerRecord<>(Topics.CORES, core.key(), MessageCodec.encode(Message.from(core, status.now())));
        if (running) {
            record.headers().add(TextHeaders.of(INSTANCE_HEADER, instance));
            status.warnings().addTo(record.headers());
        }
        // A failed send is ignored. Readers then miss the status and see this process as down, which is right if it
        // cannot write to Kafka.
        producer.send(record);
    }

    @Override
    public @Nullable String waitingFor() {
        return null;
    }

    @Override
    public void close() {
        beacon.stop(Duration.ZERO);
        TopicReader reader = reading;
        if (reader != null) {
            reader.wakeUp();
        }
        beacon.stop(Duration.ofSeconds(2));
        if (ownsName) {
            publish(false);
        }
        producer.close(Duration.ofSeconds(1));
    }
}
