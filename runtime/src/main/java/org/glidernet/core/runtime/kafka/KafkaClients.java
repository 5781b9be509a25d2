package org.glidernet.core.runtime.kafka;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.glidernet.core.runtime.config.Settings;

/**
 * Makes Kafka clients. Their configuration has three layers, each overriding the one before: our defaults, the user's
 * {@code kafka.*} settings, and the fixed values on which the delivery guarantees depend.
 */
public final class KafkaClients {
    private static final int CALL_TIMEOUT_MS = 5_000;

    private final Map<String, String> fromSettings;

    public KafkaClients(Settings settings) {
        fromSettings = settings.kafka();
    }

    public String servers() {
        return requireNonNull(fromSettings.get("bootstrap.servers"));
    }

    /** {@code tuning} holds the values that users may change. */
    public Map<String, Object> config(Map<String, ?> tuning) {
        Map<String, Object> config = new HashMap<>();
        config.put("enable.metrics.push", false);
        config.put("metric.reporters", "");
        config.put("compression.type", "lz4");
        config.put("linger.ms", 2);
        // A fetch returns as soon as there are records, so a shorter wait would only add load on an idle broker.
        config.put("fetch.max.wait.ms", 1_000);
        // Just under the least max.message.bytes that a topic may have.
        config.put("batch.size", 128_000);
        // The system sizes these. With Kafka's small ones, a large fetch arrives only while its reader stands waiting.
        config.put("receive.buffer.bytes", -1);
        config.put("send.buffer.bytes", -1);
        config.put("max.poll.records", 2_000);
        config.put("session.timeout.ms", 6_000);
        config.put("heartbeat.interval.ms", 1_000);

        config.putAll(tuning);
        config.putAll(fromSettings);
        return config;
    }

    /** For the consumer of a {@link #member}, which has checked the value. */
    public int mostInAPoll() {
        return Integer.parseInt(
                String.valueOf(config(Map.of()).get("max.poll.records")).strip());
    }

    public Admin admin() {
        return Admin.create(
                config(Map.of("request.timeout.ms", CALL_TIMEOUT_MS, "default.api.timeout.ms", CALL_TIMEOUT_MS)));
    }

    /** A producer that keeps retrying a record for as long as Kafka is unavailable. */
    public Producer<String, byte[]> patientProducer() {
        return producer(Map.of("delivery.timeout.ms", Integer.MAX_VALUE, "max.block.ms", Integer.MAX_VALUE));
    }

    public Producer<String, byte[]> producer(Map<String, ?> fixed) {
        Map<String, Object> config = config(Map.of());
        config.put("acks", "all");
        config.put("enable.idempotence", true);
        config.putAll(fixed);
        return new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
    }

    /** Ready for a transaction. It aborts any that is in progress under the same id, so that two cannot mix. */
    public Producer<String, byte[]> soleWriter(String transactionalId) {
        Producer<String, byte[]> producer =
                producer(Map.of("transactional.id", transactionalId, "max.block.ms", 15_000));
        try {
            producer.initTransactions();
            return producer;
        } catch (RuntimeException e) {
            producer.close();
            throw e;
        }
    }

    public void write(ProducerRecord<String, byte[]> record) {
        write(List.of(record));
    }

    /** Returns once Kafka has the records. */
    public void write(List<ProducerRecord<String, byte[]>> records) {
        try (Producer<String, byte[]> producer = producer(Map.of("max.block.ms", 2 * CALL_TIMEOUT_MS))) {
            records.stream().map(producer::send).toList().forEach(KafkaClients::result);
        }
    }

    /** A consumer of committed records. It joins no group, so the caller assigns its partitions. */
    public KafkaConsumer<String, byte[]> reader() {
        return consumer(Map.of("isolation.level", "read_committed"));
    }

    /** As {@link #reader}, for a service that reads a range now and then. It fails if Kafka has dropped a part of it. */
    public KafkaConsumer<String, byte[]> rangeReader() {
        return consumer(
                Map.of("fetch.max.wait.ms", 50, "max.poll.records", 500),
                Map.of("isolation.level", "read_committed", "auto.offset.reset", "none"));
    }

    /**
     * A static member of a consumer group. The caller must seek to a start offset, and commit offsets itself. It also
     * reads records of transactions that are not committed.
     */
    public KafkaConsumer<String, byte[]> member(String group, String instanceId) {
        // The heartbeat thread wakes once per retry.backoff.ms, so a longer back-off saves CPU while idle.
        return consumer(
                Map.of("retry.backoff.ms", 300),
                Map.of(
                        "group.id",
                        group,
                        "group.instance.id",
                        instanceId,
                        "isolation.level",
                        "read_uncommitted",
                        "auto.offset.reset",
                        "none"));
    }

    /** A static member that only holds its share of the partitions, and so can do with rare heartbeats. */
    public KafkaConsumer<String, byte[]> idleMember(String group, String instanceId) {
        return consumer(
                Map.of("retry.backoff.ms", 1_000, "heartbeat.interval.ms", 3_000, "session.timeout.ms", 10_000),
                Map.of("group.id", group, "group.instance.id", instanceId));
    }

    public KafkaConsumer<String, byte[]> consumer(Map<String, ?> fixed) {
        return consumer(Map.of(), fixed);
    }

    /** {@code tuning} holds the values that users may change. */
    KafkaConsumer<String, byte[]> consumer(Map<String, ?> tuning, Map<String, ?> fixed) {
        Map<String, Object> defaults = new HashMap<>(tuning);
        defaults.put("default.api.timeout.ms", 2 * CALL_TIMEOUT_MS);
        Map<String, Object> config = config(defaults);
        // Ignore any group.id in the settings. A consumer has a group only if the caller passes one in "fixed".
        config.remove("group.id");
        config.put("allow.auto.create.topics", false);
        config.put("enable.auto.commit", false);
        config.put("auto.offset.reset", "earliest");
        config.putAll(fixed);
        return new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
    }

    /** Waits for a Kafka call and returns its result. A failure is thrown as a {@link KafkaException}, unwrapped. */
    public static <T> T result(Future<T> call) {
        try {
            return call.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
