package org.glidernet.core.processors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.processors.Flight.GLIDER;
import static org.glidernet.core.processors.Flight.NOON;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.test.TestRecord;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.runtime.kafka.TextHeaders;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Enrichment;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Reason;
import org.glidernet.core.schemas.StationStatus;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.UnknownParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ValidateTest {
    private static final ObjectId EPKA = new ObjectId.Station("EPKA");
    private static final ObjectId.Core PEER = new ObjectId.Core("Core2");
    private static final byte[] PEERS_STATUS = HexFormat.of().parseHex("85820165436f726532820165436f72653101a080");

    @RegisterExtension
    private final Driver pipeline = new Driver();

    static Stream<Arguments> aBadMessageIsRejectedAndCostsNoOther() {
        Timeout timeout = new Timeout(NOON, NOON, null, null, null, UnknownParameters.NONE);
        return Stream.of(
                arguments(new byte[] {(byte) 0x85, 1}, "malformed-cbor: a length of 5"),
                arguments(new byte[] {(byte) 0x80}, "bad-envelope: message is an array of 0"),
                arguments(new byte[70_000], "too-large: message has over 65535 bytes"),
                arguments(MessageCodec.encode(GLIDER.at(-3_601).message()), "stale: time is 3601 s before ingest"),
                arguments(MessageCodec.encode(GLIDER.at(301).message()), "future: time is 301 s after ingest"),
                arguments(
                        MessageCodec.encode(Message.from(new ObjectId.Station("LIDH"), new StationStatus(NOON, null))),
                        "not-authorized: source is station:LIDH"),
                arguments(
                        MessageCodec.encode(Message.from(GLIDER.id(), timeout)),
                        "not-authorized: station:EPKA may not send a message of type aircraft-timeout"),
                arguments(
                        HexFormat.of().parseHex("85820161410101a080"),
                        "not-authorized: station:EPKA may not send a message of type core-status"),
                arguments(MessageCodec.encode(Message.local(new Body.LoginRequest(EPKA))), "not-authorized"),
                arguments(withUnknownText(30_000), "too-large"));
    }

    /** A position with a parameter 77 of that many bytes that are not UTF-8, each of which grows to three. */
    private static byte[] withUnknownText(int length) {
        String plain = HexFormat.of().formatHex(MessageCodec.encode(GLIDER.message()));
        return HexFormat.of()
                .parseHex(plain.replace(
                        "0101a3", "0101a4184d79" + HexFormat.of().toHexDigits((short) length) + "ff".repeat(length)));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource
    void aBadMessageIsRejectedAndCostsNoOther(byte[] payload, String rejection) {
        pipeline.receive(GLIDER.at(-3_600));
        pipeline.receive(EPKA, payload);
        pipeline.receive(GLIDER.at(300));

        assertThat(pipeline.seconds()).containsExactly(-3_600L, 300L);
        assertThat(pipeline.rejections()).singleElement().asString().startsWith(rejection);
        assertThat(payload).startsWith(pipeline.records(Topics.REJECTED).get(0).value());
        assertThat(Stream.of(Reason.values())
                        .filter(reason -> pipeline.meters.rejected(reason).count() == 1)
                        .map(Reason::label))
                .containsExactly(rejection.split(":")[0]);
    }

    @Test
    void recordsThatNoIngestWouldWriteAreRejectedInASizeThatKafkaTakes() {
        pipeline.receive(new ProducerRecord<>(Topics.RAW, null, null));
        pipeline.receive(new ProducerRecord<>(Topics.RAW, "k".repeat(900_000), new byte[900_000]));
        pipeline.receive(new RawRecords("station:no good", "mqtt", Driver.CORE)
                .toRecord(MessageCodec.encode(GLIDER.message()), null, pipeline.nowMs()));

        assertThat(pipeline.rejections())
                .map(text -> text.split(":")[0])
                .containsExactly("bad-envelope", "bad-envelope", "bad-object-id");
        assertThat(pipeline.records(Topics.REJECTED).get(1).key()).hasSize(512);
        assertThat(pipeline.records(Topics.REJECTED).get(1).value()).hasSize(65_536);
        assertThat(pipeline.feed()).isEmpty();
    }

    @Test
    void theDecisionGoesByTheTimeOfIngestAndNotByTheClock() {
        ProducerRecord<String, byte[]> waited = new RawRecords(EPKA.key(), "tcp", Driver.CORE)
                .toRecord(MessageCodec.encode(GLIDER.message()), GLIDER.message(), pipeline.nowMs());
        pipeline.pass(Duration.ofHours(20));
        pipeline.receive(waited);

        assertThat(pipeline.seconds()).containsExactly(0L);
    }

    @Test
    void theCoreSetsThePathAndItsOwnParametersWhateverAStationSays() {
        List<ObjectId> forged = List.of(new ObjectId.Station("LIDH"), PEER);
        pipeline.receive(
                EPKA,
                GLIDER.with(fix -> fix.enrichment(new Enrichment("X-FAKE", "1", "Fake", 5)))
                        .message()
                        .withPath(forged));
        pipeline.receive(EPKA, Message.from(EPKA, new StationStatus(NOON, "up")).withPath(forged));

        assertThat(pipeline.feed()).extracting(Message::path).containsExactly(List.of(EPKA), List.of(Driver.CORE));
        assertThat(pipeline.fixes().get(0).enrichment()).isEqualTo(Enrichment.NONE);
        assertThat(pipeline.records(Topics.FEED))
                .allSatisfy(record -> assertThat(record.headers()).isEmpty());
    }

    @Test
    void aPeersPathIsKeptWithoutRelayingAircraftUnlessItHasBeenHere() {
        pipeline.receive(PEER, GLIDER.message().withPath(List.of(new ObjectId.Aircraft(3, 7), EPKA, PEER)));
        pipeline.receive(PEER, GLIDER.at(1).message().withPath(List.of(EPKA, Driver.CORE, PEER)));

        assertThat(pipeline.feed()).extracting(Message::path).containsExactly(List.of(EPKA, PEER));
        assertThat(pipeline.rejections()).containsExactly("loop: path already names core:Core1");
    }

    @Test
    void aLoopGoesByTheNameOfTheClusterAndNotOfTheProcess() {
        try (Driver cluster = new Driver("cluster.name=Alps", "core.name=Core1")) {
            cluster.receive(PEER, GLIDER.message().withPath(List.of(EPKA, new ObjectId.Core("Alps"), PEER)));
            cluster.receive(PEER, GLIDER.at(1).message().withPath(List.of(EPKA, Driver.CORE, PEER)));

            assertThat(cluster.rejections()).containsExactly("loop: path already names core:Alps");
            assertThat(cluster.seconds()).containsExactly(1L);
        }
    }

    @Test
    void aPeersStatusGoesToTheCoresTopicAndNotToTheFeed() {
        pipeline.receive(PEER, PEERS_STATUS);
        pipeline.receive(new ObjectId.Core("Core3"), PEERS_STATUS);

        assertThat(pipeline.records(Topics.CORES)).extracting(TestRecord::key).containsExactly("core:Core2");
        assertThat(pipeline.rejections()).singleElement().asString().startsWith("not-authorized");
        assertThat(pipeline.feed()).isEmpty();
    }

    @Test
    void aRebuildWritesItsOwnHistoryAndLeavesStatusesAndSitesAlone() {
        try (Driver rebuild = new Driver("processors.application-id=again", "processors.output-prefix=again")) {
            rebuild.receive(PEER, PEERS_STATUS);
            rebuild.site("EPKA", 0, Flight.north(0));
            rebuild.receive(GLIDER);

            assertThat(List.of(Topics.CORES, Topics.STATION_SITES, Topics.FEED, Topics.POSITIONS, Topics.STATIONS))
                    .allSatisfy(topic -> assertThat(rebuild.records(topic)).isEmpty());
            assertThat(Stream.of("again.feed", "again.positions", "again.stations", "again.rejected"))
                    .map(topic -> rebuild.records(topic).size())
                    .containsExactly(2, 1, 1, 0);
        }
    }

    @Test
    void theLargestMessageHasRoomForAllThatCoresAdd() {
        // The longest text of a device, in characters of three bytes.
        String longest = "€".repeat(64);
        pipeline.list(0xDD0001, new Device('F', longest, longest, longest, true, true));
        pipeline.site("EPKA", 0, Flight.north(100_000));
        pipeline.delay(GLIDER, 2_700);

        pipeline.receive(EPKA, writtenIn(64_511, GLIDER));
        pipeline.receive(EPKA, writtenIn(64_512, GLIDER.at(1)));
        pipeline.pass(2_700);

        assertThat(pipeline.rejections())
                .singleElement()
                .asString()
                .startsWith("too-large: message has over 64511 bytes");
        assertThat(pipeline.fixes()).singleElement().satisfies(fix -> {
            assertThat(fix.enrichment()).isEqualTo(new Enrichment(longest, longest, longest, 100_000));
            assertThat(fix.delayS()).isEqualTo(2_700);
        });
        List<ObjectId> longestPath = Collections.nCopies(8, new ObjectId.Core("C".repeat(32)));
        assertThat(MessageCodec.encode(pipeline.feed().get(1).withPath(longestPath)).length)
                .isBetween(64_511, 65_535);
    }

    /** The position with its path, filled up to that size by a byte string as parameter 77. */
    private static byte[] writtenIn(int bytes, Flight flight) {
        byte[] plain = MessageCodec.encode(flight.message().withPath(List.of(EPKA)));
        int filling = bytes - plain.length - 5;
        String parameter = "184d59" + HexFormat.of().toHexDigits((short) filling) + "00".repeat(filling);
        return HexFormat.of().parseHex(HexFormat.of().formatHex(plain).replace("0101a3", "0101a4" + parameter));
    }

    @Test
    void aBrokenAprsLineIsRejectedWithItsCause() {
        ProducerRecord<String, byte[]> line = new RawRecords(EPKA.key(), "aprs", Driver.CORE)
                .toRecord("A>B:/x".getBytes(UTF_8), null, pipeline.nowMs());
        line.headers().add(TextHeaders.of(Topics.DETAIL_HEADER, "time is odd"));
        pipeline.receive(line);

        assertThat(pipeline.rejections()).containsExactly("bad-aprs: time is odd");
        assertThat(pipeline.records(Topics.REJECTED).get(0).value()).asString().isEqualTo("A>B:/x");
    }

    @Test
    void garbageInATableLeavesTheLastGoodValueInForce() {
        pipeline.list(0xDD0001, new Device('F', null, null, null, false, false));
        for (String topic : List.of(Topics.DEVICES, Topics.DELAYS, Topics.STATION_SITES)) {
            pipeline.receive(new ProducerRecord<>(topic, DeviceTable.key(0xDD0001), new byte[] {1, 9}));
            pipeline.receive(new ProducerRecord<>(topic, null, new byte[0]));
            assertThat(pipeline.meters.skipped(topic).count()).isEqualTo(2);
        }
        pipeline.receive(GLIDER);

        assertThat(pipeline.feed()).isEmpty();
    }

    @Test
    void aDamagedStoredValueCountsAsAbsent() {
        pipeline.restore(StateStores.SEEN, GLIDER.id().key(), new byte[] {1, 2, 3});
        pipeline.restore(StateStores.TRACKS, GLIDER.id().key(), new byte[] {9});
        pipeline.receive(GLIDER);
        pipeline.receive(GLIDER);

        assertThat(pipeline.seconds()).containsExactly(0L);
        assertThat(pipeline.meters.skipped("seen").count()
                        + pipeline.meters.skipped("tracks").count())
                .isEqualTo(2);
    }
}
