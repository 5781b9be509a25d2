package org.glidernet.core.system.failure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.harness.data.Fixes.fix;
import static org.glidernet.core.system.harness.data.Fixes.flarm;
import static org.glidernet.core.system.harness.data.Fixes.now;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.config.ConfigResource;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.client.Load;
import org.glidernet.core.system.harness.client.RawMqtt;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

@Order(1)
class RestartIT {
    private final Lab lab = new Lab();

    @AfterEach
    void stop() throws Exception {
        lab.close();
    }

    @Test
    void aStopDrainsAndTheNextStartRemembers() throws Exception {
        Core core = lab.spawn("standalone", "embedded.mqtt.stations=LIDH:s3cret", "kafka.num.stream.threads=2")
                .ready();
        assertThat(lab.tool(core, "topics", "--check").succeeded())
                .as("a partition for each stream thread")
                .containsPattern("ogn.raw +2 ");
        assertThat(core.ownLog()).as("the libraries start in silence").doesNotContain("org.apache");
        Subscriber feed = lab.own(new Subscriber(core.mqttPort(), "glidernet"));
        List<Message> burst = Fixes.burst(0xB00000, 5_000);
        lab.own(core.station("BUSY")).send(burst.subList(0, 4_000));
        lab.own(RawMqtt.station(core.mqttPort())).publishAll(burst.subList(4_000, 5_000));

        assertThat(core.stop()).isZero();
        await().until(() -> feed.payloads().size() == burst.size());
        assertThat(core.ownLog()).doesNotContain("WARN", "ERROR");
        assertThat(core.dataFolder().resolve("state/Core1/ogn-processors")).doesNotExist();

        // Local state of any age is stale: the changelog may have dropped a removal since.
        Path stale = Files.createDirectories(core.dataFolder().resolve("state/Core1/ogn-processors/3_0/rocksdb/held"));
        Files.writeString(stale.resolve("CURRENT"), "stale");
        core.spawn().ready();
        assertThat(core.ownLog()).doesNotContain("WARN", "ERROR");
        assertThat(stale.resolve("CURRENT")).content().startsWith("MANIFEST");
        Subscriber later = lab.own(new Subscriber(core.mqttPort(), "glidernet"));
        Message fresh = fix(0xB00000, now() + 5);
        try (StationClient station = core.station("OTHER")) {
            station.send(List.of(burst.get(0), fresh));
        }
        assertThat(later.awaitFrom(fresh.source(), 1)).map(Fixes::identity).containsExactly(Fixes.identity(fresh));
        assertThat(core.metric("ogn_messages_out_total"))
                .as("nothing is published again")
                .isLessThanOrEqualTo(1);

        try (Admin admin = core.kafka().admin()) {
            admin.createPartitions(Map.of(Topics.RAW, NewPartitions.increaseTo(7)))
                    .all()
                    .get();
        }
        core.stop();
        assertThat(core.launch().awaitExit()).isEqualTo(1);
        assertThat(core.log()).contains("ogn.raw has 7 partitions, but the state in");
    }

    @Test
    void killsLoseNothingThatWasInKafkaNorAHeldPositionNorADeadline() throws Exception {
        Core core = lab.spawn("standalone", "events.timeout=10s", "topics.partitions=6");
        // During its first start: once Kafka has its folder, and at a seeded moment after that.
        await().pollInterval(Duration.ofMillis(5))
                .until(() -> Files.exists(core.dataFolder().resolve("kafka")));
        core.kill();
        core.spawn();
        await().pollInterval(Duration.ofMillis(5))
                .until(() -> Files.exists(core.dataFolder().resolve("kafka/ogn.raw-" + new Random(1).nextInt(6))));
        core.kill();
        core.spawn().ready();

        lab.tool(core, "delay", "set", "flarm:DD0001", "45m").succeeded();
        assertThat(lab.tool(core, "delay", "list").succeeded()).isEqualTo("DD0001  45m\n");
        StationClient station = core.station("EPKA");
        station.send(List.of(fix(0xDD0001, now()), fix(0xDD0002, now())));
        await().until(() -> !core.records("ogn-processors-held-changelog").isEmpty()
                && !core.history().isEmpty());
        station.send(Fixes.burst(0xB00000, 10_000));
        await().until(() -> core.metric("ogn_messages_in_total") > 2_000);
        core.kill();
        station.close();

        core.launch().ready();
        List<String> expected = core.records(Topics.RAW).stream()
                .map(record -> Fixes.identity(MessageCodec.decode(record.value())))
                .toList();
        core.awaitHistory(
                expected.stream().filter(fix -> !fix.contains("DD0001")).collect(Collectors.toSet()));
        await().until(() -> core.records(Topics.EVENTS).stream()
                .anyMatch(record -> record.key().equals("flarm:DD0002")));

        Subscriber feed = lab.own(new Subscriber(core.mqttPort(), "glidernet"));
        lab.tool(core, "delay", "set", "DD0001", "2s").succeeded();
        assertThat(((AircraftPosition) feed.awaitFrom(flarm(0xDD0001), 1).get(0).body()).delayS())
                .isEqualTo(2);
        assertThat(lab.tool(core, "delay", "clear", "--all").errors()).contains("DD0001");
    }

    /** History is sent later than the feed, and with one callback for all its records. */
    @Test
    void historyThatKafkaRefusesEndsTheProcessAndIsWrittenOnceAtTheNextStart() throws Exception {
        Core brokers = lab.start("brokers").ready();
        Core core = lab.start("standalone", "kafka.bootstrap.servers=" + brokers.kafkaServers())
                .ready();
        List<Message> burst = Fixes.burst(0xB00000, 100);
        setLargestBatch(core, "100");

        lab.own(core.station("EPKA")).send(burst);

        assertThat(core.awaitExit()).isEqualTo(1);
        assertThat(core.log()).contains("processors cannot go on");
        setLargestBatch(core, "1000000");
        core.launch().ready().awaitHistory(burst.stream().map(Fixes::identity).collect(Collectors.toSet()));
    }

    private static void setLargestBatch(Core core, String bytes) throws Exception {
        try (Admin admin = core.kafka().admin()) {
            admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, Topics.POSITIONS),
                            List.of(new AlterConfigOp(
                                    new ConfigEntry("max.message.bytes", bytes), AlterConfigOp.OpType.SET))))
                    .all()
                    .get();
        }
        await().until(() ->
                core.topicSetting(Topics.POSITIONS, "max.message.bytes").equals(bytes));
    }

    @Test
    void aFullDiskStopsItClearlyAndDamagesNothing() throws Exception {
        Path disk = lab.newFolder("disk");
        assumeTrue(
                lab.run("mount", "-t", "tmpfs", "-o", "size=160m", "tmpfs", disk.toString())
                                .exitCode()
                        == 0,
                "mounting a small disk needs root");
        lab.own(() ->
                new ProcessBuilder("umount", "-l", disk.toString()).start().waitFor());
        Core core = lab.spawn("standalone", "data.dir=" + disk.resolve("data")).ready();
        Load load = lab.own(new Load(core, "EPKA", 0xB00000));
        load.runFor(Duration.ofSeconds(1));
        Set<String> sent = load.finish();

        Path filler =
                Files.write(disk.resolve("filler"), new byte[(int) disk.toFile().getUsableSpace() - (30 << 20)]);
        assertThat(core.awaitExit()).isEqualTo(1);
        assertThat(core.log()).contains("ogn-core: data.dir: the disk of " + disk.resolve("data") + " is full");

        Files.delete(filler);
        core.launch().ready().awaitHistory(sent);
    }
}
