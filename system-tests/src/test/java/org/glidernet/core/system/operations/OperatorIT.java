package org.glidernet.core.system.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.LoginRefusedException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.StationStatus;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.client.AprsClient;
import org.glidernet.core.system.harness.client.Bystander;
import org.glidernet.core.system.harness.client.RawMqtt;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** The operator's commands, on separate processes, while a bystander must notice nothing. */
@Order(1)
class OperatorIT {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final AtomicLong NEXT_TIME = new AtomicLong(Fixes.now() - 1_800);

    @AutoClose
    private static final Lab LAB = new Lab();

    private static Core brokers;
    private static Core tcp;
    private static Core aprsA;
    private static Core aprsB;
    private static Core mqtt;
    private static Core processors;
    private static Subscriber feed;
    private static Bystander bystander;

    @BeforeAll
    static void start() throws Exception {
        brokers = LAB.start("brokers", "embedded.mqtt.stations=LIDH:s3cret,Noisy:s3cret", "topics.partitions=1")
                .ready();
        processors = service("processors", "processors");
        tcp = service("ingest-tcp", "tcp");
        aprsA = service("serve-aprs", "aprs-a");
        aprsB = service("serve-aprs", "aprs-b");
        mqtt = service("serve-mqtt", "mqtt");
        Stream.of(service("ingest-mqtt", "ingest"), processors, tcp, aprsA, aprsB, mqtt)
                .forEach(Core::ready);
        importDevices();
        feed = LAB.own(new Subscriber(mqtt.port("serve.mqtt.port"), "glidernet"));
        bystander = LAB.own(new Bystander(aprsA, aprsB));
    }

    private static Core service(String command, String name) throws IOException {
        return LAB.start(command, "data.dir=" + brokers.dataFolder(), "core.name=" + name);
    }

    private static void importDevices() throws Exception {
        Path list = Files.writeString(LAB.folder().resolve("ddb.csv"), """
                F,DD1234,LS-4,D-1234,XY,Y,Y
                F,DD2001,ASK-21,D-2222,,Y,Y
                O,DD2002,ASK-21,D-2222,,Y,Y
                F,DD3001,Discus,HB-3001,A1,Y,Y
                F,DD4001,Ka 8,D-4444,,Y,Y
                F,DD4002,Ka 6,D-4445,,Y,N
                """);
        run("devices", "import", list.toString()).succeeded();
    }

    @AfterEach
    void theBystanderHasLostNoLine() {
        bystander.assertLostNoLine();
    }

    private static Lab.Result run(String... arguments) throws Exception {
        return LAB.tool(brokers, arguments);
    }

    private static String said(String... arguments) throws Exception {
        Lab.Result result = run(arguments);
        return result.succeeded() + result.errors();
    }

    private static Message fix(int address) {
        return Fixes.fix(address, NEXT_TIME.incrementAndGet());
    }

    /** Whether a position that is sent now gets out. One that follows it through the only partition shows that it was judged. */
    private static boolean isPublished(int address) throws IOException {
        Message asked = fix(address);
        Message marker = fix(0xEE0000);
        try (StationClient station = tcp.station("Prober")) {
            station.send(List.of(asked, marker));
        }
        feed.awaitAll(Set.of(Fixes.identity(marker)));
        return feed.identities().contains(Fixes.identity(asked));
    }

    private static JsonNode client(String name) throws Exception {
        JsonNode found = JSON.readTree(run("clients", name, "--json").succeeded());
        assertThat(found).as(name).hasSize(1);
        return found.get(0);
    }

    private static String fields(JsonNode client, String names) {
        return Stream.of(names.split(" "))
                .map(name -> client.required(name).asText())
                .collect(Collectors.joining(" | "));
    }

    @Test
    void clientsListsEveryKindOnEveryInstance() throws Exception {
        try (StationClient station = tcp.station("EPKA");
                RawMqtt publisher = RawMqtt.station(brokers.mqttPort());
                AprsClient faulty = AprsClient.uploader(aprsB, "Faulty")) {
            station.send(List.of(
                    Message.from(station.id(), new StationStatus(Fixes.now(), "v0.3.2.RPI CPU:0.5")),
                    Fixes.fix(1, 1_000)));
            publisher.publishAll(List.of(fix(0xEE0001)));
            faulty.send("no line", AprsClient.fix("FLREE0002", "Other", Fixes.now() - 7_200, ""));
            LAB.own(new Subscriber(
                    Subscriber.connect(mqtt.port("serve.mqtt.port"), "ogn", "glidernet", "Map\u202e"), "area/u/#"));
            LAB.own(new Subscriber(Subscriber.connect(brokers.mqttPort(), "ogn", "glidernet", "Logger"), "events"));

            await().untilAsserted(() -> assertThat(fields(client("EPKA"), "via role address software rejects instance"))
                    .isEqualTo("tcp | station | 127.0.0.1 | v0.3.2.RPI | 1 | tcp"));
            await().untilAsserted(() ->
                    assertThat(fields(client("Faulty"), "via rejects instance")).isEqualTo("aprs | 2 | aprs-b"));
            assertThat(fields(client("LIDH"), "via role address instance"))
                    .isEqualTo("mqtt | station | 127.0.0.1 | brokers");
            assertThat(fields(client("Logger"), "role filter")).isEqualTo("reader | events");
            assertThat(fields(client("area/u"), "via role software filter instance"))
                    .isEqualTo("mqtt | reader | MQTT 5 | area/u/# | mqtt");
            assertThat(fields(client("Watcher"), "software filter instance"))
                    .isEqualTo("viewer 2.1 | p/FLRBB | aprs-b");
            assertThat(List.of(
                            client("Watcher").get("out_per_minute").asInt(),
                            client("Bystander").get("in_per_minute").asInt()))
                    .allMatch(rate -> rate > 0);
            assertThat(run("clients", "127.0.0.0/8", "--via", "aprs", "--instance", "aprs-a")
                            .succeeded())
                    .hasLineCount(2)
                    .containsPattern("Bystander +aprs +station +127.0.0.1");
            assertThat(run("clients", "192.0.2.0/24").succeeded()).hasLineCount(1);
            assertThat(aprsA.get("/status.json").body()).contains("Bystander").doesNotContain("127.0.0.1");
        }
    }

    @Test
    void aBlockClosesItsClientEverywhereAndRefusesWhatAGatewayBringsOfIt() throws Exception {
        Socket byTcp = LAB.own(new Socket(InetAddress.getLoopbackAddress(), tcp.tcpPort()));
        byTcp.setSoTimeout((int) Lab.PATIENCE.toMillis());
        byTcp.getOutputStream()
                .write(MessageCodec.frame(Message.local(new Body.LoginRequest(new ObjectId.Station("Noisy")))));
        DataInputStream answers = new DataInputStream(byTcp.getInputStream());
        assertThat(MessageCodec.decode(answers.readNBytes(answers.readUnsignedShort()))
                        .body()
                        .toString())
                .contains("GRANTED");
        AprsClient byAprs = LAB.own(AprsClient.uploader(aprsB, "Noisy"));
        RawMqtt byMqtt = LAB.own(RawMqtt.connected(brokers.mqttPort(), RawMqtt.login("Noisy", "s3cret", "id")));
        AprsClient gateway = LAB.own(AprsClient.uploader(aprsA, "Gateway"));

        assertThat(said("block", "add", "noisy", "--reason", "floods us", "--until", "2h"))
                .startsWith("noisy is now blocked until");

        await().until(() -> byAprs.hasEnded() && !byMqtt.isConnected());
        await().until(() -> answers.read() < 0);
        assertThat(byAprs.comments()).last().asString().contains("not allowed");
        await().until(() -> {
            long time = NEXT_TIME.incrementAndGet();
            gateway.send(
                    AprsClient.fix("FLREE0003", "Noisy", time, ""), AprsClient.fix("FLREE0004", "Quiet", time, ""));
            feed.awaitAll(Set.of(Fixes.identity(Fixes.fix(0xEE0004, time))));
            return !feed.identities().contains(Fixes.identity(Fixes.fix(0xEE0003, time)));
        });
        assertThat(processors.metric("ogn_messages_rejected_total{reason=\"blocked\"}"))
                .isPositive();
        assertThat(run("export", "--receptions", "--object", "flarm:EE0003").succeeded())
                .isEmpty();
        assertThat(run("block", "list").succeeded()).matches("noisy  since \\S+  until \\S+  floods us\n");
        assertThat(tcp.stop()).isZero();
        tcp.launch().ready();
        assertThatThrownBy(() -> tcp.station("Noisy")).isInstanceOf(LoginRefusedException.class);
        assertThat(tcp.metric("ogn_logins_total{result=\"blocked\"}")).isOne();

        assertThat(said("block", "remove", "Noisy")).contains("no longer blocked");

        await().ignoreExceptions()
                .until(() -> LAB.own(tcp.station("Noisy")), Objects::nonNull)
                .send(fix(0xEE0005));
        feed.awaitFrom(Fixes.flarm(0xEE0005), 1);
        assertThat(run("block", "remove", "Noisy").errors()).contains("has no block");
    }

    @Test
    void aBlockOfANetworkClosesItsClients() throws Exception {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        AprsClient there = LAB.own(new AprsClient(
                new Socket(loopback, aprsB.port(Core.APRS_FULL_PORT), InetAddress.getByName("127.0.9.9"), 0)));
        there.send("user Far pass -1");
        there.awaitLines(1);

        assertThat(said("block", "add", "127.0.9.1/24")).startsWith("127.0.9.0/24 is now blocked");

        await().until(there::hasEnded);
        said("block", "remove", "127.0.9.0/24");
    }

    @Test
    void aHiddenAircraftStaysHiddenThroughAnImportUntilThatIsUndone() throws Exception {
        assertThat(run("devices", "hide", "d2222").errors())
                .contains("DD2001 (D-2222, ASK-21), DD2002 (D-2222, ASK-21)");
        assertThat(run("devices", "hide", "D-1235").errors()).contains("similar are DD1234 (D-1234, LS-4)");
        assertThat(run("devices", "hidden").succeeded()).doesNotContain("DD1234", "DD200");

        await().until(() -> isPublished(0xDD1234) && run("export").succeeded().contains("DD1234"));

        assertThat(said("devices", "hide", "d", "1234")).startsWith("DD1234 (D-1234, LS-4) is now hidden");

        await().until(() -> !isPublished(0xDD1234));
        importDevices();
        assertThat(isPublished(0xDD1234)).isFalse();
        assertThat(run("devices", "show", "D-1234").succeeded()).contains("the operator hid it");
        assertThat(run("export").succeeded()).doesNotContain("DD1234");
        said("devices", "unhide", "d1234");
        await().until(() -> isPublished(0xDD1234));
    }

    @Test
    void aSpreadsheetDelaysAContestAndLiftsItAgain() throws Exception {
        String file = Files.writeString(
                        LAB.folder().resolve("contest.csv"),
                        "\uFEFFAlpine Cup;;\r\n;;\r\nCN;Pilot;Registration\r\nA1;Eins;HB 3001\r\n\r\nB2;Zwei;HB 9999\r\n")
                .toString();

        assertThat(said("delay", "set", "--file", file, "10m"))
                .contains("row 6 is not matched: \"HB 9999\"", "DD3001 (HB-3001, Discus) is delayed by 10m");

        assertThat(run("delay", "list").succeeded()).contains("DD3001  10m  HB-3001\n");
        await().until(() -> !isPublished(0xDD3001));
        int before = feed.from(Fixes.flarm(0xDD3001)).size();
        assertThat(said("delay", "clear", "--file", file)).contains("Cleared: DD3001");
        feed.awaitFrom(Fixes.flarm(0xDD3001), before + 1);
    }

    @Test
    void aRestoreIntoARunningEmptyCoreKeepsTheHiddenHiddenAndThePseudonymsTheSame() throws Exception {
        said("devices", "hide", "D-4444");
        said("delay", "set", "DD4003", "5m");
        said("block", "add", "192.0.2.0/24");
        said(
                "airfields",
                "import",
                Files.writeString(
                                LAB.folder().resolve("fields.cup"),
                                "name,code,country,lat,lon,elev,style\nHeath,XHEA,CH,4730.000N,00815.000E,400m,2\n")
                        .toString());
        Message anonymous = fix(0xDD4002);
        try (StationClient station = tcp.station("Sited")) {
            station.send(List.of(
                    Message.from(station.id(), new StationPosition(Fixes.now(), Fixes.PLACE, 1_000)), anonymous));
        }
        ObjectId pseudonym = await().until(() -> pseudonymsOn(feed), found -> !found.isEmpty())
                .get(0);
        await().until(() -> !brokers.records(Topics.STATION_SITES).isEmpty());
        String file = LAB.folder().resolve("backup").toString();
        said("backup", file);
        said("block", "remove", "192.0.2.0/24");
        Core empty = LAB.start("standalone", "standalone.with=serve-aprs").ready();
        Bystander there = LAB.own(new Bystander(empty, empty));
        LAB.tool(empty, "devices", "hide", "DD4009").succeeded();

        assertThat(LAB.tool(empty, "restore", file).succeeded())
                .contains(
                        "privacy key: restored",
                        "devices: 6 restored",
                        "local opt-outs: 1 restored",
                        "blocks: 1 restored",
                        "delays: 1 restored",
                        "airfields: 1 restored",
                        "sites: 1 restored");

        Subscriber restored = LAB.own(new Subscriber(empty.mqttPort(), "glidernet"));
        LAB.own(empty.station("EPKA")).send(List.of(fix(0xDD4001), fix(0xDD4009), anonymous));
        assertThat(await().until(() -> pseudonymsOn(restored), found -> !found.isEmpty()))
                .containsExactly(pseudonym);
        assertThat(restored.messages())
                .map(Message::source)
                .doesNotContain(Fixes.flarm(0xDD4001), Fixes.flarm(0xDD4009));
        there.assertLostNoLine();
        // As a row of the old Core's archive is, this is older than the restore.
        empty.kafka()
                .write(brokers.records(Topics.POSITIONS).stream()
                        .filter(row -> row.key().equals(pseudonym.key()))
                        .map(row -> new ProducerRecord<>(row.topic(), null, row.timestamp(), row.key(), row.value()))
                        .toList());
        await().untilAsserted(() -> assertThat(
                        LAB.tool(empty, "export", "--object", pseudonym.key()).succeeded())
                .hasLineCount(2));
        assertThat(LAB.tool(empty, "restore", file).succeeded())
                .contains("privacy key: the same already", "local opt-outs: 0 restored\n");
        assertThat(LAB.tool(empty, "restore", file, "--force").succeeded())
                .contains("local opt-outs: 0 restored, 1 removed");
        there.close();
        empty.stop();
    }

    private static List<ObjectId> pseudonymsOn(Subscriber subscriber) {
        return subscriber.messages().stream()
                .map(Message::source)
                .filter(source -> source.key().startsWith("random:"))
                .toList();
    }
}
