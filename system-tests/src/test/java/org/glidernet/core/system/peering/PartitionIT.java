package org.glidernet.core.system.peering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.status.CoreDirectory;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.client.Load;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.stub.Relay;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Three peered Cores under load, of which C is cut off for a minute. */
@Order(1)
class PartitionIT {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<String> NAMES = List.of("A", "B", "C");
    private static final int C = 2;

    @AutoClose
    private final Lab lab = new Lab();

    private final List<Relay> toAndFromC = new ArrayList<>();
    private final List<Core> cores = new ArrayList<>();

    @Test
    void everyCoreEndsWithEachPositionOnceAndHasShownTheLinkGoAndComeBack() throws Exception {
        startMesh();
        List<Subscriber> readers = cores.stream()
                .map(core -> lab.own(new Subscriber(core.mqttPort(), "glidernet")))
                .toList();
        List<Load> loads = new ArrayList<>();
        for (int i = 0; i < NAMES.size(); i++) {
            loads.add(lab.own(new Load(cores.get(i), "Rx" + NAMES.get(i), 0xA00000 + 0x100000 * i)));
        }
        loads.get(0).runFor(Duration.ofSeconds(2));

        toAndFromC.forEach(Relay::swallow);
        // Each side of the cut takes its own copy for the first.
        Message heardOnBothSides = Fixes.fix(0xDD0001, Fixes.now());
        lab.own(cores.get(0).station("West")).send(heardOnBothSides);
        lab.own(cores.get(C).station("East")).send(heardOnBothSides);
        loads.get(0).runFor(Duration.ofMinutes(1));
        awaitCutLinks(link -> !link.get("linked").asBoolean()
                && !link.get("up").asBoolean()
                && link.get("link_lag_records").asLong() > 5_000);
        assertThat(link(0, 1).get("linked").asBoolean()).isTrue();
        toAndFromC.forEach(Relay::restore);

        Set<String> sent = new HashSet<>(Set.of(Fixes.identity(heardOnBothSides)));
        for (Load load : loads) {
            sent.addAll(load.finish());
        }
        awaitCutLinks(link -> isUp(link) && link.get("link_lag_records").asLong() == 0);
        for (int i = 0; i < NAMES.size(); i++) {
            Core core = cores.get(i);
            core.awaitHistory(sent);
            readers.get(i).awaitAll(sent);
            assertThat(readers.get(i).payloads()).hasSameSizeAs(sent);
            assertThat(core.metric("ogn_messages_rejected_total"))
                    .as("nothing loops")
                    .isZero();
            assertTheTopicShowedTheCut(core, i == C ? "A" : "C");
            await().untilAsserted(() -> assertThat(
                            List.of(receptions(core, "West"), receptions(core, "East"), receptions(core, "RxC")))
                    .containsExactly(1, 1, loads.get(C).sent().size()));
        }
    }

    private void startMesh() throws Exception {
        List<Integer> ports = Stream.generate(Lab::freePort).limit(NAMES.size()).toList();
        for (int from = 0; from < NAMES.size(); from++) {
            List<String> peers = new ArrayList<>();
            for (int to = 0; to < NAMES.size(); to++) {
                if (to != from) {
                    peers.add(NAMES.get(to) + "@127.0.0.1:"
                            + (from == C || to == C ? throughARelay(ports.get(to)) : ports.get(to)));
                }
            }
            cores.add(lab.start(
                    "standalone",
                    "core.name=" + NAMES.get(from),
                    "tcp.port=" + ports.get(from),
                    "peers=" + String.join(",", peers),
                    "status.interval=3s"));
        }
        cores.forEach(Core::ready);
        awaitCutLinks(PartitionIT::isUp);
    }

    private int throughARelay(int port) throws IOException {
        Relay relay = lab.own(new Relay(port));
        toAndFromC.add(relay);
        return relay.port();
    }

    private static boolean isUp(JsonNode link) {
        return link.path("linked").asBoolean() && link.path("up").asBoolean();
    }

    /** What one Core's console says of a peer. */
    private JsonNode link(int from, int to) throws Exception {
        return JSON.readTree(cores.get(from).get("/api/cores").body()).findParents("linked").stream()
                .filter(entry -> entry.get("name").asText().equals(NAMES.get(to)))
                .findFirst()
                .orElse(JSON.missingNode());
    }

    private void awaitCutLinks(Predicate<JsonNode> state) {
        await().pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> assertThat(List.of(link(0, C), link(1, C), link(C, 0), link(C, 1)))
                        .allMatch(state));
    }

    private static void assertTheTopicShowedTheCut(Core core, String peer) {
        CoreDirectory directory = new CoreDirectory(Settings.of(Map.of()));
        StringBuilder states = new StringBuilder();
        for (ConsumerRecord<String, byte[]> record : core.records(Topics.CORES)) {
            directory.add(record);
            directory.entries(Instant.ofEpochMilli(record.timestamp())).stream()
                    .filter(entry -> entry.name().equals(peer) && entry.linkLag() != null)
                    .forEach(entry -> states.append(entry.linked() ? "u" : entry.linkLag() > 5_000 ? "D" : "d"));
        }
        assertThat(states).as("up, then down with a lag, then up").matches(".*u.*D.*u");
    }

    private static int receptions(Core core, String station) throws Exception {
        return JSON.readTree(core.get("/api/stations/" + station + "/coverage").body())
                .path("receptions")
                .asInt();
    }
}
