package org.glidernet.core.processors;

import static java.util.Map.entry;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.glidernet.core.processors.state.Changelogs;
import org.glidernet.core.processors.state.SmallRocksDb;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.TopicSetup;
import org.glidernet.core.runtime.kafka.TopicSpec;

/** The configuration of Kafka Streams. */
final class StreamsSettings {
    private static final long IDLE_COMMIT_MS = 6_000;
    private static final int LEAST_BATCH_BYTES = 64_000;
    private static final int MOST_BATCH_BYTES = 384_000;
    // Half of the producer's buffer.
    private static final int ALL_BATCHES_BYTES = 16_000_000;

    private StreamsSettings() {}

    static Properties of(
            ServiceContext context,
            String applicationId,
            Path stateFolder,
            TopicSetup.Found raw,
            Changelogs changelogs,
            List<TopicSetup.Found> topics) {
        int replication = raw.replication();
        int partitions = raw.partitions() * StateStores.OF_A_TASK.size()
                + topics.stream().mapToInt(TopicSetup.Found::partitions).sum();
        int limitBytes = topics.stream()
                .mapToInt(TopicSetup.Found::largestBatchBytes)
                .min()
                .orElseThrow();
        Properties config = new Properties();
        config.putAll(context.kafka()
                .config(Map.ofEntries(
                        entry(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads(context, raw.partitions())),
                        entry(StreamsConfig.POLL_MS_CONFIG, 500),
                        // Each task has only one input partition, so it never needs to wait for another.
                        entry(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, -1),
                        // Few enough that most are gone before the garbage collector comes.
                        entry(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 500),
                        // Only in a backlog: see PacedClients.
                        entry(ProducerConfig.LINGER_MS_CONFIG, 100),
                        entry(ProducerConfig.BATCH_SIZE_CONFIG, batchBytes(partitions, limitBytes)),
                        // Only while nothing happens: see CommitPace.
                        entry(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, longestCommitIntervalMs(context.settings())),
                        entry(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, 1),
                        entry(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000),
                        // A killed instance's open transaction blocks its successor for this long.
                        entry(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 8_000),
                        entry(StreamsConfig.REPLICATION_FACTOR_CONFIG, replication),
                        entry(
                                StreamsConfig.topicPrefix(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG),
                                TopicSpec.minInSync(context.settings(), replication)))));
        changelogs.config().forEach((key, value) -> config.putIfAbsent(StreamsConfig.topicPrefix(key), value));
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, applicationId);
        config.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, context.instanceId(Processors.NAME));
        // With at-least-once, a crash after the dedupe has stored a message but before it is published would make the
        // retry look like a duplicate, and the message would be lost.
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        config.put(StreamsConfig.STATE_DIR_CONFIG, stateFolder.toString());
        config.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SmallRocksDb.class);
        config.putAll(SkipFaultyRecord.config(context.meters()));
        return config;
    }

    /**
     * A full batch ends the lingering, so with large ones a backlog costs few syncs, and few writes to each reader. But
     * each of the {@code partitions} of all topics can have one open. The producer only estimates the compressed size,
     * which is why a margin to the topics' limit is left.
     */
    static int batchBytes(int partitions, int topicLimitBytes) {
        int most = Math.min(MOST_BATCH_BYTES, topicLimitBytes / 4 * 3);
        return Math.max(LEAST_BATCH_BYTES, Math.min(most, ALL_BATCHES_BYTES / partitions));
    }

    /** Kafka Streams refuses an interval that is longer than the timeout, which an operator may have lowered. */
    static long longestCommitIntervalMs(Settings settings) {
        String timeout = ProducerConfig.TRANSACTION_TIMEOUT_CONFIG;
        String chosen = settings.kafka()
                .getOrDefault(
                        StreamsConfig.producerPrefix(timeout), settings.kafka().getOrDefault(timeout, ""));
        return chosen.matches("[0-9]{1,9}") ? Math.min(IDLE_COMMIT_MS, Long.parseLong(chosen) / 4) : IDLE_COMMIT_MS;
    }

    /**
     * One stream thread for each CPU core, or half as many if other services share the process. There are never more
     * threads than partitions, because the extra ones would be idle.
     */
    private static int threads(ServiceContext context, int partitions) {
        int cores = Runtime.getRuntime().availableProcessors();
        return Math.min(
                partitions,
                context.status().services().size() > 1 ? Processors.threadsBesideOthers(context.settings()) : cores);
    }
}
