package org.glidernet.core.console.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.console.web.Records.GLIDER;
import static org.glidernet.core.console.web.Records.at;
import static org.glidernet.core.console.web.Records.fix;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glidernet.core.domain.capacity.Capacity;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AircraftApiTest {
    @AutoClose
    private final Served console = new Served(Map.of());

    AircraftApiTest() throws IOException {}

    @Test
    void anAircraftHasTheAvroFieldsOfItsNewestFix() throws Exception {
        console.add(fix(GLIDER, 590, 50.1, 20.1));
        console.add(fix(GLIDER, 591, 50.2, 20.2));

        JsonNode aircraft = console.json("/api/aircraft").required(0);

        assertThat(aircraft.fieldNames())
                .toIterable()
                .containsExactlyElementsOf(Position.getClassSchema().getFields().stream()
                        .map(field -> field.name())
                        .toList());
        assertThat(aircraft.get("latitude").asDouble()).isEqualTo(50.2);
        assertThat(aircraft.get("time").asText()).isEqualTo("2026-06-01T12:09:51Z");
        assertThat(aircraft.get("speed_kt").isNull()).isTrue();
    }

    @Test
    void lateAndImplausibleFixesMoveNothingAndSetNoRange() throws Exception {
        Position late = fix("flarm:000002", 580, 51, 21);
        late.setLate(true);
        Position jump = fix(GLIDER, 595, 10, 10);
        jump.setImplausible(true);
        jump.setDistanceM(4_000_000);
        List.of(fix(GLIDER, 590, 50, 20), fix(GLIDER, 585, 52, 22), late, jump).forEach(console::add);

        assertThat(console.ids("/api/aircraft")).containsExactly(GLIDER);
        assertThat(console.json("/api/aircraft/" + GLIDER).findValuesAsText("latitude"))
                .containsExactly("50.0", "50.0");
        assertThat(console.json("/api/stations/EPKA").get("max_distance_m").isNull())
                .isTrue();
    }

    @Test
    void theTrackHoldsTenMinutesAtFourSecondsAndTheNewestFix() throws Exception {
        for (int second = -3_000; second <= 598; second++) {
            Position fix = fix(GLIDER, second, -33 - second / 1e4, -70);
            fix.setGpsAltitudeFt(second == 8 ? null : second - 100);
            console.add(fix);
        }

        JsonNode track = console.json("/api/aircraft/flarm:dd89c9").get("track");

        assertThat(track).hasSize(151);
        assertThat(track.get(1).toString()).isEqualTo("""
                {"time":"2026-06-01T12:00:04Z","latitude":-33.0004,"longitude":-70.0,"altitude_ft":-96}""");
        assertThat(track.get(2).get("altitude_ft").isNull()).isTrue();
        assertThat(track.get(150).get("time").asText()).isEqualTo(at(598).toString());
    }

    @Test
    void aBoxSelectsAircraftAlsoAcrossThe180thMeridian() throws Exception {
        console.add(fix("ogn:000001", 590, 50, 20));
        console.add(fix("ogn:000002", 590, -17, 179.5));
        console.add(fix("ogn:000003", 590, -17, -179.5));

        assertThat(console.ids("/api/aircraft?bbox=19,49,20,50")).containsExactly("ogn:000001");
        assertThat(console.ids("/api/aircraft?bbox=179%2C-20%2C-179%2C-10"))
                .containsExactly("ogn:000002", "ogn:000003");
        assertThat(console.ids("/api/aircraft?receiver=EPKA&limit=1")).containsExactly("ogn:000001");
        assertThat(console.ids("/api/aircraft?receiver=EPKP")).isEmpty();
    }

    @Test
    void anAircraftIsGoneThreeMinutesAfterItsLastFixWasPublished() throws Exception {
        Position delayed = fix("ogn:000001", 0, 50, 20);
        delayed.setDelayS(600);
        console.add(delayed);
        console.add(fix(GLIDER, 590, 50, 20));

        console.setTime(770);
        assertThat(console.ids("/api/aircraft")).containsExactly(GLIDER, "ogn:000001");
        console.setTime(771);
        assertThat(console.ids("/api/aircraft")).containsExactly("ogn:000001");
        assertThat(console.json("/api/aircraft/" + GLIDER, 404).get("error").asText())
                .contains(GLIDER);
    }

    @Test
    void aTimeoutEndsAnAircraftWhicheverTopicIsReadFirst() throws Exception {
        console.add(fix("ogn:000001", 580, 50, 20));
        Stream.of(1, 2, 3).forEach(i -> console.add(Records.timeout("ogn:00000" + i, 590 + i, 580)));
        console.add(fix("ogn:000002", 580, 50, 20));
        console.add(fix("ogn:000003", 595, 50, 20));

        assertThat(console.ids("/api/aircraft")).containsExactly("ogn:000003");
        assertThat(console.ids("/api/events?limit=2")).containsExactly("ogn:000003", "ogn:000002");
    }

    @ParameterizedTest
    @CsvSource({
        "d-kxyz, flarm:DD89C9",
        "DKX, flarm:DD89C9",
        "89c9, flarm:DD89C9",
        "flarm:dd, flarm:DD89C9",
        "pk, station:EPKA",
        "7a, flarm:DD89C9 icao:007A00",
        "flarm, ''"
    })
    void searchFindsPartsOfNamesAndPutsWholeOnesFirst(String words, String expected) throws Exception {
        Position glider = fix(GLIDER, 590, 50, 20);
        glider.setRegistration("D-KXYZ");
        glider.setCompetitionNumber("7A");
        console.add(fix("icao:007A00", 590, 50, 20));
        console.add(glider);

        assertThat(String.join(" ", console.ids("/api/search?q=" + words))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {Topics.POSITIONS, Topics.STATIONS, Topics.EVENTS, Topics.REJECTED, Topics.CORES})
    void aBadRecordBetweenTwoGoodOnesIsCountedAndSkipped(String topic) throws Exception {
        console.add(fix("ogn:000001", 590, 50, 20));
        console.add(Records.record(topic, at(591), new byte[] {(byte) 0xc3, 1, 2}));
        console.add(fix("ogn:000002", 592, 50, 20));

        assertThat(console.ids("/api/aircraft")).containsExactly("ogn:000001", "ogn:000002");
        assertThat(console.meters.skipped(topic).count()).isEqualTo(1);
    }

    @Test
    void aFullFleetTakesNoNewAircraftAndCountsWhatItLeftOut() throws Exception {
        for (int i = 0; i < 36_000 + 2; i++) {
            console.add(fix(new ObjectId.Aircraft(3, i).key(), 590, 50, 20));
        }

        assertThat(console.json("/api/status").get("aircraft").asInt()).isEqualTo(36_000);
        assertThat(console.meters.skipped("console-aircraft").count()).isEqualTo(2);
    }

    @Test
    void inACrowdTheTracksGetShorter() throws Exception {
        try (Served small = new Served(Map.of(), new Capacity(100, 100, 200.5 / 2_250_000))) {
            IntStream.range(0, 100).forEach(i -> small.add(fix("ogn:000001", 100 + 4 * i, 50, 20)));
            assertThat(small.json("/api/aircraft/ogn:000001").get("track")).hasSize(100);

            IntStream.rangeClosed(2, 10).forEach(i -> small.add(fix(new ObjectId.Aircraft(3, i).key(), 590, 50, 20)));
            small.add(fix("ogn:000001", 500, 50, 20));

            assertThat(small.json("/api/aircraft/ogn:000001").get("track").findValuesAsText("time"))
                    .hasSize(20)
                    .startsWith(Records.at(424).toString());
        }
    }
}
