package org.glidernet.core.console.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.console.web.Records.GLIDER;
import static org.glidernet.core.console.web.Records.at;
import static org.glidernet.core.console.web.Records.fix;
import static org.glidernet.core.console.web.Records.reject;
import static org.glidernet.core.console.web.Records.station;
import static org.glidernet.core.console.web.Records.status;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.console.live.Events;
import org.glidernet.core.domain.airfields.Airfield;
import org.glidernet.core.domain.aprs.server.Drop;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.TextHeaders;
import org.glidernet.core.runtime.status.Warnings;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Reason;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NetworkApiTest {
    @AutoClose
    private final Served console = new Served(Map.of());

    NetworkApiTest() throws IOException {}

    @Test
    void aStationHasItsPositionLastStatusRatesAndRange() throws Exception {
        console.add(station("EPKA", 100, 50.9, "on the hangar"));
        console.add(station("EPKA", 400, null, "v2"));
        console.add(station("EPKA", 300, null, "v1, which came late"));
        for (int second = -100; second < 600; second += 2) {
            Position fix = fix(GLIDER, second, 50, 20);
            fix.setDistanceM(50_000 - second);
            console.add(fix);
        }
        console.add(reject("station:EPKA", 570, Reason.STALE));

        assertThat(console.json("/api/stations").required(0)).isEqualTo(Served.JSON.readTree("""
                {"object_id": "station:EPKA", "name": "EPKA", "latitude": 50.9, "longitude": 20.7, "altitude_ft": null,
                 "core": "Core1", "comment": "v2", "status_time": "2026-06-01T12:06:40Z",
                 "position_comment": "on the hangar", "last_heard": "2026-06-01T12:09:58Z", "timed_out": false,
                 "positions_per_minute": 30.0, "rejects_per_minute": 1.0, "max_distance_m": 50000, "receptions": 0,
                 "exclusive_receptions": 0, "range_m": null, "problems": [{"kind": "rejects", "explanation":
                 "Some of its messages were rejected in the last hour. Its recent rejects say why."}]}"""));
        assertThat(console.json("/api/stations/EPKA").at("/series/positions_per_minute"))
                .hasSize(20)
                .allMatch(rate -> rate.asDouble() == 30);
    }

    @ParameterizedTest
    @EnumSource
    void aRejectShowsItsTimeAndReasonAndNothingThatWasSent(Reason reason) throws Exception {
        console.add(reject("station:EPKA", 590, reason));

        JsonNode reject = console.json("/api/stations/EPKA").requiredAt("/rejects/0");

        assertThat(reject.get("reason").asText()).isEqualTo(reason.label());
        assertThat(reject.get("time").asText()).isEqualTo(at(590).toString());
        for (String path : List.of("stations", "stations/EPKA", "overview", "aircraft", "events")) {
            assertThat(console.json("/api/" + path).toString()).doesNotContain("5EC2E7");
        }
    }

    @Test
    void aStationKeepsItsNewestTwentyRejectsForAnHourAndIsForgottenAfterADay() throws Exception {
        IntStream.range(0, 50).forEach(i -> console.add(reject("station:EPKA", i * 7 % 50, Reason.FUTURE)));

        assertThat(console.json("/api/stations/EPKA").get("rejects").findValuesAsText("time"))
                .isEqualTo(IntStream.range(0, 20)
                        .mapToObj(i -> at(49 - i).toString())
                        .toList());
        console.setTime(3_649);
        assertThat(console.json("/api/stations/EPKA").get("rejects")).hasSize(1);
        console.setTime(86_450);
        assertThat(console.json("/api/stations/EPKA", 404).get("error").asText())
                .contains("EPKA");
    }

    @Test
    void aStationIsTimedOutUntilItIsHeardAgain() throws Exception {
        console.add(Records.timeout("station:EPKA", 500, 100));
        console.add(station("EPKA", 100, null, "v1"));
        assertThat(console.json("/api/stations/EPKA").get("timed_out").asBoolean())
                .isTrue();

        console.add(fix(GLIDER, 510, 50, 20));
        assertThat(console.json("/api/stations/EPKA").get("timed_out").asBoolean())
                .isFalse();
    }

    @Test
    void aFloodOfNamesIsBoundedAndPushesOutNoStationThatWasThere() throws Exception {
        console.add(Records.station("Honest", 0, 47.5, null));
        for (int i = 0; i < 30_000; i++) {
            console.add(Records.timeout("station:S" + i, i / 60, 0));
            console.add(Records.reject("station:R" + i, i / 60, Reason.STALE));
        }

        assertThat(console.json("/api/status").get("stations").asInt()).isBetween(8_500, 10_000);
        console.json("/api/stations/Honest");
        assertThat(console.ids("/api/events")).hasSize(Events.MOST_EVENTS).startsWith("station:S29999");
    }

    @Test
    void namesThatCameOnceAndFellSilentMakeRoomFirst() throws Exception {
        console.add(Records.station("Honest", -20_000, 47.5, null));
        IntStream.range(0, 9_998).forEach(i -> console.add(Records.station("S" + i, -9_000, null, null)));
        console.add(Records.station("Honest", -5_000, 47.5, null));

        Stream.of("New1", "New2").forEach(name -> console.add(Records.station(name, 590, 47.5, null)));

        console.json("/api/stations/S0", 404);
        for (String name : List.of("Honest", "New1", "New2")) {
            console.json("/api/stations/" + name);
        }
    }

    @Test
    void rejectsMakeFewStations() throws Exception {
        IntStream.range(0, 3_000).forEach(i -> console.add(Records.reject("station:R" + i, 590, Reason.STALE)));

        assertThat(console.json("/api/status").get("stations").asInt()).isEqualTo(500);
        console.json("/api/stations/R2999");
    }

    @Test
    void aRunningProcessShowsItsNoticesAndItsDisk() throws Exception {
        ConsumerRecord<String, byte[]> record = status("A", 600, 100, 0);
        new Warnings(List.of("the heap is nearly full"), 3.25, Instant.parse("2026-06-01T11:50:00Z"), Map.of())
                .addTo(record.headers());
        console.add(record);

        assertThat(console.json("/api/status").get("notices")).hasToString("[\"the heap is nearly full\"]");
        assertThat(console.json("/api/cores").get(0).get("archived_until").asText())
                .isEqualTo("2026-06-01T11:50:00Z");
        assertThat(console.json("/api/cores").get(0).get("disk_days_left").asDouble())
                .isEqualTo(3.3);
        console.setTime(700);
        assertThat(console.json("/api/status").get("notices")).isEmpty();
    }

    @Test
    void ratesAreSummedOverTheCoresAndUnknownUntilAllHaveReported() throws Exception {
        console.add(status("A", 580, 100, 1_000));
        console.add(status("A", 590, 110, 2_000));
        console.add(status("A", 600, 120, 4_000));
        console.add(status("B", 580, 50, 0));
        console.add(status("B", 595, 65, 300));

        JsonNode series = console.json("/api/overview").get("series");

        assertThat(series.get("start").asText()).isEqualTo(at(0).toString());
        assertThat(series.get("messages_in_per_s").toString()).endsWith("null,120.0,120.0,220.0,null]");
        assertThat(series.get("duplicates_per_s").toString()).endsWith("null,60.0,60.0,110.0,null]");
        assertThat(series.get("latency_ms").toString()).endsWith("null,25.0,25.0,25.0,25.0]");
    }

    @Test
    void thereIsNoRateForTheTimeInWhichNoProcessRan() throws Exception {
        console.add(status("A", 560, 4, 0));
        console.add(status("A", 592, 9, 0));
        console.add(fix(GLIDER, 591, 50, 20));

        assertThat(console.json("/api/overview").at("/series/positions_per_s").toString())
                .isEqualTo("[" + "null,".repeat(111) + "0.0,0.0,null,null,null,0.0,0.0,0.2,0.0]");
    }

    @Test
    void theAirfieldsOfAnAreaComeTheLargestFirstAndFollowTheList() throws Exception {
        Airfield pad = new Airfield("A pad", null, Coordinates.ofDegrees(50.1, 20.1), null, Airfield.PAD_RADIUS_M);
        Airfield field =
                new Airfield("The field", "EPKA", Coordinates.ofDegrees(50.2, 20.2), 900, Airfield.USUAL_RADIUS_M);
        console.add(new ConsumerRecord<>(Topics.AIRFIELDS, 0, 0, "7", Airfield.toBytes(List.of(pad, field))));
        console.add(new ConsumerRecord<>(Topics.AIRFIELDS, 0, 1, "7", new byte[] {9}));

        assertThat(console.json("/api/airfields").findValuesAsText("name")).containsExactly("The field", "A pad");
        assertThat(console.json("/api/airfields?bbox=20,50,20.15,51").findValuesAsText("has_runway"))
                .containsExactly("false");
        for (String name : List.of("epka", "the%20FIELD")) {
            assertThat(console.json("/api/airfields?name=" + name).findValuesAsText("name"))
                    .containsExactly("The field");
        }
        assertThat(console.json("/api/airfields?name=XHEA")).isEmpty();

        console.add(new ConsumerRecord<>(Topics.AIRFIELDS, 0, 2, "7", null));
        assertThat(console.json("/api/airfields")).isEmpty();
    }

    @Test
    void aRestartedCoreGivesAGapAndNoRate() throws Exception {
        console.add(status("A", 580, 3, 10));
        console.add(status("A", 600, 5, 9_000));

        assertThat(console.json("/api/overview").at("/series/messages_in_per_s"))
                .hasSize(120)
                .allMatch(JsonNode::isNull);
    }

    @Test
    void theOverviewCountsTheLastTenMinutesRejectsByReason() throws Exception {
        console.add(reject("station:EPKA", -10, Reason.TOO_LARGE));
        console.add(reject("station:EPKA", 10, Reason.STALE));
        console.add(reject("core:Core2", 20, Reason.LOOP));
        console.add(reject("core:Core2", 600, Reason.LOOP));

        assertThat(console.json("/api/overview").get("rejects"))
                .extracting(reject -> reject.get("reason").asText() + " " + reject.get("count"))
                .containsExactly("loop 2", "stale 1");
        assertThat(console.ids("/api/stations")).containsExactly("station:EPKA");
    }

    @Test
    void coresAndPeerLinksGoDownWhenTheStatusesStop() throws Exception {
        console.add(status("Core1", 595, 100, 1_000));
        assertThat(coresUpAndLinked()).containsExactly("Core1 true null", "Core2 false true");

        console.setTime(700);
        assertThat(coresUpAndLinked()).containsExactly("Core1 false null", "Core2 false false");
    }

    private List<String> coresUpAndLinked() throws Exception {
        return console.json("/api/cores")
                .valueStream()
                .map(core -> core.get("name").asText() + " " + core.get("up") + " " + core.get("linked"))
                .toList();
    }

    @Test
    void aStationsPageSaysWhyAnUploadWasDropped() throws Exception {
        try (Served own = new Served(Map.of())) {
            ConsumerRecord<String, byte[]> record = Records.reject("station:Rx1", 590, Reason.NOT_AUTHORIZED);
            record.headers().add(TextHeaders.of(AprsRecords.DROP_HEADER, "unverified"));
            own.add(record);

            assertThat(own.json("/api/stations/Rx1").get("rejects").findValuesAsText("explanation"))
                    .containsExactly(Drop.UNVERIFIED.explanation());
        }
    }
}
