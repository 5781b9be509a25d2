package org.glidernet.core.system.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.config.ClientFile;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.process.SharedCore;
import org.glidernet.core.system.harness.stub.WebStub;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What a process says and checks when it starts. */
@ExtendWith(SharedCore.class)
class StartIT {
    private final Core core = SharedCore.get();

    @AutoClose
    private final Lab lab = new Lab();

    @Test
    void itSaysWhereToConnectInAFewLines() {
        assertThat(core.ownLog().lines().filter(line -> !line.matches("\\d{4}-.*")))
                .hasSizeBetween(4, 8)
                .anyMatch(line -> line.contains("TCP 127.0.0.1:" + core.tcpPort()))
                .anyMatch(line -> line.contains("-p " + core.mqttPort()));
        assertThat(core.ownLog())
                .doesNotContain(ClientFile.read(core.dataFolder()).get("mqtt.password"));
    }

    @Test
    void otherProcessesAreToldWhatSuitsAKafkaThatSyncs() {
        assertThat(ClientFile.read(core.dataFolder()))
                .containsEntry("kafka.max.in.flight.requests.per.connection", "1");
    }

    @Test
    void itListensOnLoopbackOnly() {
        for (String port : List.of("http.port", "tcp.port", "embedded.kafka.port", "embedded.mqtt.port")) {
            // A server that listens on every address would answer on this one too.
            assertThatThrownBy(() -> new Socket("127.0.0.2", core.port(port)).close())
                    .as(port)
                    .isInstanceOf(IOException.class);
        }
    }

    @Test
    void aTakenPortOrFolderGivesOneLine() throws Exception {
        Core samePort = lab.spawn("standalone", "embedded.mqtt.port=" + core.mqttPort());
        Core sameFolder = lab.spawn("standalone", "data.dir=" + core.dataFolder());

        assertThat(List.of(samePort.awaitExit(), sameFolder.awaitExit())).containsOnly(1);
        assertThat(samePort.log())
                .isEqualTo("ogn-core: embedded.mqtt.port: cannot listen on 127.0.0.1:" + core.mqttPort()
                        + ": Address already in use\n");
        assertThat(sameFolder.log())
                .isEqualTo("ogn-core: data.dir: " + core.dataFolder() + " is in use by another ogn-core\n");
    }

    @Test
    void topicsThatDoNotFitAreRefused() throws Exception {
        assertThat(lab.tool(core, "topics", "--check").succeeded())
                .containsPattern("ogn.raw +6 +1 +1d")
                .containsPattern("ogn.feed +1 +1 +7d")
                .containsPattern("ogn.devices +1 +1 +compacted");
        Core misfit = lab.start("ingest-tcp", "data.dir=" + core.dataFolder(), "topics.partitions=3");

        assertThat(misfit.awaitExit()).isEqualTo(1);
        assertThat(misfit.log()).contains("ogn.raw has 6 partitions, but topics.partitions is 3");
    }

    @Test
    void aNamesakeIsTurnedAwayAndTheFirstCarriesOn() throws Exception {
        Core namesake = lab.start("sink-mqtt", "data.dir=" + core.dataFolder(), "core.name=Core1");

        assertThat(namesake.awaitExit()).isEqualTo(1);
        assertThat(namesake.ownLog())
                .isEqualTo("ogn-core: another process is running with core.name=Core1; give each process its own");
        assertThat(core.status("/ready")).isEqualTo(200);
    }

    @Test
    void areaTopicsAreRefusedForTheEmbeddedBroker() throws Exception {
        Core refused = lab.start("standalone", "mqtt.area-topics=true");

        assertThat(refused.awaitExit()).isEqualTo(2);
        assertThat(refused.log()).contains("mqtt.area-topics is for a broker of your own");
    }

    @Test
    void aCoreThatHasBeenGoneForSevenDaysLeavesTheListWhenAProcessStarts() throws Exception {
        Duration week = Duration.ofDays(7);
        core.kafka().write(List.of(status("Gone", week.plusHours(1)), status("Away", week.minusHours(1))));

        Core newcomer = lab.start("ingest-tcp", "data.dir=" + core.dataFolder(), "core.name=New");
        await().until(() -> core.records(Topics.CORES).stream()
                .anyMatch(record -> record.key().equals("core:New")));
        newcomer.stop();

        assertThat(lab.tool(core, "status").succeeded())
                .containsPattern("Away +core +down")
                .doesNotContain("Gone");
    }

    private ProducerRecord<String, byte[]> status(String name, Duration age) {
        ObjectId id = new ObjectId.Core(name);
        Body status =
                MessageCodec.decode(core.records(Topics.CORES).get(0).value()).body();
        return new ProducerRecord<>(
                Topics.CORES,
                null,
                Instant.now().minus(age).toEpochMilli(),
                id.key(),
                MessageCodec.encode(Message.from(id, status)));
    }

    @Test
    void aRebuildNeedsBothItsSettings() throws Exception {
        for (String alone : List.of("processors.application-id=again", "processors.output-prefix=again")) {
            Core lone = lab.start("processors", "kafka.bootstrap.servers=" + core.kafkaServers(), alone);

            assertThat(lone.awaitExit()).as(alone).isEqualTo(2);
            assertThat(lone.log()).contains("change both");
        }
    }

    @Test
    void aRegistrysRefusalEndsProcessorsWithItsReason() throws Exception {
        WebStub registry = lab.own(new WebStub(401, "{\"message\": \"Wrong login\"}"));

        Core refused = lab.start(
                "processors",
                "kafka.bootstrap.servers=" + core.kafkaServers(),
                "processors.application-id=again",
                "processors.output-prefix=again",
                "schema.registry.url=" + registry.url());

        assertThat(refused.awaitExit()).isEqualTo(1);
        assertThat(refused.log()).contains("did not register again.positions-value (HTTP 401): Wrong login");
    }
}
