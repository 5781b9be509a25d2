package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.processors.Flight.GLIDER;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.glidernet.core.domain.aprs.AprsParser;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.capacity.Capacity;
import org.glidernet.core.domain.capacity.HeldLimits;
import org.glidernet.core.domain.coverage.CoverageBook;
import org.glidernet.core.domain.dedupe.Seen;
import org.glidernet.core.domain.dedupe.SeenMessages;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.processors.state.StoreSpec;
import org.glidernet.core.processors.task.HistoryEncoding;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.runtime.net.ConnectionLimits;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a flood can make the pipeline keep, by every way in. */
class CapacityTest {
    private static final AprsRecords.Uploader LOGIN = new AprsRecords.Uploader(7, "Gate", false, null);
    private static final int FLOOD = 120;

    @RegisterExtension
    private final Driver pipeline = new Driver("capacity.aircraft=100", "capacity.stations=100");

    enum WayIn {
        LOGIN(67),
        GATEWAY(89),
        BRIDGE(89),
        PEER(89);

        final int share;

        WayIn(int share) {
            this.share = share;
        }
    }

    private void send(WayIn way, String line) {
        switch (way) {
            case LOGIN, GATEWAY ->
                pipeline.upload(new AprsRecords.Uploader(7, "Gate", way == WayIn.GATEWAY, null), line);
            case BRIDGE -> pipeline.receiveAprs(line);
            case PEER ->
                ((Conversion.Converted) AprsParser.convert(line, Instant.ofEpochMilli(pipeline.nowMs())))
                        .messages()
                        .forEach(message -> pipeline.receive(new ObjectId.Core("Peer"), message));
        }
    }

    private static String fix(int address, String station, int second, String comment) {
        return "FLR%06X>OGFLR,qAS,%s:/12%02d%02dh4730.00N/00815.00E' %s"
                .formatted(address, station, second / 60, second % 60, comment);
    }

    private static String beacon(String name) {
        return name + ">OGNSDR,TCPIP*,qAC,S:/120000h4730.00NI00815.00E&";
    }

    private void assertAnHonestStationIsHeard() {
        pipeline.site("Honest", 0, Flight.north(0));
        pipeline.receive(GLIDER.via("Honest"));
        assertThat(pipeline.positions())
                .last()
                .extracting("objectId", "receiver")
                .containsExactly(GLIDER.id().key(), "Honest");
    }

    @ParameterizedTest
    @EnumSource
    void everNewAircraftAreRefusedAndTheKnownOnesGoOn(WayIn way) {
        IntStream.range(0, 90).forEach(i -> pipeline.site("Rx" + i, 0, Flight.north(0)));
        IntStream.rangeClosed(1, FLOOD).forEach(i -> send(way, fix(i, "Rx" + i % 90, 0, "")));
        send(way, fix(1, "Rx1", 1, ""));

        assertThat(pipeline.positions()).hasSize(way.share + 1);
        assertThat(pipeline.lines()).hasSize(way == WayIn.PEER ? 0 : way.share + 1);
        for (StoreSpec<?> store : List.of(StateStores.SEEN, StateStores.TRACKS, StateStores.FLIGHTS)) {
            assertThat(pipeline.contents(store).keySet())
                    .filteredOn(key -> key.startsWith("flarm"))
                    .hasSize(way.share);
        }
        assertThat(pipeline.rejections())
                .hasSize(FLOOD - way.share)
                .allMatch(why -> why.startsWith(way == WayIn.LOGIN ? "rate-limited: station:Gate" : "over-capacity")
                        && why.endsWith("capacity.aircraft"));
        assertThat(pipeline.meters.limitReached("aircraft").count()).isEqualTo(FLOOD - way.share);
        assertThat(pipeline.meters.notices().standing())
                .singleElement()
                .asString()
                .contains("new aircraft are refused", "100", "capacity.aircraft", "-Xmx");
        assertAnHonestStationIsHeard();
    }

    @ParameterizedTest
    @EnumSource
    void everNewStationsGetNoStateAndNoSite(WayIn way) {
        IntStream.range(0, FLOOD).forEach(i -> send(way, beacon("X" + i)));

        assertThat(pipeline.contents(StateStores.TRACKS)).hasSize(way.share);
        assertThat(pipeline.records(Topics.STATION_SITES)).hasSize(way.share);
        assertThat(pipeline.rejections()).hasSize(FLOOD - way.share).allMatch(why -> why.endsWith("capacity.stations"));
        assertAnHonestStationIsHeard();
    }

    @ParameterizedTest
    @EnumSource
    void everNewNamesInPathsAreLeftOutAndTheirPositionsGoOn(WayIn way) {
        pipeline.site("Sited", 0, Flight.north(0));
        IntStream.range(0, FLOOD).forEach(i -> send(way, fix(1, "X" + i, i, "")));
        send(way, fix(1, "Sited", FLOOD, ""));
        pipeline.pass(CoverageBook.ADD_UP_EVERY);

        assertThat(pipeline.positions())
                .hasSize(FLOOD + 1)
                .filteredOn(row -> row.getReceiver() != null)
                .hasSize(way.share + 1);
        assertThat(pipeline.records(Topics.COVERAGE)).hasSize(way.share + 1);
        assertThat(pipeline.meters.limitReached("path-names").count()).isEqualTo(FLOOD - way.share);
        assertAnHonestStationIsHeard();
    }

    @ParameterizedTest
    @EnumSource(names = {"GATEWAY", "BRIDGE", "PEER"})
    void aFloodUnderMadeUpNamesCostsTheRealStationsOnItsLinkNothing(WayIn way) {
        send(way, beacon("Real"));
        IntStream.rangeClosed(1, FLOOD).forEach(i -> send(way, fix(i, "X" + i, 0, "")));

        send(way, fix(0xDD0001, "Real", 0, ""));

        assertThat(pipeline.positions())
                .hasSize(68)
                .last()
                .extracting("receiver")
                .isEqualTo("Real");
    }

    @Test
    void oneHostGetsNoMoreForLoggingInUnderEverNewNames() throws IOException {
        String host = ConnectionLimits.hostOf(InetAddress.getByName("192.0.2.1"));
        for (int i = 1; i <= FLOOD; i += 2) {
            Message fix = Flight.of(2, i + 1).message();
            pipeline.upload(new AprsRecords.Uploader(i, "L" + i, false, host), fix(i, "Rx", 0, ""));
            pipeline.receive(new RawRecords("station:T" + i, "tcp", Driver.CORE, host)
                    .toRecord(MessageCodec.encode(fix), fix, pipeline.nowMs()));
        }
        assertThat(pipeline.positions()).hasSize(75);

        pipeline.upload(
                new AprsRecords.Uploader(
                        0, "Other", false, ConnectionLimits.hostOf(InetAddress.getByName("192.0.2.2"))),
                fix(0xDD0001, "Rx", 0, ""));

        assertThat(pipeline.positions()).hasSize(76);
    }

    @Test
    void aLongBacklogDoesNotPileUpOneFloodAfterAnother() {
        pipeline.backlog(true);
        for (int round = 0; round < 8; round++) {
            for (int i = 0; i < 50; i++) {
                pipeline.receive(Flight.of(2, 1 + 50 * round + i).at(9_000L * round));
            }
            pipeline.pass(9_000);
        }

        assertThat(pipeline.positions()).hasSize(400);
        assertThat(pipeline.contents(StateStores.TRACKS)).hasSize(100);
        assertThat(pipeline.contents(StateStores.FLIGHTS)).hasSize(100);
    }

    @Test
    void notesOfTheNoTrackFlagCountAsAircraft() {
        IntStream.range(0, FLOOD)
                .forEach(i -> pipeline.receiveAprs("X" + i + ">OGFLR,qAS,Rx:/120000h4730.00N/00815.00E' id46000001"));

        assertThat(pipeline.contents(StateStores.SEEN)).hasSize(67);
    }

    @Test
    void fewObjectsMayHaveLongComments() {
        IntStream.rangeClosed(1, 10)
                .forEach(i -> pipeline.receive(Flight.of(2, i).saying("x".repeat(257))));
        pipeline.receive(Flight.of(2, 10).saying("x".repeat(256)));

        assertThat(pipeline.positions()).hasSize(5);
        assertThat(pipeline.rejections()).hasSize(6).allMatch(why -> why.contains("long comments"));
    }

    @Test
    void aFloodsRoomIsFreeAgainWhenTheStoresHaveForgottenIt() {
        IntStream.rangeClosed(1, FLOOD).forEach(i -> pipeline.upload(LOGIN, fix(i, "Rx", 0, "")));
        assertThat(pipeline.meters.scrape()).contains("ogn_capacity_used_ratio{limit=\"aircraft\"} 0.67");

        pipeline.pass(1_800);
        pipeline.pass(7_200);

        assertThat(pipeline.contents(StateStores.FLIGHTS)).isEmpty();
        assertThat(pipeline.meters.scrape()).contains("ogn_capacity_used_ratio{limit=\"aircraft\"} 0.0");
    }

    @Test
    void aTightHeapStopsAFloodAtOnce() {
        pipeline.heapIsTight = true;
        IntStream.rangeClosed(1, 10).forEach(i -> pipeline.upload(LOGIN, fix(i, "Rx", 0, "")));

        assertThat(pipeline.positions()).hasSize(1);
        assertAnHonestStationIsHeard();
    }

    @Test
    void stationsThatTalkWithoutEndShareTheDedupesMemory() {
        Capacity small = new Capacity(100, 100, 100.0 / 300_000);
        try (Driver tight = new Driver(HistoryEncoding.singleObject(), small, HeldLimits.USUAL)) {
            IntStream.range(0, 400).forEach(i -> tight.site("S" + i / 200, -i, Flight.north(0)));

            assertThat(tight.contents(StateStores.SEEN).entrySet())
                    .extracting(one -> ((SeenMessages) Seen.read(one.getKey(), one.getValue())).size())
                    .containsExactly(100, SeenMessages.LEAST);
        }
    }

    @Test
    void whatOnlyNamesADelayedAircraftCannotCrowdOutItsPositions() {
        try (Driver contest =
                new Driver(HistoryEncoding.singleObject(), Driver.CAPACITY, new HeldLimits(8_000, 1_000, 5))) {
            contest.delay(GLIDER, 60);
            IntStream.range(0, 50)
                    .forEach(i -> contest.receive(Flight.of(2, 1).at(i).saying("rDD0001")));
            IntStream.range(2, 50).forEach(i -> contest.receive(Flight.of(2, i).saying("rDD0001")));
            IntStream.range(0, 50).forEach(i -> contest.receive(GLIDER.at(i)));
            assertThat(contest.positions()).isEmpty();

            contest.pass(61);

            Map<String, Long> released = contest.positions().stream()
                    .collect(Collectors.groupingBy(Position::getObjectId, Collectors.counting()));
            assertThat(released).hasSize(6).containsEntry(GLIDER.id().key(), 50L);
            assertThat(released.get("flarm:000001")).isBetween(10L, 25L);
            assertThat(contest.meters.limitReached("held").count())
                    .isEqualTo(148 - contest.positions().size());

            IntStream.range(50, 250).forEach(i -> contest.receive(GLIDER.at(i)));
            contest.pass(61);
            assertThat(contest.positions().stream().filter(row -> row.getTime().getEpochSecond() >= Flight.NOON + 50))
                    .hasSizeBetween(100, 199);
        }
    }
}
