package org.glidernet.core.console.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.console.web.Records.station;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.schemas.Reason;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Station;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HealthApiTest {
    @AutoClose
    private final Served console = new Served(Map.of());

    HealthApiTest() throws IOException {}

    private JsonNode epka() throws Exception {
        return console.json("/api/stations/EPKA");
    }

    private List<String> problems() throws Exception {
        return epka().get("problems")
                .valueStream()
                .map(one ->
                        one.get("kind").asText() + ": " + one.get("explanation").asText())
                .toList();
    }

    @Test
    void theNewestFiguresAreShownAndThoseOfTheLastDayCharted() throws Exception {
        console.add(station("EPKA", -90_000, null, "+10.0C"));
        console.add(station("EPKA", 500, null, "v0.3.2.arm64 NTP:0.6ms/-2.0ppm +54.2C"));
        console.add(station("EPKA", -1_000, null, "v0.3.1.arm64 +50.1C"));
        console.add(station("EPKA", -86_000, null, "+11.0C"));
        console.add(station("EPKA", 550, null, "a status with no figures"));

        assertThat(Stream.of("version", "temperature_c", "clock_offset_ms", "voltage_v")
                        .map(epka().get("health")::get)
                        .map(JsonNode::asText))
                .containsExactly("0.3.2", "54.2", "0.6", "null");
        assertThat(epka().at("/health_series/temperature_c").toString())
                .isEqualTo("[" + "null,".repeat(93) + "50.1,null,54.2]");
        assertThat(problems()).isEmpty();

        console.setTime(1_000);
        assertThat(epka().at("/health_series/temperature_c").toString()).endsWith("54.2,null]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "NTP:16000.0ms/+0.0ppm | clock: Its clock may be off by 16000 ms",
                "NTP:-250ms/+0.0ppm | clock: Its clock may be off by 250 ms",
                "+81.4C | hot: Its processor is hot, at 81 °C"
            })
    void aBadFigureIsSaidInWordsUntilAGoodOneComes(String status, String words) throws Exception {
        console.add(station("EPKA", 500, null, status));
        assertThat(problems()).singleElement().asString().startsWith(words);

        console.add(station("EPKA", 550, null, "NTP:9.0ms/+0.0ppm +74.0C"));
        assertThat(problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"40, 40 s ahead", "-600, 600 s behind"})
    void aWrongClockShowsInTheTimesOfAStationWithNoFigures(int offS, String words) throws Exception {
        Station row = TopicSerdes.station()
                .deserializer()
                .deserialize("", station("EPKA", 500, null, null).value());
        row.setTime(row.getTime().plusSeconds(offS));
        console.add(Records.record(
                Topics.STATIONS,
                Records.at(500),
                TopicSerdes.station().serializer().serialize("", row)));

        assertThat(problems()).singleElement().asString().contains(words);
    }

    @Test
    void freeTextWithOneFigureHidesNoOtherUntilThoseAreAnHourOlder() throws Exception {
        console.add(station("EPKA", 500, null, "v0.3.2.arm64 +81.3C"));
        console.add(station("EPKA", 501, 50.0, "Solar powered 12.0V battery"));
        assertThat(problems()).singleElement().asString().startsWith("hot: ");
        assertThat(epka().at("/health/version").asText()).isEqualTo("0.3.2");

        console.setTime(4_200);
        console.add(station("EPKA", 4_200, 50.0, "Solar powered 12.0V battery"));
        assertThat(problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"FUTURE, five minutes ahead", "STALE, an hour behind"})
    void aClockSoFarOffThatTheBeaconsAreRejectedIsNoSilence(Reason reason, String words) throws Exception {
        console.add(station("EPKA", -9_000, null, "v1"));
        console.add(Records.reject("station:EPKA", 500, reason));
        assertThat(problems())
                .hasSize(2)
                .first()
                .asString()
                .startsWith("clock: ")
                .contains(words);

        console.add(Records.fix(Records.GLIDER, 550, 50, 20));
        assertThat(problems()).noneMatch(problem -> problem.startsWith("clock: "));
    }

    @Test
    void oneStalePositionAfterAGoodBeaconSaysNothingOfTheClock() throws Exception {
        console.add(station("EPKA", 400, null, "v1"));
        console.add(Records.reject("station:EPKA", 500, Reason.STALE));

        assertThat(problems()).singleElement().asString().startsWith("rejects: ");
    }

    @Test
    void rejectsAreAProblemForAnHourAndSoIsThenTheLackOfABeacon() throws Exception {
        console.add(station("EPKA", 500, null, "v1"));
        console.add(Records.reject("station:EPKA", 499, Reason.STALE));
        console.setTime(4_099);
        assertThat(problems()).singleElement().asString().startsWith("rejects: ");

        console.add(Records.fix(Records.GLIDER, 4_099, 50, 20));
        console.setTime(4_100);
        assertThat(problems())
                .singleElement()
                .asString()
                .startsWith("no-beacon: ")
                .contains("over an hour");
    }

    @Test
    void aStationThatNeverSendsABeaconGetsAnHourForItsFirst() throws Exception {
        console.add(Records.fix(Records.GLIDER, 500, 50, 20));
        assertThat(problems()).isEmpty();
        assertThat(epka().get("health")).allMatch(JsonNode::isNull);

        console.setTime(8_000);
        assertThat(problems()).singleElement().asString().contains("over 2 hours");
    }

    @Test
    void aNewOptOutLeavesAStatusThatIsAlreadyShown() throws Exception {
        console.add(station("EPKA", 500, null, "v1.0.FLRDD89C9 +40.0C"));
        assertThat(epka().toString()).contains("DD89C9");

        Listing listing = new Listing(List.of(new Device('F', null, null, null, false, false)));
        console.optOuts.add(new ConsumerRecord<>(Topics.DEVICES, 0, 0, DeviceTable.key(0xDD89C9), listing.toBytes()));
        console.setTime(601);

        assertThat(epka().toString()).contains("+40.0C").doesNotContain("DD89C9");
    }
}
