package org.glidernet.core.system.peering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.kafka.TextHeaders;
import org.glidernet.core.runtime.tables.DelayTable;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.system.harness.client.Load;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.data.Records;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.stub.Relay;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Deployments that share no Kafka. A is a cluster, whose feed a {@code sink-peer} of its own sends. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PeeringIT {
    private static final String SENT_TO_B = "ogn_peer_messages_out_total{peer=\"B\"}";
    // Enough aircraft for every partition to have some.
    private static final int BURST = 100;

    private static Lab lab;
    private static Relay toB;
    private static Relay toC;
    private static Core a;
    private static Core sinkOfA;
    private static Core b;
    private static Core c;

    @BeforeAll
    static void start() throws IOException {
        lab = new Lab();
        List<Integer> ports = Stream.generate(Lab::freePort).limit(3).toList();
        String peerA = peer("A", ports.get(0));
        String peerB = peer("B", ports.get(1));
        String peerC = peer("C", ports.get(2));
        toB = lab.own(new Relay(ports.get(1)));
        toC = lab.own(new Relay(ports.get(2)));
        a = standalone(
                "a1", ports.get(0), peerB + "," + peerC, "cluster.name=A", "peers.forward=false", "events.timeout=1s");
        b = standalone("B", ports.get(1), peerA + "," + peerC);
        c = standalone("C", ports.get(2), peerA + "," + peerB);
        sinkOfA = lab.spawn(
                "sink-peer",
                "core.name=a2",
                "cluster.name=A",
                "kafka.bootstrap.servers=" + a.ready().kafkaServers(),
                "peers=" + peer("B", toB.port()) + "," + peer("C", toC.port()) + "," + peer("Gone", Lab.freePort()));
        b.ready();
        c.ready();
        awaitLinks();
    }

    @AfterAll
    static void stop() throws Exception {
        lab.close();
    }

    @Test
    @Order(1)
    void inAFullMeshEachFixIsOnEachFeedOnceAlsoAcrossACutLink() throws Exception {
        List<Core> cores = List.of(a, b, c);
        List<Subscriber> feeds = cores.stream()
                .map(core -> lab.own(new Subscriber(core.mqttPort(), "glidernet")))
                .toList();
        Load atA = lab.own(new Load(a, "EPKA", 0xA00000));
        Load atB = lab.own(new Load(b, "LIDH", 0xB00000));
        atA.runFor(Duration.ofSeconds(1));
        feeds.get(2).awaitAll(atA.sent());

        // A's two links are cut together, so that nothing gets round the cut.
        Relay.cutAndRestore(toB, toC);
        atA.runFor(Duration.ofSeconds(1));

        Set<String> sent = atA.finish();
        sent.addAll(atB.finish());
        for (int i = 0; i < cores.size(); i++) {
            feeds.get(i).awaitAll(sent);
            cores.get(i).awaitHistory(sent);
            assertThat(feeds.get(i).payloads()).hasSize(sent.size());
        }
        assertThat(feeds.get(2).from(Fixes.flarm(0xA00000)))
                .map(message -> message.path().stream().map(ObjectId::key).collect(Collectors.joining(" ")))
                .isSubsetOf("station:EPKA core:A", "station:EPKA core:A core:B");
        assertThat(a.metric("ogn_messages_rejected_total"))
                .as("nothing comes back")
                .isZero();
        assertThat(lab.tool(a, "status").succeeded())
                .containsPattern("a1 +core +up")
                .containsPattern("a2 +core +up")
                .containsPattern("B +peer +up")
                .containsPattern("C +peer +up")
                .containsPattern("Gone +peer +down +never");
        assertThat(lab.tool(b, "status").succeeded())
                .containsPattern("A +peer +up")
                .doesNotContain("a1", "a2");
    }

    @Test
    void aPeerGetsNoEvent() {
        Message thenSilent = Fixes.fix(0xDD0003, Fixes.now());

        send(List.of(thenSilent));
        await().until(() ->
                a.records(Topics.EVENTS).stream().anyMatch(event -> event.key().equals("flarm:DD0003")));
        awaitAtB(send(Fixes.burst(0xC00000, BURST)));

        assertThat(fromAAtB(thenSilent.source())).map(Message::body).containsExactly(thenSilent.body());
    }

    @Test
    void aSinkCountsWhatItWithholdsAndADeviceThatItCannotRead() throws Exception {
        Path list = Files.writeString(lab.folder().resolve("devices.csv"), "F,DD0006,,,,N,N");
        lab.tool(a, "devices", "import", list.toString()).succeeded();
        // The sink reads this after the list.
        a.kafka().write(new ProducerRecord<>(Topics.DEVICES, "address:DD0007", new byte[] {-1}));
        await().until(() -> sinkOfA.metric("ogn_records_skipped_total{where=\"ogn.devices\"}") == 1);

        a.kafka().write(publishedAtItsOwnTime(Fixes.fix(0xDD0006, Fixes.now())));

        await().until(() -> sinkOfA.metric("ogn_messages_withheld_total") == 2);
    }

    @Test
    void whatHasWaitedForOverAnHourIsSkipped() throws Exception {
        long skipped = sinkOfA.metric("ogn_records_skipped_total{where=\"ogn.feed\"}");
        Message tooOld = Fixes.fix(0xDD0004, Fixes.now() - 61 * 60);
        Message inTime = Fixes.fix(0xDD0004, Fixes.now() - 58 * 60);

        a.kafka().write(List.of(publishedAtItsOwnTime(tooOld), publishedAtItsOwnTime(inTime)));

        awaitAtB(List.of(inTime));
        assertThat(fromAAtB(tooOld.source())).map(Message::body).containsOnly(inTime.body());
        assertThat(sinkOfA.metric("ogn_records_skipped_total{where=\"ogn.feed\"}"))
                .isGreaterThan(skipped);
    }

    @Test
    void theLongestDelayDoesNotMakeAFixStaleAtAPeer() {
        delay(0xDD0005, 2_700);
        long heardAt = Fixes.now() - 2_700;

        a.kafka().write(Records.raw("EPKA", Fixes.fix(0xDD0005, heardAt), heardAt));

        await().untilAsserted(() -> assertThat(b.history())
                .filteredOn(row -> row.getObjectId().equals("flarm:DD0005"))
                .map(Position::getDelayS)
                .containsExactly(2_700));
    }

    @Test
    void aStoppedSinkGoesOnExactlyWhereItWas() throws Exception {
        awaitAtB(send(Fixes.burst(0xC10000, BURST)));
        assertThat(sinkOfA.stop()).isZero();
        List<Message> meanwhile = publishTenMinutesAgo(0xC20000);

        sinkOfA.spawn();
        awaitLinks();

        awaitAtB(meanwhile);
        await().untilAsserted(() -> assertThat(sinkOfA.metric(SENT_TO_B)).isEqualTo(BURST));
    }

    @Test
    void aKilledSinkLosesNothingAndTheFeedWaitsForAPeerThatIsAway() throws Exception {
        awaitAtB(send(Fixes.burst(0xC30000, BURST)));
        long delivered = sinkOfA.metric(SENT_TO_B);
        toB.swallow();
        toC.swallow();
        List<Message> owed = new ArrayList<>(publishTenMinutesAgo(0xC40000));
        await().until(() -> sinkOfA.metric(SENT_TO_B) >= delivered + BURST);

        sinkOfA.kill();
        toB.refuse();
        toC.refuse();
        owed.addAll(publishTenMinutesAgo(0xC50000));
        sinkOfA.spawn().ready();
        toB.restore();
        toC.restore();
        awaitLinks();

        List<String> identities = owed.stream().map(Fixes::identity).toList();
        await().untilAsserted(() -> assertThat(b.history())
                .map(Fixes::identity)
                .filteredOn(identities::contains)
                .containsExactlyInAnyOrderElementsOf(identities));
    }

    private static Core standalone(String name, int port, String peers, String... more) throws IOException {
        return lab.start(
                "standalone",
                List.of(
                        "core.name=" + name,
                        "tcp.port=" + port,
                        "peers=" + peers,
                        "status.interval=3s",
                        "topics.output-partitions=6"),
                more);
    }

    private static String peer(String name, int port) {
        return name + "@127.0.0.1:" + port;
    }

    private static void awaitLinks() {
        sinkOfA.ready();
        await().until(() -> sinkOfA.metric("ogn_peer_up") == 2);
    }

    /** Returns once it is in force at A. Delays are read in order, so a later one that shows on the feed proves that. */
    private static void delay(int address, int seconds) {
        int probe = address + 0x100;
        a.kafka().write(List.of(DelayTable.toRecord(address, seconds), DelayTable.toRecord(probe, 1)));
        List<Message> probes = new ArrayList<>();
        await().pollInterval(Duration.ofMillis(500)).until(() -> {
            probes.addAll(send(List.of(Fixes.fix(probe, Fixes.now()))));
            return a.history().stream()
                    .anyMatch(row -> row.getObjectId().equals(Fixes.flarm(probe).key()) && row.getDelayS() != null);
        });
        // None may be left over for a test that counts what is sent.
        awaitAtB(probes);
    }

    private static List<Message> send(List<Message> fixes) {
        a.kafka()
                .write(fixes.stream()
                        .map(fix -> Records.raw("EPKA", fix, Fixes.now()))
                        .toList());
        return fixes;
    }

    /** Longer ago than a sink that has no stored place looks back. */
    private static List<Message> publishTenMinutesAgo(int firstAddress) {
        List<Message> fixes = IntStream.range(firstAddress, firstAddress + BURST)
                .mapToObj(address -> Fixes.fix(address, Fixes.now() - 600))
                .toList();
        a.kafka().write(fixes.stream().map(PeeringIT::publishedAtItsOwnTime).toList());
        return fixes;
    }

    private static ProducerRecord<String, byte[]> publishedAtItsOwnTime(Message fix) {
        return new ProducerRecord<>(
                Topics.FEED,
                null,
                ((Timed) fix.body()).time() * 1_000,
                fix.source().key(),
                MessageCodec.encode(fix));
    }

    private static void awaitAtB(List<Message> fixes) {
        ObjectId[] aircraft = fixes.stream().map(Message::source).toArray(ObjectId[]::new);
        await().untilAsserted(() -> assertThat(fromAAtB(aircraft))
                .map(Fixes::identity)
                .containsAll(fixes.stream().map(Fixes::identity).toList()));
    }

    /** All that B has read about these aircraft on A's own link, be it valid or not. */
    private static List<Message> fromAAtB(ObjectId... aircraft) {
        return b.records(Topics.RAW).stream()
                .filter(record -> "core:A".equals(TextHeaders.read(record.headers(), Topics.SENDER_HEADER)))
                .map(record -> MessageCodec.decode(record.value()))
                .filter(message -> List.of(aircraft).contains(message.source()))
                .toList();
    }
}
