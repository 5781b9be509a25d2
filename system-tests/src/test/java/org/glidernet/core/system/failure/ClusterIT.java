package org.glidernet.core.system.failure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.glidernet.core.schemas.AircraftPosition;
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

/** Separate services on three Kafka brokers and Mosquitto, under load while parts of it fail. */
@Order(1)
class ClusterIT {
    private static final boolean LONG = Boolean.getBoolean("ogn.long");
    private static final int ROUNDS = LONG ? 3 : 1;

    private final Lab lab = new Lab();
    private Subscriber feed;
    private Load load;

    @AfterEach
    void stop() throws Exception {
        lab.close();
    }

    @Test
    void noFailureLosesAFixOrPutsOneIntoHistoryTwice() throws Exception {
        Mosquitto mosquitto = new Mosquitto(lab).spawn();
        List<KafkaNode> kafka = startKafka();
        List<String> shared = new ArrayList<>(mosquitto.coreSettings());
        shared.addAll(
                List.of(KafkaNode.servers(kafka), "topics.replication=3", "topics.partitions=2", "status.interval=2s"));
        Core tcp = lab.start("ingest-tcp", shared, "core.name=tcp").ready();
        Core processorA = lab.start("processors", shared, "core.name=processors-a");
        Core sinkA = lab.start("sink-mqtt", shared, "core.name=sink-a").ready();
        processorA.ready();
        feed = lab.own(Subscriber.lasting(mosquitto.port()));
        load = lab.own(new Load(tcp, "EPKA", 0xB00000));
        lab.tool(tcp, "delay", "set", "B00007", "5s").succeeded();

        Core processorB = lab.spawn("processors", shared, "core.name=processors-b");
        Core sinkB = lab.spawn("sink-mqtt", shared, "core.name=sink-b").ready();
        processorB.ready();
        awaitRecovery("instances were added");
        assertThat(List.of(processorA.stop(), sinkA.stop())).containsOnly(0);
        Stream.of(processorA.launch(), sinkA.launch()).forEach(Core::ready);
        awaitRecovery("instances were restarted");
        assertThat(feed.identities()).as("a rolling restart repeats nothing").doesNotHaveDuplicates();

        for (int round = 0; round < ROUNDS; round++) {
            if (round > 0) {
                kafka.get(round - 1).launch();
                Stream.of(processorB.spawn(), sinkB.spawn()).forEach(Core::ready);
                awaitInSync(tcp);
                mosquitto.stop();
                mosquitto.spawn();
                awaitRecovery("the MQTT broker was restarted");
            }
            processorB.kill();
            sinkB.kill();
            awaitRecovery("a processor and a sink were killed");
            kafka.get(round).kill();
            awaitRecovery("a Kafka broker was killed");
        }

        Set<String> sent = load.finish();
        feed.awaitAll(sent);
        feed.assertEachAircraftInOrder();

        tcp.awaitHistory(sent);
        assertThat(feed.from(Fixes.flarm(0xB00007)).stream()
                        .map(message -> ((AircraftPosition) message.body()).delayS())
                        .dropWhile(Objects::isNull))
                .as("once set, the delay holds on every instance")
                .containsOnly(5);
        assertThat(tcp.topicSetting("ogn-processors-seen-changelog", "min.insync.replicas"))
                .isEqualTo("2");
        await().untilAsserted(() -> {
            Map<String, Boolean> up = new TreeMap<>();
            new ObjectMapper()
                    .readTree(lab.tool(tcp, "status", "--json").succeeded())
                    .forEach(core ->
                            up.put(core.get("name").asText(), core.get("up").asBoolean()));
            assertThat(up)
                    .containsKeys("processors-a", "sink-a")
                    .containsEntry("tcp", true)
                    .containsEntry("processors-b", false)
                    .containsEntry("sink-b", false);
        });
        System.out.println("Counted " + sent.size() + " fixes, with "
                + (feed.payloads().size() - sent.size()) + " repeats on MQTT");

        assertReadinessFollowsReplicas(tcp, processorA);
    }

    /** One broker is down, so a topic that needs all three takes no record. */
    private static void assertReadinessFollowsReplicas(Core tcp, Core processors) throws Exception {
        tcp.setTopicSetting(Topics.POSITIONS, "min.insync.replicas", "3");
        await().untilAsserted(() ->
                assertThat(processors.get("/ready").body()).contains("ogn.positions has 2 of the 3 in-sync replicas"));
        assertThat(tcp.status("/ready")).isEqualTo(200);
        tcp.setTopicSetting(Topics.RAW, "min.insync.replicas", "3");
        await().untilAsserted(
                        () -> assertThat(tcp.get("/ready").body()).contains("ogn.raw has 2 of the 3 in-sync replicas"));
    }

    /** A node that a round kills needs a process of its own. */
    private List<KafkaNode> startKafka() throws Exception {
        List<KafkaNode> nodes = KafkaNode.cluster(lab, 3);
        for (KafkaNode victim : nodes.subList(0, ROUNDS)) {
            victim.spawn();
        }
        for (KafkaNode survivor : nodes.subList(ROUNDS, 3)) {
            survivor.launch();
        }
        nodes.forEach(KafkaNode::ready);
        return nodes;
    }

    /** Waits until fixes that are sent from now on arrive, in every partition. */
    private void awaitRecovery(String after) {
        long start = System.nanoTime();
        load.runFor(Duration.ofSeconds(1));
        Set<String> sent = load.sent();
        sent.removeIf(fix -> fix.contains("B00007"));
        feed.awaitAll(sent);
        System.out.printf("The feed was whole again %.1f s after %s%n", (System.nanoTime() - start) / 1e9, after);
        load.runFor(Duration.ofSeconds(LONG ? 10 : 0));
    }

    private static void awaitInSync(Core client) {
        try (Admin admin = client.kafka().admin()) {
            await().ignoreExceptions()
                    .until(() -> admin
                            .describeTopics(admin.listTopics(
                                            new org.apache.kafka.clients.admin.ListTopicsOptions().listInternal(true))
                                    .names()
                                    .get())
                            .allTopicNames()
                            .get()
                            .values()
                            .stream()
                            .flatMap(topic -> topic.partitions().stream())
                            .allMatch(partition -> partition.isr().size() == 3));
        }
    }
}
