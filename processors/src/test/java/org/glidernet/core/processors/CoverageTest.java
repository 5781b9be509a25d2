package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.glidernet.core.processors.Flight.GLIDER;
import static org.glidernet.core.processors.Flight.NOON;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.domain.coverage.CoverageBook;
import org.glidernet.core.domain.coverage.CoverageStretch;
import org.glidernet.core.domain.coverage.Tally;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoverageTest {
    private static final String LINE =
            "FLRDD0001>OGFLR,%sqAS,%s:/1200%02dh4706.00N/00800.00E'090/050/A=003000 id06DD0001";

    @RegisterExtension
    private final Driver pipeline = new Driver();

    @Test
    void everyStationIsCreditedOnceAndOnlyTheFirstCopyIsPublished() {
        for (int second = 0; second < 10; second++) {
            pipeline.receive(GLIDER.at(second).via("A"));
            pipeline.receive(GLIDER.at(second).via("A"));
        }
        for (int second = 6; second < 12; second++) {
            pipeline.receive(GLIDER.at(second).via("B"));
            pipeline.receive(GLIDER.at(second).via("C"));
        }

        assertThat(counts()).containsExactly("A 10 6", "B 6 0", "C 6 0");
        assertThat(pipeline.positions()).hasSize(12);
    }

    @Test
    void aRandomNetworkIsCreditedExactlyInAnyOrderAndAcrossHours() {
        Random random = new Random(19);
        List<Flight> copies = new ArrayList<>();
        for (int i = 0; i < 3_000; i++) {
            copies.add(Flight.of(2, 1 + random.nextInt(2))
                    .at(-7L * random.nextInt(400) + 100)
                    .via("S" + random.nextInt(5)));
        }
        for (int i = 0; i < copies.size(); i++) {
            pipeline.receive(copies.get(i));
            if (i % 200 == 0) {
                pipeline.pass(30);
            }
        }

        Map<String, Set<String>> heardBy = copies.stream()
                .collect(Collectors.groupingBy(
                        copy -> copy.id() + "@" + copy.time(),
                        Collectors.mapping(Flight::station, Collectors.toSet())));
        assertThat(counts())
                .isEqualTo(IntStream.range(0, 5)
                        .mapToObj(i -> "S" + i)
                        .map(name -> name + " "
                                + heardBy.values().stream()
                                        .filter(all -> all.contains(name))
                                        .count() + " "
                                + heardBy.values().stream()
                                        .filter(Set.of(name)::equals)
                                        .count())
                        .toList());
        assertThat(Tallies.subtotalsOf(pipeline))
                .extracting(one -> one.of().hourS())
                .containsOnly(NOON - 3_600, NOON);
    }

    @Test
    void aCopyThatComesAnHourLaterIsStillKnownAndThenTheStateIsEmpty() {
        pipeline.receive(GLIDER.at(-1).via("A"));
        pipeline.pass(20);
        pipeline.pass(3_570);
        pipeline.receive(GLIDER.at(-1).via("A"));
        pipeline.receive(GLIDER.at(-1).via("B"));
        assertThat(counts()).containsExactly("A 1 0", "B 1 0");

        pipeline.pass(1_200);
        pipeline.pass(1);

        assertThat(pipeline.contents(StateStores.COVERAGE)).isEmpty();
        assertThat(counts()).containsExactly("A 1 0", "B 1 0");
    }

    @Test
    void aBacklogForgetsNoPositionWhoseCopiesAreStillWaiting() {
        pipeline.receive(GLIDER.via("A"));
        ProducerRecord<String, byte[]> waiting = new RawRecords("station:B", "tcp", Driver.CORE)
                .toRecord(MessageCodec.encode(GLIDER.message()), GLIDER.message(), pipeline.nowMs());
        pipeline.backlog(true);
        pipeline.pass(Duration.ofHours(5));
        pipeline.receive(waiting);

        assertThat(counts()).containsExactly("A 1 0", "B 1 0");
    }

    @Test
    void rangeIsByBearingFromEachStationAndOneFarPositionDoesNotSetIt() {
        pipeline.site("A", 0, Flight.north(0));
        pipeline.site("B", 0, Flight.north(100_000));
        for (int second = 0; second < 5; second++) {
            pipeline.receive(GLIDER.at(second).moved(30_000).via("A"));
            pipeline.receive(GLIDER.at(second).moved(30_000).via("B"));
        }
        pipeline.receive(Flight.of(2, 7).moved(400_000).via("A"));

        assertThat(tallies().get("A").sectors().get(0).receptions()).isEqualTo(6);
        assertThat(tallies().get("A").sectors().get(0).rangeM()).isBetween(29_300, 30_700);
        assertThat(tallies().get("B").sectors().get(18).rangeM()).isBetween(68_500, 71_500);
        assertThat(tallies().get("B").sectors())
                .filteredOn(sector -> sector.rangeM() != null)
                .hasSize(1);
    }

    @Test
    void anImplausibleCopyIsLeftOutWhetherItComesFirstSecondOrMinutesLater() {
        pipeline.receive(GLIDER.at(-900).via("A"));
        pipeline.receive(GLIDER.at(-899).via("A"));
        pipeline.receive(GLIDER.at(-899).moved(90_000).via("SECOND"));
        pipeline.receive(GLIDER.at(-898).moved(90_000).via("FIRST"));
        pipeline.receive(GLIDER.at(-898).via("A"));
        pipeline.receive(GLIDER.via("A"));
        pipeline.receive(GLIDER.at(-898).moved(90_000).via("LATER"));

        assertThat(counts()).containsExactly("A 4 4");
    }

    @Test
    void goodCopiesStillCountAfterManyImplausibleOnes() {
        pipeline.receive(GLIDER.at(-900).via("A"));
        pipeline.receive(GLIDER.at(-899).via("A"));
        for (int second = -898; second < -858; second++) {
            // Each lies elsewhere, or they would outvote the good ones.
            pipeline.receive(GLIDER.at(second).moved(30_000 * (second + 900)).via("CORRUPT"));
            pipeline.receive(GLIDER.at(second).via("A"));
        }

        assertThat(counts()).containsExactly("A 42 42");
    }

    @Test
    void repeatsOfOneImplausibleCopyDoNotMakeAnotherForgotten() {
        pipeline.receive(GLIDER.at(-900).via("A"));
        pipeline.receive(GLIDER.at(-899).via("A"));
        pipeline.receive(GLIDER.at(-898).moved(90_000).via("FIRST"));
        for (int i = 0; i < 40; i++) {
            pipeline.receive(GLIDER.at(-899).moved(90_000).via("REPEATS"));
        }
        pipeline.receive(GLIDER.via("A"));
        pipeline.receive(GLIDER.at(-898).moved(90_000).via("LATER"));

        assertThat(counts()).containsExactly("A 3 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"RELAY*,", "OGN000002*,", "NAV07220E*,"})
    void aRelayedLineIsAReceptionWithNoRangeUntilTheStationHearsItDirectly(String hop) {
        pipeline.site("A", 0, Flight.north(0));
        pipeline.receiveAprs(LINE.formatted(hop, "A", 0), LINE.formatted(hop, "A", 1));
        assertThat(counts()).containsExactly("A 2 2");
        assertThat(tallies().get("A").sectors()).allMatch(sector -> sector.receptions() == 0);

        pipeline.receiveAprs(LINE.formatted("", "A", 0), LINE.formatted("", "A", 1));

        assertThat(counts()).containsExactly("A 2 2");
        assertThat(tallies().get("A").rangeM()).isBetween(10_800, 11_400);
    }

    @Test
    void whatARemoteReceiverHeardMakesNoStationAndNoRangeForTheBase() {
        pipeline.site("Base", 0, Flight.north(0));
        pipeline.receiveAprs(
                LINE.formatted("", "relayed", 1),
                LINE.formatted("", "Base", 2) + " 15.0dB relayed",
                LINE.formatted("", "Base", 3) + " relayed");
        pipeline.receive(
                new ObjectId.Core("Peer"),
                GLIDER.at(4).moved(11_119).message().withPath(List.of(new ObjectId.Station("relayed"))));

        assertThat(counts()).containsExactly("Base 2 2");
        assertThat(Tallies.subtotalsOf(pipeline)).allMatch(one -> one.tally().rangeM() == null);
        assertThat(pipeline.positions())
                .extracting("receiver", "distanceM")
                .containsExactly(tuple(null, null), tuple("Base", null), tuple("Base", null), tuple(null, null));
    }

    @Test
    void aStationAtZeroDegreesHasNoPlaceAndSoNoRange() {
        pipeline.site("A", -1, Flight.north(0));
        pipeline.receiveAprs(
                "A>OGNFNT,TCPIP*,qAC,X:/120000h0000.00NI00000.00E&/A=000000",
                LINE.formatted("", "A", 1),
                LINE.formatted("", "A", 2));

        assertThat(counts()).containsExactly("A 2 2");
        assertThat(tallies().get("A").rangeM()).isNull();
        assertThat(pipeline.positions()).extracting("distanceM").containsOnlyNulls();
        assertThat(pipeline.stations().get(1))
                .extracting("kind", "latitude", "longitude")
                .containsExactly("position", null, null);
        pipeline.pass(1_800);
        assertThat(pipeline.events())
                .filteredOn(event -> event.source() instanceof ObjectId.Station)
                .singleElement()
                .extracting(Messages::placeOf)
                .isNull();
    }

    @Test
    void onlyARadioReceptionCostsAStationItsExclusiveOne() {
        IntFunction<String> app =
                second -> LINE.formatted("", "NAVITER", second).replace("OGFLR", "OGNAVI");
        IntFunction<String> radio = second -> LINE.formatted("", "A", second) + " 9.0dB";
        pipeline.receiveAprs(radio.apply(1), app.apply(1), app.apply(2), radio.apply(2), app.apply(3));
        assertThat(counts()).containsExactly("A 2 2", "NAVITER 3 1");

        pipeline.receiveAprs(
                LINE.formatted("", "B", 1), LINE.formatted("", "C", 2).replace("OGFLR", "OGNEW") + " 3.0dB");

        assertThat(counts()).containsExactly("A 2 0", "B 1 0", "C 1 0", "NAVITER 3 1");
    }

    @Test
    void anAircraftInThePathOfAMessageMarksItAsRelayedEvenThroughADelay() {
        ObjectId station = new ObjectId.Station("A");
        ObjectId relay = new ObjectId.Aircraft(3, 2);
        pipeline.site("A", 0, Flight.north(500));
        pipeline.delay(GLIDER, 10);
        pipeline.receive(station, GLIDER.message().withPath(List.of(relay, station)));
        pipeline.receive(new ObjectId.Core("Core2"), GLIDER.at(1).message().withPath(List.of(relay, station)));
        pipeline.pass(10);

        assertThat(counts()).containsExactly("A 2 2");
        assertThat(tallies().get("A").sectors()).allMatch(sector -> sector.receptions() == 0);
    }

    @Test
    void theLineForARelayedMessageSaysSoAndItsEchoGivesNoRange() {
        ObjectId station = new ObjectId.Station("A");
        pipeline.runs("serve-aprs");
        pipeline.site("A", 0, Flight.north(500));
        pipeline.receive(station, GLIDER.message().withPath(List.of(new ObjectId.Aircraft(3, 2))));
        String line = pipeline.lines().get(1);
        pipeline.receiveAprs(line);

        assertThat(line).startsWith("FLRDD0001>APRS,RELAY*,qAS,A:");
        assertThat(counts()).containsExactly("A 1 1");
        assertThat(tallies().get("A").sectors()).allMatch(sector -> sector.receptions() == 0);
    }

    @Test
    void theEchoOfALongNameFromAnUpstreamIsNoSecondStation() {
        pipeline.runs("serve-aprs");
        pipeline.receive(GLIDER.via("A_rather_long_name").saying("id06DD0001"));
        pipeline.receiveAprs(pipeline.lines().get(0));

        assertThat(pipeline.meters.duplicates("other-path").count()).isEqualTo(1);
        assertThat(counts()).containsExactly("A_rather_long_name 1 1");
    }

    @Test
    void noCopyOfADelayedPositionCountsBeforeItIsPublished() {
        pipeline.delay(GLIDER, 2_700);
        pipeline.receive(GLIDER.via("A"));
        pipeline.pass(2_600);
        assertThat(counts()).isEmpty();

        pipeline.pass(900);
        pipeline.receive(GLIDER.via("B"));
        assertThat(counts()).containsExactly("A 1 1");

        pipeline.pass(2_600);
        pipeline.pass(100);
        assertThat(counts()).containsExactly("A 1 0", "B 1 0");
        assertThat(pipeline.positions()).hasSize(1);
    }

    @Test
    void copiesThatWereHeldThroughALongStopAllCountThoughTheyAreReleasedInSeveralTicks() {
        pipeline.delay(GLIDER, 600);
        for (String station : List.of("A", "B")) {
            IntStream.range(-3_000, 0)
                    .forEach(second -> pipeline.receive(GLIDER.at(second).via(station)));
        }
        pipeline.pass(Duration.ofHours(5));
        pipeline.pass(1);

        assertThat(counts()).containsExactly("A 3000 0", "B 3000 0");
    }

    @Test
    void whatHasOptedOutIsNotCountedAndAnAnonymousAircraftIs() {
        pipeline.list(0xC1D2E3, new Device('F', "LS-4", "X-GONE", "1", false, true));
        pipeline.list(0xC4D5E6, new Device('F', "LS-4", "X-ANON", "2", true, false));
        pipeline.receive(Flight.of(2, 0xC1D2E3).via("A"));
        pipeline.receive(Flight.of(2, 0xC1D2E3).via("B"));
        pipeline.receive(Flight.of(2, 0xC7D8E9).via("A").saying("id46C7D8E9"));
        pipeline.receive(Flight.of(2, 0xC7D8E9).via("B"));
        pipeline.receive(Flight.of(2, 0xC4D5E6).via("OGNC1D2E3"));
        pipeline.receive(Flight.of(2, 0xC4D5E6).via("C"));

        assertThat(counts()).containsExactly("C 1 1");
    }

    @Test
    void theStationsOfOneAircraftAreBounded() {
        for (int i = 0; i <= CoverageStretch.MOST_LISTENERS; i++) {
            pipeline.receive(GLIDER.via("S" + i));
        }

        assertThat(tallies()).hasSize(CoverageStretch.MOST_LISTENERS);
        assertThat(pipeline.meters.skipped("coverage-stations").count()).isEqualTo(1);
    }

    private List<String> counts() {
        return Tallies.counts(tallies());
    }

    /** Waits for as long as coverage may be behind. */
    private Map<String, Tally> tallies() {
        pipeline.pass(CoverageBook.ADD_UP_EVERY);
        return Tallies.of(Tallies.subtotalsOf(pipeline));
    }
}
