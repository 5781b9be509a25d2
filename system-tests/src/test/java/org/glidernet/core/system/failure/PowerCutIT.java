package org.glidernet.core.system.failure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.client.Load;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.KafkaNode;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.process.Mosquitto;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** What is left when Kafka's files lose their ends, each at another place. */
@Order(2)
class PowerCutIT {
    private final Lab lab = new Lab();

    @AfterEach
    void stop() throws Exception {
        lab.close();
    }

    /** The image of a loop device holds only what has reached the disk. */
    @Test
    void aPowerCutLosesNothingThatWasInKafka() throws Exception {
        String image = lab.folder().resolve("image").toString();
        String disk = lab.newFolder("disk").toString();
        assumeTrue(
                lab.run("sh", "-c", "mkfs.ext4 -q \"$0\" 2G && mount -o loop \"$0\" \"$1\"", image, disk)
                                .exitCode()
                        == 0,
                "a loop device needs root");
        lab.own(() -> new ProcessBuilder("umount", "-l", disk).start().waitFor());
        Core core = lab.spawn("standalone", "data.dir=" + disk + "/data").ready();
        Load load = lab.own(new Load(core, "EPKA", 0xB00000));
        load.runFor(Duration.ofSeconds(3));
        Set<String> sent = load.finish();
        await().pollInterval(Duration.ofMillis(5)).until(() -> core.metric("ogn_messages_in_total") == sent.size());

        core.kill();
        lab.run(
                        "sh",
                        "-c",
                        "cp --sparse=always \"$0\" \"$0.cut\" && umount \"$1\" && mount -o loop \"$0.cut\" \"$1\"",
                        image,
                        disk)
                .succeeded();

        core.launch().ready().awaitHistory(sent);
    }

    @Test
    void aFolderThatWasNotSyncedIsRepairedAtTheStartAndNothingIsSentAgainOrSkipped() throws Exception {
        Mosquitto mosquitto = new Mosquitto(lab).spawn();
        Core brokers = lab.spawn("brokers", "embedded.kafka.sync=false").ready();
        List<String> shared = new ArrayList<>(mosquitto.coreSettings());
        shared.add("kafka.bootstrap.servers=" + brokers.kafkaServers());
        List<Core> services = List.of(
                lab.spawn("ingest-tcp", shared), lab.spawn("processors", shared), lab.start("sink-mqtt", shared));
        services.forEach(Core::ready);
        Subscriber feed = lab.own(new Subscriber(mosquitto.port(), "glidernet"));
        Load load = lab.own(new Load(services.get(0), "EPKA", 0xB00000));
        load.runFor(Duration.ofSeconds(4));
        Set<String> sent = load.finish();
        brokers.awaitHistory(sent);
        feed.awaitAll(sent);
        assertThat(services.get(2).stop()).isZero();
        Stream.of(services.get(0), services.get(1)).forEach(Core::kill);
        // Whether a cut leaves a transaction of processors hanging depends on its timing. This one always hangs.
        try (Producer<String, byte[]> producer = begin(brokers, "crashed", "ogn-processors-held-changelog")) {
            producer.commitTransaction();
        }
        await().until(() -> brokers.records("ogn-processors-held-changelog").size() == 1);
        brokers.kill();

        Path logs = brokers.dataFolder().resolve("kafka");
        Map<String, Integer> lostBatches = Map.of(
                "ogn-processors-held-changelog-0",
                1,
                "ogn-processors-seen-changelog-0",
                1,
                "ogn.positions-1",
                1,
                "ogn.feed-2",
                1,
                "ogn.feed-3",
                6,
                "ogn.raw-3",
                10,
                "__transaction_state-0",
                14);
        for (Map.Entry<String, Integer> lost : lostBatches.entrySet()) {
            dropBatches(logs.resolve(lost.getKey()), lost.getValue());
        }
        assertThat(brokers.launch().ready().log())
                .contains("aborted the transactions that a power cut left hanging in", "ogn-processors-held-changelog");

        // Each reader starts only when its log has grown past its old offset again.
        List<Message> fresh = Fixes.burst(0xC00000, 3_000);
        Set<String> expected = fresh.stream().map(Fixes::identity).collect(Collectors.toSet());
        lab.own(services.get(0).launch().ready().station("EPKP")).send(fresh);
        services.get(1).launch();
        await().pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> assertThat(brokers.history().stream()
                                .map(Fixes::identity)
                                .filter(expected::contains)
                                .count())
                        .isEqualTo(fresh.size()));
        services.get(2).launch();

        feed.awaitAll(expected);
        assertThat(feed.payloads()).hasSize(sent.size() + fresh.size());
        assertThat(brokers.history()).map(Fixes::identity).doesNotHaveDuplicates();
    }

    @Test
    void onAnotherKafkaProcessorsNamesAHangingTransactionAndRepairEndsOnlyThat() throws Exception {
        KafkaNode kafka = KafkaNode.alone(lab).spawn().ready();
        Core processors =
                lab.start("processors", KafkaNode.servers(List.of(kafka))).ready();
        assertThat(processors.stop()).isZero();
        try (Producer<String, byte[]> producer = begin(processors, "crashed", "ogn-processors-held-changelog")) {
            producer.commitTransaction();
        }
        // The commit returns before its marker is written.
        await().until(() -> processors.records("ogn-processors-held-changelog").size() == 1);
        kafka.kill();
        dropBatches(kafka.folder().resolve("data/ogn-processors-held-changelog-0"), 1);
        kafka.launch();

        processors.launch();
        await().ignoreExceptions()
                .untilAsserted(() -> assertThat(processors.get("/ready").body())
                        .contains("hangs in ogn-processors-held-changelog-0; run: ogn-core repair"));
        try (Producer<String, byte[]> healthy = begin(processors, "healthy", Topics.EVENTS)) {
            assertThat(lab.tool(processors, "repair", "--dry-run").succeeded())
                    .matches("hangs: ogn-processors-held-changelog-0, producer \\d+\n");
            assertThat(lab.tool(processors, "repair").succeeded())
                    .matches("aborted: ogn-processors-held-changelog-0, producer \\d+\n");
            healthy.commitTransaction();
        }

        processors.ready();
        assertThat(processors.records(Topics.EVENTS)).hasSize(1);
    }

    /** A transaction that has written one record, and is still open. */
    private static Producer<String, byte[]> begin(Core client, String id, String topic) {
        Producer<String, byte[]> producer = client.kafka().producer(Map.of("transactional.id", id));
        producer.initTransactions();
        producer.beginTransaction();
        KafkaClients.result(producer.send(new ProducerRecord<>(topic, 0, "key", new byte[1])));
        return producer;
    }

    private static void dropBatches(Path partition, int count) throws IOException {
        try (FileChannel log = FileChannel.open(
                partition.resolve("00000000000000000000.log"), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            ByteBuffer bytes = log.map(FileChannel.MapMode.READ_ONLY, 0, log.size());
            List<Integer> starts = new ArrayList<>();
            // A batch starts with its offset and its length.
            for (int at = 0; at < bytes.limit(); at += 12 + bytes.getInt(at + 8)) {
                starts.add(at);
            }
            log.truncate(starts.get(starts.size() - count));
        }
    }
}
