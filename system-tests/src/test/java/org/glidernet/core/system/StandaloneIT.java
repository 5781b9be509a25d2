package org.glidernet.core.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.Fixes.fix;
import static org.glidernet.core.system.Fixes.flarm;
import static org.glidernet.core.system.Fixes.now;

import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glidernet.core.runtime.config.ClientFile;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.LoginRefusedException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** One {@code standalone} as stations, subscribers and an operator meet it. Each test has aircraft of its own. */
class StandaloneIT {
    private static final Lab LAB = new Lab();

    private static Core core;
    private static Subscriber feed;

    @BeforeAll
    static void start() throws IOException {
        core = LAB.start(
                        "standalone",
                        "embedded.mqtt.stations=LIDH:s3cret,Site.1:dot",
                        "events.timeout=4s",
                        "tcp.deny=BANNED*")
                .ready();
        feed = LAB.own(new Subscriber(core.mqttPort(), "glidernet"));
    }

    @AfterAll
    static void stop() throws Exception {
        LAB.close();
    }

    @Test
    void itSaysWhereToConnectInAFewLines() {
        assertThat(core.ownLog().lines().takeWhile(line -> !line.matches("\\d{4}-.*")))
                .hasSizeBetween(4, 8)
                .anyMatch(line -> line.contains("TCP 127.0.0.1:" + core.tcpPort()))
                .anyMatch(line -> line.contains("-p " + core.mqttPort()));
        assertThat(core.ownLog())
                .doesNotContain("org.apache", ClientFile.read(core.dataFolder()).get("mqtt.password"));
    }

    @Test
    void aFixReachesTheFeedHistoryAndTailOnceWithItsDistance() throws Exception {
        long time = now();
        try (StationClient north = core.station("NORTH");
                StationClient south = core.station("SOUTH")) {
            north.send(Message.from(north.id(), new StationPosition(time, Coordinates.ofDegrees(47.6, 8.25), 500)));
            await().until(() -> core.records(Topics.STATION_SITES).stream()
                    .anyMatch(record -> record.key().equals("station:NORTH")));
            // The site reaches the global store a moment after its topic.
            await().until(() -> {
                north.send(fix(0xA00000, now()));
                return feed.from(flarm(0xA00000)).stream()
                        .anyMatch(message ->
                                ((AircraftPosition) message.body()).enrichment().distanceM() != null);
            });
            north.send(fix(0xA00001, time, "id06A00001 +198fpm"));
            feed.awaitFrom(flarm(0xA00001), 1);
            south.send(List.of(fix(0xA00001, time), fix(0xA00001, time + 1)));

            assertThat(feed.awaitFrom(flarm(0xA00001), 2))
                    .extracting(Message::receiver)
                    .containsExactly(north.id(), south.id());
        }
        await().untilAsserted(() -> assertThat(core.history())
                .filteredOn(row -> row.getObjectId().equals("flarm:A00001"))
                .extracting(Position::getDistanceM, Position::getClimbFpm)
                .containsExactly(tuple(11_120, 198), tuple(null, null)));
        assertThat(core.metric("ogn_messages_duplicate_total{kind=\"other-path\"}"))
                .isPositive();
        assertThat(core.metric("ogn_latency_seconds_count")).isPositive();
        assertThat(LAB.tool(core, "tail", "--since", "1h", "--count", "2", "--json")
                        .succeeded()
                        .lines())
                .hasSize(2)
                .allMatch(line -> line.startsWith("{\"object_id\":"));
        assertThat(LAB.tool(core, "tail", "--since", "1h", "-n", "1").succeeded())
                .matches("\\d\\d:\\d\\d:\\d\\d  \\w+:\\S+ .*\n");
    }

    @Test
    void aStationOwnerSeesWhyAMessageWasRefused() throws Exception {
        try (StationClient faulty = core.station("FAULTY");
                StationClient other = core.station("OTHER")) {
            other.send(fix(0xA00002, now() + 900));
            faulty.send(List.of(fix(0xA00002, now() - 7_200), fix(0xA00002, now())));
            feed.awaitFrom(flarm(0xA00002), 1);
        }
        await().until(() -> core.records(Topics.REJECTED).stream()
                        .filter(record -> record.key().equals("flarm:A00002"))
                        .count()
                == 2);

        assertThat(LAB.tool(core, "rejected", "--station", "FAULTY").succeeded())
                .matches("\\S+  station:FAULTY  stale: time is 72\\d\\d s before ingest.*\n");
        assertThat(core.metric("ogn_messages_rejected_total{reason=\"stale\"}")).isEqualTo(1);
        assertThatThrownBy(() -> core.station("BANNED1")).isInstanceOf(LoginRefusedException.class);
    }

    @Test
    void rejectedFollowsEveryPartition() throws Exception {
        try (StationClient station = core.station("AHEAD")) {
            station.send(fix(0xA10000, now() + 900));
            await().until(() -> core.records(Topics.REJECTED).stream()
                    .anyMatch(record -> record.key().equals("flarm:A10000")));
            Core follower = LAB.start("rejected --follow --station AHEAD", "data.dir=" + core.dataFolder());
            await().until(() -> follower.log().contains("future"));

            station.send(IntStream.rangeClosed(1, 30)
                    .mapToObj(i -> fix(0xA10000 + i, now() + 900))
                    .toList());

            await().untilAsserted(() -> assertThat(follower.log().lines().filter(line -> line.contains("future")))
                    .hasSize(31));
            follower.kill();
        }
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
    void theHeapIs512MbUnlessJavaOptsSaysOtherwise() throws Exception {
        Lab.Result flags = LAB.run("env", "JAVA_OPTS=-XX:+PrintCommandLineFlags", Lab.LAUNCHER, "--version");

        assertThat(flags.succeeded() + flags.errors()).contains("MaxHeapSize=536870912", "NewRatio=4");
        Lab.Result named =
                LAB.run("env", "JAVA_OPTS=-XX:+PrintCommandLineFlags -XX:+UseParallelGC", Lab.LAUNCHER, "--version");
        assertThat(named.succeeded() + named.errors()).contains("NewRatio=4");
    }

    @Test
    void mqttLetsEachUserDoOnlyItsPart() {
        for (String user : List.of("ogn", "ogn-core", "LIDH")) {
            assertThatThrownBy(() -> Subscriber.connect(core.mqttPort(), user, "wrong"))
                    .hasMessageContaining("CONNECT failed");
        }
        assertThatThrownBy(() -> Mqtt5Client.builder()
                        .serverHost("127.0.0.1")
                        .serverPort(core.mqttPort())
                        .buildBlocking()
                        .connect())
                .hasMessageContaining("CONNECT failed");
        assertThatThrownBy(() -> Subscriber.connect(core.mqttPort(), "ogn", "glidernet", "Core1-ingest-mqtt"))
                .isInstanceOf(CompletionException.class);
        Mqtt5BlockingClient reader =
                Subscriber.connect(core.mqttPort(), "ogn", "glidernet").toBlocking();
        Mqtt5BlockingClient station =
                Subscriber.connect(core.mqttPort(), "Site.1", "dot").toBlocking();
        for (String filter : List.of("+/+", "ingest/#", "ingest/+", "$share/ogn-core/ingest/+", "glidernet::x")) {
            assertThatThrownBy(() -> reader.subscribeWith().topicFilter(filter).send())
                    .hasMessageContaining("SUBACK");
        }
        assertThatThrownBy(
                        () -> station.subscribeWith().topicFilter("glidernet").send())
                .hasMessageContaining("SUBACK");
        for (String topic : List.of("glidernet", "events", "ingest/ogn", "ingest/LIDH")) {
            assertThatThrownBy(() -> Subscriber.publish(reader, topic, fix(0xA00003, now())))
                    .hasMessageContaining("PUBACK");
            assertThatThrownBy(() -> Subscriber.publish(station, topic, fix(0xA00003, now())))
                    .hasMessageContaining("PUBACK");
        }
        reader.disconnect();
        leaveAWill(fix(0xA00003, now()));
        Subscriber.publish(station, "ingest/Site.1", fix(0xA00004, now()));
        station.disconnect();

        assertThat(feed.awaitFrom(flarm(0xA00004), 1).get(0).path()).containsExactly(new ObjectId.Station("Site.1"));
        assertThat(feed.from(flarm(0xA00003))).isEmpty();
        assertThat(core.log()).contains("refused an MQTT message of Site.1 for \"glidernet\"");
    }

    private static void leaveAWill(Message forged) {
        Mqtt5BlockingClient client = Mqtt5Client.builder()
                .serverHost("127.0.0.1")
                .serverPort(core.mqttPort())
                .buildBlocking();
        client.connectWith()
                .simpleAuth()
                .username("ogn")
                .password("glidernet".getBytes(UTF_8))
                .applySimpleAuth()
                .willPublish()
                .topic("glidernet")
                .payload(MessageCodec.encode(forged))
                .applyWillPublish()
                .send();
        client.disconnectWith()
                .reasonCode(
                        com.hivemq.client.mqtt.mqtt5.message.disconnect.Mqtt5DisconnectReasonCode
                                .DISCONNECT_WITH_WILL_MESSAGE)
                .send();
    }

    @Test
    void silenceRaisesAnEventOnMqtt() throws Exception {
        try (Subscriber events = new Subscriber(core.mqttPort(), "events");
                StationClient station = core.station("EPKA")) {
            Message last = fix(0xA00005, now(), "last words");
            station.send(last);

            Timeout event =
                    (Timeout) events.awaitFrom(flarm(0xA00005), 1).get(0).body();
            assertThat(event)
                    .extracting(Timeout::lastTime, Timeout::coordinates, Timeout::comment)
                    .containsExactly(((Timed) last.body()).time(), Fixes.PLACE, "last words");
            assertThat(event.time() - event.lastTime()).isGreaterThanOrEqualTo(4);
        }
        assertThat(LAB.tool(core, "tail", "--events", "--since", "1h", "-n", "1", "--json")
                        .succeeded())
                .contains("-timeout");
    }

    @Test
    void anImportIsAllOrNothingAndItsOptOutsHoldEverywhere() throws Exception {
        String rows =
                "'F','C1D2E3','','','','N','N'\n'F','C4D5E6','','','','Y','N'\n'F','A00006','LS-4','X-0123','23','Y','Y'\n";
        Path list = Files.writeString(LAB.folder().resolve("ddb.csv"), rows);
        assertThat(LAB.tool(core, "devices", "import", list.toString()).succeeded())
                .isEqualTo("3 devices: 3 added, 0 changed, 0 removed\n");
        Files.writeString(list, rows.substring(rows.indexOf('\n') + 1));
        assertThat(LAB.tool(core, "devices", "import", list.toString()).errors())
                .contains("shrink from 3 to 2", "--force");
        assertThat(LAB.tool(core, "devices", "show", "icao:c1d2e3").succeeded()).startsWith("C1D2E3: never published");

        try (StationClient station = core.station("PRIVATE")) {
            station.send(List.of(
                    fix(0xC1D2E3, now(), "id06C1D2E3"), fix(0xC4D5E6, now(), "id06C4D5E6"), fix(0xA00006, now())));
            assertThat(((AircraftPosition)
                                    feed.awaitFrom(flarm(0xA00006), 1).get(0).body())
                            .enrichment()
                            .registration())
                    .isEqualTo("X-0123");
        }
        await().until(() -> core.metric("ogn_messages_withheld_total") == 2
                && core.records(Topics.EVENTS).stream()
                        .anyMatch(record -> record.key().startsWith("random:")));
        List<byte[]> outputs = new ArrayList<>(feed.payloads());
        Stream.of(Topics.FEED, Topics.EVENTS, Topics.POSITIONS, Topics.STATIONS, Topics.CORES)
                .flatMap(topic -> core.records(topic).stream())
                .forEach(record -> outputs.addAll(List.of(
                        String.valueOf(record.key()).getBytes(UTF_8),
                        requireNonNullElse(record.value(), new byte[0]))));
        outputs.addAll(
                List.of(core.log().getBytes(UTF_8), core.get("/metrics").body().getBytes(UTF_8)));
        for (String address : List.of("C1D2E3", "C4D5E6")) {
            String binary = new String(HexFormat.of().parseHex(address), ISO_8859_1);
            assertThat(outputs)
                    .map(bytes -> new String(bytes, ISO_8859_1))
                    .noneMatch(text -> text.contains(binary)
                            || text.toUpperCase(Locale.ROOT).contains(address));
        }
        assertThat(LAB.tool(core, "devices", "import", list.toString(), "--force")
                        .succeeded())
                .isEqualTo("2 devices: 0 added, 0 changed, 1 removed\n");
    }

    @Test
    void aRecordingIsPlayedThroughItsReceiversWithItsCopiesStillCopies() throws Exception {
        String line = "FLRA00007>OGFLR,qAS,%s:/%sh4730.00N/00815.00E'090/050/A=003000 id06A00007\n";
        Path log = Files.writeString(
                LAB.folder().resolve("log.txt"),
                line.formatted("RX1", "235959") + line.formatted("RX2", "235959") + line.formatted("RX2", "000000"));

        assertThat(LAB.tool(core, "simulate", "--aprs", log.toString()).errors())
                .contains("Sent 3 aircraft positions through 2 stations");

        assertThat(feed.awaitFrom(flarm(0xA00007), 2))
                .map(message -> ((Timed) message.body()).time())
                .hasSize(2)
                .doesNotHaveDuplicates()
                .allMatch(time -> now() - time < 120);
    }

    @Test
    void aTakenPortOrFolderGivesOneLine() throws Exception {
        Core samePort = LAB.start("standalone", "embedded.mqtt.port=" + core.mqttPort());
        Core sameFolder = LAB.start("standalone", "data.dir=" + core.dataFolder());

        assertThat(List.of(samePort.awaitExit(), sameFolder.awaitExit())).containsOnly(1);
        assertThat(samePort.log())
                .isEqualTo("ogn-core: embedded.mqtt.port: cannot listen on 127.0.0.1:" + core.mqttPort()
                        + ": Address already in use\n");
        assertThat(sameFolder.log())
                .isEqualTo("ogn-core: data.dir: " + core.dataFolder() + " is in use by another ogn-core\n");
    }

    @Test
    void topicsThatDoNotFitAreRefused() throws Exception {
        assertThat(LAB.tool(core, "topics", "--check").succeeded())
                .containsPattern("ogn.raw +6 +1 +1d")
                .containsPattern("ogn.feed +1 +1 +7d")
                .containsPattern("ogn.devices +1 +1 +compacted");
        Core misfit = LAB.start("ingest-tcp", "data.dir=" + core.dataFolder(), "topics.partitions=3");

        assertThat(misfit.awaitExit()).isEqualTo(1);
        assertThat(misfit.log()).contains("ogn.raw has 6 partitions, but topics.partitions is 3");
    }

    @Test
    void aNamesakeIsTurnedAwayAndTheFirstCarriesOn() throws Exception {
        Core namesake = LAB.start("sink-mqtt", "data.dir=" + core.dataFolder(), "core.name=Core1");

        assertThat(namesake.awaitExit()).isEqualTo(1);
        assertThat(namesake.ownLog())
                .isEqualTo("ogn-core: another process is running with core.name=Core1; give each process its own");
        assertThat(core.status("/ready")).isEqualTo(200);
    }

    @Test
    void theArchiveRunsUnderAPathWithASpaceThroughASymlink() throws Exception {
        Path place = Files.createDirectory(LAB.folder().resolve("with space"));
        LAB.run("tar", "-xzf", System.getProperty("ogn.archive"), "-C", place.toString(), "--strip-components=1")
                .succeeded();
        Path link = Files.createSymbolicLink(LAB.folder().resolve("ogn"), Path.of("with space/bin/ogn-core"));

        assertThat(LAB.run(link.toString(), "--version").succeeded()).matches("ogn-core \\d+\\.\\d+\\.\\d+\n");
    }

    @Test
    void areaTopicsAreRefusedForTheEmbeddedBroker() throws Exception {
        Core refused = LAB.start("standalone", "mqtt.area-topics=true");

        assertThat(refused.awaitExit()).isEqualTo(2);
        assertThat(refused.log()).contains("mqtt.area-topics is for a broker of your own");
    }
}
