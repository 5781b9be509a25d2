package org.glidernet.core.system.aprs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.aprs.server.Passcode;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationStatus;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.client.AprsClient;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** {@code serve-aprs} and the bridge's way up, with clients and an upstream of the test's own. */
@Order(2)
class AprsServerIT {
    private final Lab lab = new Lab();
    private final long now = Fixes.now();

    @AfterEach
    void stop() throws Exception {
        lab.close();
    }

    @Test
    void anUploadToOneInstanceReachesTheReadersOfBothOnceThroughAKillOfProcessors() throws Exception {
        Core brokers = lab.start("brokers").ready();
        String kafka = "kafka.bootstrap.servers=" + brokers.kafkaServers();
        Core processors = lab.spawn("processors", kafka);
        Core first = lab.start("serve-aprs", kafka, "core.name=first");
        Core second = lab.start("serve-aprs", kafka, "core.name=second");
        Stream.of(processors, first, second).forEach(Core::ready);
        List<AprsClient> readers = List.of(
                lab.own(AprsClient.reader(first, Core.APRS_FULL_PORT, "")),
                lab.own(AprsClient.reader(second, Core.APRS_FILTER_PORT, "r/47.5/8.25/10")),
                lab.own(AprsClient.reader(second, Core.APRS_CLEAN_PORT, "t/p")));
        AprsClient station = lab.own(AprsClient.uploader(first, "Rx1"));
        List<String> lines = IntStream.range(0, 6_000)
                .mapToObj(i ->
                        AprsClient.fix("FLR" + Addresses.hex(0xDD0000 + i % 100), "Rx1", now - 60 + i / 100, "n" + i))
                .toList();

        station.send(lines.subList(0, 4_000).toArray(String[]::new));
        await().pollInterval(Duration.ofMillis(5))
                .until(() -> !readers.get(1).lines().isEmpty());
        processors.kill();
        station.send(lines.subList(4_000, 6_000).toArray(String[]::new));
        station.close();
        processors.launch();

        for (AprsClient reader : readers) {
            await().until(() -> new HashSet<>(reader.lines()).containsAll(lines));
            assertThat(byAircraft(reader.lines())).isEqualTo(byAircraft(lines));
        }
        assertAStopLosesNothingThatWasSent(first, readers.get(1));
        assertAStalledReaderIsCutOffAndCostsAnotherNothing(second);
        assertTheOtherBridgeTakesOver(kafka, second);
    }

    private void assertAStopLosesNothingThatWasSent(Core server, AprsClient readerElsewhere) throws Exception {
        String last = AprsClient.fix("FLRAA0001", "Rx3", Fixes.now(), "the last");
        AprsClient station = lab.own(AprsClient.uploader(server, "Rx3"));
        // At its rate, the station would need 20 s for these comments.
        station.send(("#" + "-".repeat(10) + "\n").repeat(40_000) + "#\n".repeat(80_000), last);

        assertThat(server.stop()).isZero();
        await().until(() -> readerElsewhere.lines().contains(last));
    }

    private void assertAStalledReaderIsCutOffAndCostsAnotherNothing(Core server) throws Exception {
        Socket stalled = lab.own(new Socket(InetAddress.getLoopbackAddress(), server.port(Core.APRS_FULL_PORT)));
        stalled.getOutputStream().write("user Stalled\r\n".getBytes(UTF_8));
        await().until(() -> server.get("/status.json").body().contains("Stalled"));
        AprsClient sound = lab.own(AprsClient.reader(server, Core.APRS_FULL_PORT, ""));

        for (int sent = 0; server.metric("ogn_limits_reached_total{limit=\"slow-reader\"}") == 0; sent += 4_000) {
            assertThat(sent).isLessThan(60_000);
            server.kafka()
                    .write(IntStream.range(sent, sent + 4_000)
                            .mapToObj(i -> published("A>X,qAS,B:>" + i + " " + "x".repeat(480), false, 0))
                            .toList());
            sound.awaitLines(sent + 4_000);
        }
        await().until(() -> !server.get("/status.json").body().contains("Stalled"));
        assertThat(server.metric("ogn_limits_reached_total{limit=\"slow-reader\"}"))
                .isEqualTo(1);
    }

    /** A record as processors would have written it that long ago. */
    private static ProducerRecord<String, byte[]> published(String line, boolean own, long ageMs) {
        return new ProducerRecord<>(
                Topics.APRS,
                null,
                System.currentTimeMillis() - ageMs,
                "aprs",
                RelayedLine.of(AprsLine.parse(line), 0, own).toBytes());
    }

    /** Of two bridges, one loses its upstream for good. */
    private void assertTheOtherBridgeTakesOver(String kafka, Core server) throws Exception {
        List<AprsClient> upstreams = new ArrayList<>();
        for (String login : List.of("Club-1", "Club-2")) {
            try (ServerSocket port = new ServerSocket(Lab.freePort(), 1, InetAddress.getLoopbackAddress())) {
                port.setSoTimeout((int) Lab.PATIENCE.toMillis());
                Core bridge = lab.start(
                        "ingest-aprs",
                        kafka,
                        "core.name=" + login,
                        "aprs.upstream=127.0.0.1:" + port.getLocalPort(),
                        "aprs.login=" + login,
                        "aprs.passcode=1");
                AprsClient upstream = lab.own(new AprsClient(port.accept()));
                upstream.send("# logresp " + login + " verified, server UP");
                upstreams.add(upstream);
                bridge.ready();
            }
        }
        upstreams.get(0).close();
        String tooOld = "Rx2>X,TCPIP*,qAC,CORE1:>old";
        server.kafka().write(published(tooOld, true, 61_000));
        List<String> lines = Stream.concat(
                        IntStream.range(0, 50)
                                .mapToObj(i ->
                                        AprsClient.fix("FLR" + Addresses.hex(0xEE0000 + i), "Rx2", Fixes.now(), "")),
                        Stream.of(tooOld.replace("old", "new")))
                .toList();
        lab.own(AprsClient.uploader(server, "Rx2")).send(lines.toArray(String[]::new));

        await().until(() -> upstreams.get(1).lines().containsAll(lines));
        assertThat(upstreams.get(1).lines()).doesNotContain(tooOld);
    }

    private static Map<String, List<String>> byAircraft(List<String> lines) {
        return lines.stream().collect(Collectors.groupingBy(line -> line.substring(0, 9)));
    }

    @Test
    void aCoreServesItsStationsAndPassesOnlyThemUpstream() throws Exception {
        ServerSocket upstreamPort = lab.own(new ServerSocket(Lab.freePort(), 5, InetAddress.getLoopbackAddress()));
        upstreamPort.setSoTimeout((int) Lab.PATIENCE.toMillis());
        List<String> uplink = List.of(
                "aprs.upstream=127.0.0.1:" + upstreamPort.getLocalPort(),
                "aprs.login=Club",
                "aprs.passcode=" + Passcode.of("Club"));
        Path devices = Files.writeString(lab.folder().resolve("devices.csv"), "F,DD0002,,,,N,N\nF,DD0003,,,,Y,N\n");
        // With one partition, a line that has come out shows that all before it have been judged.
        Core core = lab.start(
                "standalone",
                uplink,
                "standalone.with=serve-aprs",
                "devices.source=" + devices,
                "topics.partitions=1",
                "status.interval=500ms");
        AprsClient upstream = lab.own(new AprsClient(upstreamPort.accept()));
        upstream.send("# logresp Club verified, server UP");
        core.ready();
        AprsClient reader = lab.own(AprsClient.reader(core, Core.APRS_FULL_PORT, ""));
        Subscriber feed = lab.own(new Subscriber(core.mqttPort(), "glidernet"));
        String uploaded = AprsClient.fix("FLRDD0001", "Rx1", now, "K\u00f6ln");
        String foreign = AprsClient.fix("FLRDD0005", "Far", now, "");

        upstream.send(foreign);
        lab.own(AprsClient.uploader(core, "OGNDD0002")).send(AprsClient.fix("OGNDD0002", "Rx1", now, "id07DD0002"));
        lab.own(AprsClient.uploader(core, "Rx1"))
                .send(AprsClient.fix("FLRDD0003", "Rx1", now, ""), "A>X,NOGATE:>a", uploaded);
        ObjectId longName = new ObjectId.Station("Long_Mountain");
        lab.own(core.station("Long_Mountain"))
                .send(List.of(Fixes.fix(0xDD0004, now), Message.from(longName, new StationStatus(now, "v1"))));

        reader.awaitLines(5);
        List<String> passedUp = upstream.awaitLines(4).stream().skip(1).toList();
        upstream.send(passedUp.toArray(String[]::new));
        upstream.send("Far>X,qAC,UP:>120000h the last");
        await().until(() -> reader.lines().stream().anyMatch(line -> line.endsWith("the last")));

        assertThat(upstream.lines().get(0)).startsWith("user Club pass " + Passcode.of("Club") + " vers ogn-core");
        assertThat(passedUp)
                .hasSize(3)
                .contains(uploaded)
                .anyMatch(line -> line.startsWith("FLRDD0004>APRS,qAS,LongM"));
        assertThat(reader.lines())
                .hasSize(6)
                .contains(foreign)
                .containsAll(passedUp)
                .anyMatch(line -> line.startsWith("RND"));
        assertThat(feed.awaitFrom(Fixes.flarm(0xDD0001), 1).get(0).receiver()).isEqualTo(new ObjectId.Station("Rx1"));
        assertTheOperatorSeesTheClients(core);
        assertThat(reader.lines()
                        + core.get("/status.json").body()
                        + core.get("/api/stations").body()
                        + core.log())
                .doesNotContain("DD0002", "DD0003");
        await().until(() -> reader.comments().stream()
                .anyMatch(line -> line.matches(
                        "# aprsc ogn-core-\\S+ .* GMT CORE1 127.0.0.1:" + core.port(Core.APRS_FULL_PORT))));

        lab.start("ingest-aprs", uplink, "kafka.bootstrap.servers=" + core.kafkaServers());
        lab.own(new AprsClient(upstreamPort.accept())).send("# logresp Club verified, server UP");
        assertThat(core.awaitExit()).isEqualTo(1);
        assertThat(core.log()).contains("another ingest-aprs has started with aprs.login=Club");
    }

    private void assertTheOperatorSeesTheClients(Core core) throws Exception {
        await().untilAsserted(() -> {
            assertThat(core.get("/api/cores").body()).contains("\"aprs_readers\":1,\"aprs_uploaders\":2");
            assertThat(core.get("/api/stations/Rx1").body()).contains("NOGATE");
        });
        assertThat(core.metric("ogn_connections{transport=\"aprs-uploader\"}")).isEqualTo(2);
        assertThat(core.get("/status.json").body())
                .contains("\"username\":\"Rx1\"")
                .doesNotContain("127.0.0.1");
        assertThat(lab.tool(core, "rejected", "--station", "Rx1").succeeded())
                .contains("forbid passing", "in: A>X,NOGATE:>a");
    }
}
