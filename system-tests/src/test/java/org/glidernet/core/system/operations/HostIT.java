package org.glidernet.core.system.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** What a host and its operator do to a Core: a small disk, a mount that runs no programs, and changed settings. */
@Order(2)
class HostIT {
    private final Lab lab = new Lab();

    @AfterEach
    void stop() throws Exception {
        lab.close();
    }

    @Test
    void itStartsWithItsDataOnAMountThatRunsNoPrograms() throws Exception {
        String disk = lab.newFolder("disk").toString();
        assumeTrue(
                lab.run("mount", "-t", "tmpfs", "-o", "noexec", "tmpfs", disk).exitCode() == 0, "a mount needs root");
        lab.own(() -> new ProcessBuilder("umount", "-l", disk).start().waitFor());

        Core core = lab.spawn("standalone", "data.dir=" + disk + "/data").ready();

        Message fix = Fixes.fix(1, Fixes.now());
        lab.own(core.station("EPKA")).send(fix);
        core.awaitHistory(Set.of(Fixes.identity(fix)));
    }

    @Test
    void aFloodIsRefusedByNameAlsoAfterARestartAndTheDataStaysWithinItsCap() throws Exception {
        Core core = lab.start(
                        "standalone",
                        "capacity.aircraft=1200",
                        "topics.partitions=6",
                        "topics.output-partitions=1",
                        "status.interval=500ms")
                .ready();
        long start = Fixes.now() - 1_000;
        lab.own(core.station("FAULTY"))
                .send(IntStream.range(0, 2_000)
                        .mapToObj(i -> Fixes.fix(0x100000 + i, start))
                        .toList());

        await().until(() -> core.metric("ogn_messages_rejected_total{reason=\"rate-limited\"}") == 1_196);
        await().untilAsserted(() -> assertThat(core.get("/api/status").body()).contains("new aircraft are refused"));
        await().untilAsserted(
                        () -> assertThat(core.get("/api/cores").body()).containsPattern("\"disk_days_left\":\\d"));
        assertThat(core.log())
                .containsOnlyOnce("room for 1,200; for more, raise the heap (-Xmx in JAVA_OPTS) or capacity.aircraft");
        assertThat(core.stop()).isZero();

        core.set("data.max-size=30MB").set("topics.retention=2d").launch().ready();
        StationClient faulty = lab.own(core.station("FAULTY"));
        faulty.send(IntStream.range(0, 2_000)
                .mapToObj(i -> Fixes.fix(0x100000 + i, start + 1))
                .toList());
        await().until(() -> core.metric("ogn_messages_rejected_total") == 1_196);

        checkTheChangedRetention(core);
        checkTheCap(core, start + 2);
    }

    private void checkTheChangedRetention(Core core) throws Exception {
        String command = "topics --apply topics.retention=2d";
        String[] difference = {
            Topics.POSITIONS, "the retention is 7d, but topics.retention is 2d", "ogn-core " + command
        };
        assertThat(core.log()).contains(difference);
        assertThat(lab.tool(core, "topics", "--check", "--set", "topics.retention=2d")
                        .errors())
                .contains(difference);
        assertThat(core.topicSetting(Topics.POSITIONS, "retention.ms")).isEqualTo("604800000");

        assertThat(lab.tool(core, (command + " --set topics.raw-retention=1h").split(" "))
                        .succeeded())
                .containsPattern("ogn.positions .* 2d  \\(was 7d\\)");

        await().until(() -> core.topicSetting(Topics.POSITIONS, "retention.ms").equals("172800000"));
        assertThat(core.topicSetting(Topics.RAW, "retention.ms")).isEqualTo("86400000");
    }

    /** Each comment is stored in the raw topic, the feed and history, and cannot be compressed. */
    private void checkTheCap(Core core, long start) throws Exception {
        Random random = new Random(1);
        List<Message> fixes = IntStream.range(0, 20_000)
                .mapToObj(i -> Fixes.fix(0xDD0000 + i % 20, start + i / 20, new BigInteger(4_000, random).toString(36)))
                .toList();
        lab.own(core.station("Honest")).send(fixes);
        await().until(() -> core.metric("ogn_messages_published_total{topic=\"ogn.positions\"}") == 20_804);

        await().pollInterval(Duration.ofSeconds(1))
                .ignoreExceptions()
                .until(() -> core.log().contains("the oldest history is dropped")
                        && Long.parseLong(lab.run("du", "-sm", core.dataFolder().toString())
                                        .succeeded()
                                        .split("\\s")[0])
                                <= 33);

        assertThat(core.history())
                .map(Fixes::identity)
                .contains(Fixes.identity(fixes.get(19_999)))
                .doesNotContain("flarm:100000@" + (start - 2));
    }
}
