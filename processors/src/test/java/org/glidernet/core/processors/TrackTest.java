package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.processors.Flight.GLIDER;
import static org.glidernet.core.processors.Flight.NOON;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationStatus;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.UnknownParameters;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TrackTest {
    private static final int FAR_M = 200_000;

    @RegisterExtension
    private final Driver pipeline = new Driver();

    @Test
    void aLateFixIsPublishedAndMarkedButMovesNothing() {
        pipeline.receive(GLIDER.saying("newest"));
        pipeline.receive(GLIDER.at(-40).moved(900).saying("late"));
        pipeline.pass(1_800);

        assertThat(pipeline.positions()).extracting(Position::getLate).containsExactly(false, true);
        assertThat(pipeline.events())
                .containsExactly(Message.from(
                                GLIDER.id(),
                                new Timeout(
                                        NOON + 1_800, NOON, Flight.north(0), 3_000, "newest", UnknownParameters.NONE))
                        .withPath(List.of(new ObjectId.Station("EPKA"))));
    }

    @Test
    void anImpossibleJumpIsPublishedAndMarkedButMovesNothing() {
        fly(0, 30, FAR_M, 90, FAR_M);
        pipeline.receive(GLIDER.at(5).with(fix -> fix.gpsAltitudeFt(30_000)));
        pipeline.pass(1_800);

        assertThat(implausible()).containsExactly(false, false, true, false, true, true);
        assertThat(((Timeout) pipeline.events().get(0).body()).coordinates()).isEqualTo(Flight.north(90));
    }

    @Test
    void anAirlinerIsPlausible() {
        pipeline.receive(GLIDER);
        pipeline.receive(GLIDER.at(60).moved(20_000).with(fix -> fix.gpsAltitudeFt(9_000)));

        assertThat(implausible()).containsExactly(false, false);
    }

    @Test
    void aBadFirstFixCondemnsNoneWhereTheReceiversSiteIsKnown() {
        pipeline.site("EPKA", 0, Flight.north(0));
        fly(FAR_M, 0, 30, 60);

        assertThat(implausible()).containsExactly(false, false, false, false);
    }

    @Test
    void withNoSiteTwoFixesThatAgreeOutvoteTheFirst() {
        fly(FAR_M, 0, 30, 60, FAR_M);

        assertThat(implausible()).containsExactly(false, true, false, false, true);
    }

    @Test
    void threeFixesThatAgreeOutvoteATrack() {
        fly(FAR_M, FAR_M, 0, 30, 60, 90);

        assertThat(implausible()).containsExactly(false, false, true, true, false, false);
    }

    @Test
    void silenceRaisesOneEventAndANewMessageArmsItAgain() {
        pipeline.receive(GLIDER);
        pipeline.pass(1_000);
        pipeline.receive(GLIDER.at(1_000));
        pipeline.pass(1_799);
        assertThat(pipeline.events()).isEmpty();

        pipeline.pass(1);
        pipeline.pass(2_000);
        pipeline.receive(GLIDER.at(4_800));
        pipeline.pass(1_800);
        assertThat(pipeline.events())
                .extracting(event -> ((Timeout) event.body()).lastTime() - NOON)
                .containsExactly(1_000L, 4_800L);
        assertThat(pipeline.feed()).hasSize(3);
    }

    @Test
    void aStationsEventJoinsItsLastPositionAndStatus() {
        ObjectId epka = new ObjectId.Station("EPKA");
        pipeline.site("EPKA", -5, Flight.north(0));
        pipeline.receive(epka, Message.from(epka, new StationStatus(NOON, "v1")));
        pipeline.pass(1_800);

        assertThat(pipeline.events())
                .containsExactly(Message.from(
                                epka,
                                new Timeout(NOON + 1_800, NOON, Flight.north(0), 1_000, "v1", UnknownParameters.NONE))
                        .withPath(List.of(Driver.CORE)));
    }

    @Test
    void aircraftThatAStationPassesOnDoNotEndItsSilence() {
        ObjectId epka = new ObjectId.Station("EPKA");
        pipeline.receive(epka, Message.from(epka, new StationStatus(NOON, "v1")));

        for (int second = 0; second < 1_800; second += 60) {
            pipeline.receive(GLIDER.at(second).via("EPKA"));
            pipeline.pass(60);
        }

        assertThat(pipeline.fixes()).hasSize(30);
        assertThat(pipeline.events()).extracting(Message::source).containsExactly(epka);
    }

    @Test
    void aBacklogRaisesNoEventForAnAircraftWhoseMessagesAreWaiting() {
        Flight silent = Flight.of(2, 0xDD0002);
        pipeline.receive(GLIDER);
        pipeline.receive(silent);
        pipeline.backlog(true);
        pipeline.pass(3_000);
        assertThat(pipeline.events()).isEmpty();

        pipeline.receive(GLIDER.at(3_000));
        pipeline.backlog(false);
        pipeline.pass(1);
        assertThat(pipeline.events()).extracting(Message::source).containsExactly(silent.id());
    }

    @Test
    void aRecordThatIsRejectedForItsTimeDoesNotMoveTheClockOfABacklog() {
        pipeline.receive(GLIDER);
        pipeline.backlog(true);
        pipeline.pass(Duration.ofHours(5));
        pipeline.receive(GLIDER.at(1));
        pipeline.pass(1);

        assertThat(pipeline.rejections()).singleElement().asString().startsWith("stale");
        assertThat(pipeline.events()).isEmpty();
        assertThat(pipeline.contents(StateStores.SEEN)).hasSize(1);
    }

    @Test
    void anAprsLineWithNoMessageDoesNotMoveTheClockOfABacklog() {
        pipeline.receive(GLIDER);
        pipeline.backlog(true);
        pipeline.pass(Duration.ofHours(5));
        pipeline.receiveAprs("Rx2>APRS,qAC,UP::ALL      :hello");
        pipeline.pass(1);

        assertThat(pipeline.events()).isEmpty();
        assertThat(pipeline.contents(StateStores.SEEN)).hasSize(1);
    }

    @Test
    void twoSilentHoursTakeAnObjectOutOfEveryStore() {
        pipeline.site("EPKA", 0, Flight.north(0));
        pipeline.receive(GLIDER);
        pipeline.pass(7_199);
        assertThat(Stream.of(StateStores.SEEN, StateStores.TRACKS)
                        .map(store -> pipeline.contents(store).size()))
                .containsExactly(2, 2);
        assertThat(pipeline.store(StateStores.SITES).get("EPKA")).isEqualTo(Flight.north(0));

        pipeline.pass(1);
        assertThat(Stream.of(StateStores.SEEN, StateStores.TRACKS, StateStores.HELD)
                        .map(pipeline::contents))
                .allMatch(Map::isEmpty);
        assertThat(pipeline.store(StateStores.SEEN).get(GLIDER.id().key())).isNull();
        assertThat(pipeline.store(StateStores.TRACKS).get(GLIDER.id().key())).isNull();
        assertThat(pipeline.store(StateStores.SITES).get("EPKA")).isNull();
    }

    @Test
    void aTimeoutOfOverTwoHoursKeepsItsObjectUntilTheEvent() {
        try (Driver patient = new Driver("events.timeout=3h")) {
            patient.receive(GLIDER);
            patient.pass(Duration.ofMinutes(179));
            patient.pass(60);

            assertThat(patient.events()).hasSize(1);
            assertThat(patient.contents(StateStores.TRACKS)).isEmpty();
        }
    }

    @Test
    void aDayOfEverNewAddressesLevelsTheStoresOff() {
        List<Integer> hourlySizes = new ArrayList<>();
        for (int minute = 0; minute < 24 * 60; minute++) {
            for (int i = 0; i < 3; i++) {
                pipeline.receive(Flight.of(0, minute * 3 + i).at(minute * 60L));
            }
            pipeline.pass(60);
            if (minute % 60 == 59) {
                hourlySizes.add(pipeline.contents(StateStores.SEEN).size()
                        + pipeline.contents(StateStores.TRACKS).size());
            }
        }

        assertThat(hourlySizes.subList(1, 24)).containsOnly(2 * 3 * 119);
    }

    /** One fix a second, each that far north. */
    private void fly(int... metres) {
        IntStream.range(0, metres.length)
                .forEach(second -> pipeline.receive(GLIDER.at(second).moved(metres[second])));
    }

    private List<Boolean> implausible() {
        return pipeline.positions().stream().map(Position::getImplausible).toList();
    }
}
