package org.glidernet.core.system.privacy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.harness.data.Fixes.fix;
import static org.glidernet.core.system.harness.data.Fixes.flarm;
import static org.glidernet.core.system.harness.data.Fixes.now;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.process.Mosquitto;
import org.glidernet.core.system.harness.stub.FakePeer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What {@link PrivacyContractIT} leaves out: the key, the policy, and a choice that meets the map or a replay. Only {@code standalone} has the privacy settings. */
class PrivacyIT {
    private static final String KEY = "a long and secret key";
    private static final int PUBLIC = 0xDD0001;
    private static final int THEN_ANONYMOUS = 0xDD0003;
    private static final int UNREGISTERED = 0xDD0005;

    private final Lab lab = new Lab();
    private final long time = now();

    @AfterEach
    void stop() throws Exception {
        lab.close();
    }

    @Test
    void otherProcessesFollowThePolicyOfProcessorsAndNoToolMakesUpAKey() throws Exception {
        Path devices = lab.folder().resolve("devices.csv");

        Mosquitto mosquitto = new Mosquitto(lab).spawn();
        Core core = lab.start(
                "standalone",
                mosquitto.coreSettings(),
                "privacy.key.file=" + Files.writeString(lab.folder().resolve("key"), KEY + "\n"),
                "privacy.unregistered=anonymous",
                "devices.source=" + devices,
                "devices.refresh=1s");
        await().ignoreExceptions().until(() -> core.get("/ready").body().contains("the first device list"));

        await().alias("processors has announced its policy")
                .until(() -> !core.records(Topics.DEVICES).isEmpty());
        core.awaitPort(core.tcpPort());
        lab.own(core.station("EPKA"))
                .send(IntStream.rangeClosed(PUBLIC, UNREGISTERED)
                        .mapToObj(address -> fix(address, time, "hello"))
                        .toList());

        Lab.Result early = lab.tool(core, "export", "--receptions", "--set", "privacy.key=" + KEY);
        assertThat(early.exitCode()).isEqualTo(1);
        assertThat(early.errors()).contains("the first device list");
        assertThat(early.output()).isEmpty();
        await().until(() -> core.log().contains("not ready yet: waiting for the first device list"));

        choose(devices, "Y,Y", "Y,Y", "Y,Y", "Y,N");
        await().until(() -> onTheMap(core).size() == 5);
        // The second and the fourth opt out, and the fourth had a pseudonym until now.
        choose(devices, "Y,Y", "N,N", "Y,N", "N,N");
        await().untilAsserted(() -> assertThat(onTheMap(core))
                .containsExactlyInAnyOrder(flarm(PUBLIC).key(), pseudonym(UNREGISTERED)));

        String[] allowed = {flarm(PUBLIC).key(), pseudonym(THEN_ANONYMOUS), pseudonym(UNREGISTERED)};
        assertThat(objectIds(lab.tool(core, "export", "--set", "privacy.key=" + KEY)))
                .containsExactlyInAnyOrder(allowed);
        assertThat(objectIds(lab.tool(core, "export", "--receptions", "--set", "privacy.key=" + KEY)))
                .containsExactlyInAnyOrder(allowed);
        assertThat(lab.tool(core, "devices", "show", "DD0005").succeeded()).contains("privacy.unregistered=anonymous");

        assertToolsNeedTheKey(core);
        assertAPeerCanBeSentTheStatusAlone(core);
        assertARunningReplayHeedsAnOptOut(core, mosquitto, devices);
    }

    private void assertARunningReplayHeedsAnOptOut(Core core, Mosquitto mosquitto, Path devices) throws Exception {
        lab.own(core.station("LIDH")).send(fix(PUBLIC, time + 200));
        await().until(() -> core.history().size() == 7);
        Subscriber reader = lab.own(new Subscriber(mosquitto.port(), "replay"));
        Core replay = lab.spawn(
                "replay --speed 20 --object DD0001",
                mosquitto.coreSettings(),
                "kafka.bootstrap.servers=" + core.kafkaServers(),
                "privacy.key=" + KEY);
        reader.awaitFrom(flarm(PUBLIC), 2);

        // Its last position would now go out under a pseudonym, which the filter on its address would give away.
        choose(devices, "Y,N", "N,N", "Y,N", "N,N");

        assertThat(replay.awaitExit()).isZero();
        assertThat(replay.log()).contains("Replayed 2 messages");
    }

    private void assertToolsNeedTheKey(Core core) throws Exception {
        for (String call : List.of("export", "replay -o -", "export --set privacy.key=wrong")) {
            Lab.Result refused = lab.tool(core, call.split(" "));
            assertThat(refused.exitCode()).as(call).isEqualTo(2);
            assertThat(refused.errors()).contains("privacy.key");
            assertThat(refused.output()).isEmpty();
        }
        assertThat(core.records(Topics.SECRETS)).isEmpty();
    }

    private void assertAPeerCanBeSentTheStatusAlone(Core core) throws Exception {
        int port = Lab.freePort();
        FakePeer peer = lab.own(new FakePeer("Third", port));
        Core sink = lab.start(
                        "sink-peer",
                        "kafka.bootstrap.servers=" + core.kafkaServers(),
                        "peers=Third@127.0.0.1:" + port,
                        "peers.forward=false",
                        "status.interval=500ms")
                .ready();
        lab.own(core.station("EPKP")).send(fix(PUBLIC, time + 1));
        await().until(() -> core.history().size() == 6);

        long before = peer.statuses();
        await().until(() -> peer.statuses() > before + 1);
        assertThat(peer.fixes()).isEmpty();
        assertThat(sink.log()).contains("lacks the privacy.key");
    }

    /** Each choice is "tracked,identified", for the addresses from DD0001 on. */
    private static void choose(Path file, String... choices) throws IOException {
        Path draft = Files.write(
                file.resolveSibling("draft"),
                IntStream.range(0, choices.length)
                        .mapToObj(i -> "F,DD000" + (i + 1) + ",,,," + choices[i])
                        .toList());
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private String pseudonym(int address) {
        return new Pseudonyms(KEY.getBytes(UTF_8)).of(address, time).key();
    }

    private static List<String> onTheMap(Core core) throws Exception {
        return new ObjectMapper().readTree(core.get("/api/aircraft").body()).findValuesAsText("object_id");
    }

    private static List<String> objectIds(Lab.Result export) throws IOException {
        return new ObjectMapper()
                .readTree(export.succeeded().lines().collect(Collectors.joining(",", "[", "]")))
                .findValuesAsText("object_id");
    }
}
