package org.glidernet.core.tools.embedded;

import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.server.ServerSocketFactory;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.HangingTransactions;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.net.Ports;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One Kafka node that is both broker and controller, on loopback. */
final class EmbeddedKafka implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedKafka.class);
    private static final int NODE = 1;
    private static final String CONTROLLER = KafkaStorage.CONTROLLER;

    private static final String TUNING = """
            process.roles=broker,controller
            listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
            auto.create.topics.enable=false
            metric.reporters=
            # One node, and few groups and transactions.
            offsets.topic.replication.factor=1
            offsets.topic.num.partitions=1
            offsets.topic.segment.bytes=8388608
            transaction.state.log.replication.factor=1
            transaction.state.log.min.isr=1
            transaction.state.log.num.partitions=1
            transaction.state.log.segment.bytes=8388608
            share.coordinator.state.topic.replication.factor=1
            share.coordinator.state.topic.min.isr=1
            # A quick start, also after a kill.
            group.initial.rebalance.delay.ms=0
            broker.heartbeat.interval.ms=1000
            broker.session.timeout.ms=4000
            transaction.abort.timed.out.transaction.cleanup.interval.ms=1000
            # A transaction's first write often meets the last one's commit. The broker then waits, and soon tries again.
            add.partitions.to.txn.retry.backoff.ms=2
            add.partitions.to.txn.retry.backoff.max.ms=3000
            # The system sizes the buffers, so that a large request or answer passes in one go.
            socket.send.buffer.bytes=-1
            socket.receive.buffer.bytes=-1
            # It shares its heap and cores with the services.
            log.cleaner.dedupe.buffer.size=8388608
            metadata.max.idle.interval.ms=0
            num.network.threads=2
            num.io.threads=2
            background.threads=2
            group.coordinator.threads=1
            group.coordinator.append.linger.ms=0
            """;

    private final Path folder;
    private final int port;
    private final boolean sync;
    private final @Nullable Long mostBytes;
    private @Nullable ControllerServer controller;
    private @Nullable BrokerServer broker;

    /** With {@code sync}, each write is on the disk before it is acknowledged. {@code mostBytes} is the {@link SizeCap}. */
    EmbeddedKafka(Path folder, int port, boolean sync, @Nullable Long mostBytes) {
        this.mostBytes = mostBytes;
        this.sync = sync;
        this.folder = folder.toAbsolutePath().normalize();
        this.port = port;
    }

    void start() {
        if (folder.toString().contains(",")) {
            throw CommandException.usage("data.dir: Kafka cannot use " + folder + ", because its path has a comma");
        }
        try {
            if (!Files.exists(folder)) {
                KafkaStorage.format(folder, Uuid.randomUuid().toString(), NODE);
            }
            InetSocketAddress quorum = new InetSocketAddress(InetAddress.getLoopbackAddress(), Ports.free());
            KafkaConfig config = KafkaConfig.fromProps(config(quorum), false);
            var stored = KafkaRaftServer.initializeLogDirs(config, LoggerFactory.getLogger(KafkaRaftServer.class), "");
            SharedServer shared = new SharedServer(
                    config,
                    stored._1(),
                    Time.SYSTEM,
                    new Metrics(),
                    CompletableFuture.completedFuture(Map.of(NODE, quorum)),
                    List.of(),
                    new StandardFaultHandlerFactory(),
                    ServerSocketFactory.INSTANCE);
            ControllerServer first = new ControllerServer(shared, KafkaRaftServer.configSchema(), stored._2());
            controller = first;
            first.startup();
            awaitEndOfLastSession(first);
            broker = new BrokerServer(shared);
            broker.startup();
            abortHangingTransactions();
        } catch (Exception e) {
            throw CommandException.crashed("the embedded Kafka broker cannot start in " + folder, e);
        }
    }

    /**
     * Waits until the controller has expired the previous broker's session, to work around a problem in Kafka 4.4.
     * After a kill, a broker that starts at once is still the leader, and resumes ending the open transactions. When
     * its old session then expires, Kafka drops the transaction markers that it has not written yet, and those
     * transactions hang for ever. Waiting costs nothing, because the broker would have to wait for that session to end
     * anyway.
     */
    private static void awaitEndOfLastSession(ControllerServer controller) throws IOException {
        long deadline = System.nanoTime() + Duration.ofMinutes(1).toNanos();
        while (controller.metadataCache().currentImage().isEmpty()
                || controller.metadataCache().hasAliveBroker(NODE)) {
            if (System.nanoTime() > deadline) {
                throw new IOException("its controller does not end the last broker's session");
            }
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
    }

    /**
     * Aborts the hanging transactions that a power cut can leave if writes were not synced. Nothing else uses this
     * Kafka, so that is safe without an operator's decision.
     */
    private void abortHangingTransactions() {
        try (Admin admin =
                new KafkaClients(Settings.of(Map.of(Keys.KAFKA_SERVERS.key(), "127.0.0.1:" + port))).admin()) {
            for (int attempt = 1; ; attempt++) {
                try {
                    Set<String> topics =
                            KafkaClients.result(admin.listTopics(new ListTopicsOptions().listInternal(true))
                                    .names());
                    List<HangingTransactions.Open> aborted = new HangingTransactions(admin).abort(topics);
                    if (!aborted.isEmpty()) {
                        LOG.warn(
                                "aborted the transactions that a power cut left hanging in {}; the last seconds before it may be missing from history, or be there twice",
                                aborted.stream()
                                        .map(one -> one.partition().topic())
                                        .distinct()
                                        .sorted()
                                        .toList());
                    }
                    return;
                } catch (RetriableException e) {
                    if (attempt == 10) {
                        throw e;
                    }
                    LockSupport.parkNanos(Duration.ofMillis(500).toNanos());
                }
            }
        } catch (KafkaException e) {
            LOG.warn("cannot look for hanging transactions", e);
        }
    }

    private Properties config(InetSocketAddress quorum) throws IOException {
        String address = "127.0.0.1:" + quorum.getPort();
        Properties config = new Properties();
        config.load(new StringReader(TUNING));
        config.put("node.id", Integer.toString(NODE));
        config.put("log.dirs", folder.toString());
        config.put("listeners", "PLAINTEXT://127.0.0.1:" + port + "," + CONTROLLER + "://" + address);
        config.put("controller.listener.names", CONTROLLER);
        config.put("controller.quorum.voters", NODE + "@" + address);
        config.put("log.segment.bytes", Long.toString(SizeCap.segmentBytes(mostBytes, 128 << 20)));
        if (mostBytes != null) {
            // By default the files of what has been dropped would stay for up to six minutes.
            config.put("log.retention.check.interval.ms", "2000");
            config.put("log.initial.task.delay.ms", "2000");
            config.put("log.segment.delete.delay.ms", "2000");
        }
        if (sync) {
            // There is no replica, so only what is on disk survives a power cut. A transaction spans several files,
            // which the operating system would otherwise write to disk in any order.
            config.put("log.flush.interval.messages", "1");
            // Each sync also covers a partition's two index files, which costs little while they are unchanged.
            config.put("log.index.interval.bytes", "65536");
        }
        return config;
    }

    @Override
    public void close() {
        if (broker != null) {
            broker.shutdown();
        }
        if (controller != null) {
            controller.shutdown();
        }
    }
}
