package org.glidernet.core.console.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.console.web.Records.coverage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.domain.coverage.StationHour;
import org.glidernet.core.domain.coverage.Subtotal;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.schemas.Topics;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoverageApiTest {
    private static final String PATH = "/api/stations/EPKA/coverage";

    @AutoClose
    private final Served console = new Served(Map.of());

    CoverageApiTest() throws IOException {}

    @Test
    void aRecordReplacesItsEarlierFormAndOthersAddToIt() throws Exception {
        console.add(coverage("EPKA", 100, 1, 10, 20_000));
        assertThat(console.json("/api/stations").at("/0/receptions").asInt()).isEqualTo(10);
        console.add(coverage("EPKA", 200, 1, 30, 20_000));
        console.add(coverage("EPKA", 200, 2, 1, 900_000));
        console.add(coverage("EPKA", -7_200, 3, 5, 1_000));

        JsonNode answer = console.json(PATH);

        assertThat(answer.get("from").asText()).isEqualTo("2026-05-31T12:00:00Z");
        assertThat(answer.at("/sectors/9").toString())
                .isEqualTo("{\"bearing_deg\":90,\"receptions\":36,\"range_m\":19900}");
        assertThat(answer.get("hours").findValuesAsText("receptions")).containsExactly("5", "31");
        for (JsonNode figures : List.of(answer, console.json("/api/stations").get(0))) {
            assertThat(Stream.of("receptions", "exclusive_receptions", "range_m")
                            .map(field -> figures.get(field).asInt()))
                    .containsExactly(36, 36, 19_900);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "from=5m, 2",
        "from=11m, 3",
        "to=2026-06-01T12:00Z, 1",
        "from=2026-06-01T13:59+02:00&to=2026-06-01T12:00:01, 3",
        "from=2026-06-01&to=3h, 0"
    })
    void aPeriodIncludesEveryHourThatItTouches(String query, int receptions) throws Exception {
        console.add(coverage("EPKA", -1, 1, 1, 500));
        console.add(coverage("EPKA", 0, 2, 2, 500));

        assertThat(console.json(PATH + "?" + query).get("receptions").asInt()).isEqualTo(receptions);
    }

    @ParameterizedTest
    @CsvSource({"from=yesterday, from", "to=2026-02-30, to", "from=1h&to=2h, to", "since=1h, since"})
    void aWrongPeriodIsNamed(String query, String parameter) throws Exception {
        assertThat(console.json(PATH + "?" + query, 400).get("parameter").asText())
                .isEqualTo(parameter);
    }

    @Test
    void hoursThatHaveLeftTheMemoryComeFromKafka() throws Exception {
        ConsumerRecord<String, byte[]> record = coverage("EPKA", 100, 1, 7, 500);
        console.add(record);
        console.setTime(90_000);
        console.add(Records.station("EPKA", 80_000, null, "v1"));
        console.storedCoverage.put(Records.NOON, Subtotal.read(record.value()).tally());

        assertThat(console.json(PATH).get("receptions").asInt()).isZero();
        assertThat(console.json("/api/stations/EPKA").get("receptions").asInt()).isZero();
        assertThat(console.json(PATH + "?from=7d").get("receptions").asInt()).isEqualTo(7);

        console.storedCoverage = null;
        assertThat(console.json(PATH + "?from=7d", 503).get("error").asText()).contains("too busy");
    }

    @Test
    void whenTheMemoryIsFullTheOldestHoursGoAndAreReadFromKafka() throws Exception {
        console.setTime(600);
        console.add(coverage("EPKA", 100, 1, 7, 500));
        fill(3_999, 24);
        console.storedCoverage = null;

        assertThat(console.get(PATH).statusCode()).isEqualTo(503);
        assertThat(console.json(PATH + "?from=2h").get("receptions").asInt()).isEqualTo(7);
    }

    @Test
    void aFloodOfNamesCostsAStationNoneOfItsHours() throws Exception {
        console.setTime(600);
        console.add(coverage("EPKA", -80_000, 1, 7, 500));
        console.add(coverage("EPKA", 100, 2, 1, 500));
        fill(100_000, 1);
        console.add(coverage("Late", 100, 3, 1, 500));
        console.storedCoverage = null;

        assertThat(console.json(PATH).get("receptions").asInt()).isEqualTo(8);
        assertThat(console.json("/api/stations/EPKA").get("receptions").asInt()).isEqualTo(8);
        assertThat(console.get("/api/stations/Late/coverage").statusCode())
                .as("read from Kafka")
                .isEqualTo(503);
    }

    /** So many stations, each with two open subtotals in each of the last hours. */
    private void fill(int stations, int hours) {
        Subtotal one = Subtotal.read(coverage("OTHER", 0, 0, 1, 500).value());
        for (long i = 0; i < 2L * stations * hours; i++) {
            StationHour hour = new StationHour("S" + i / 2 % stations, one.of().hourS() - i / 2 / stations * 3_600);
            console.add(Records.record(
                    Topics.COVERAGE, Records.NOON, new Subtotal(hour, i, 0, 0, false, one.tally()).toBytes()));
        }
    }

    @Test
    void aStationThatHasOptedOutIsAsUnknownAsOneThatWasNeverHeard() throws Exception {
        String path = "/api/stations/OGNDD89C9/coverage";
        JsonNode unknown = console.json(path, 404);
        console.add(coverage("OGNDD89C9", 100, 1, 7, 500));
        console.json(path);

        Listing listing = new Listing(List.of(new Device('O', null, null, null, false, false)));
        console.optOuts.add(new ConsumerRecord<>(Topics.DEVICES, 0, 0, DeviceTable.key(0xDD89C9), listing.toBytes()));
        console.setTime(601);
        console.add(coverage("OGNDD89C9", 200, 1, 8, 500));

        assertThat(console.json(path, 404)).isEqualTo(unknown);
        assertThat(console.ids("/api/stations")).isEmpty();
    }

    @Test
    void aStationMayBeCalledCoverage() throws Exception {
        console.add(coverage("coverage", 100, 1, 7, 500));

        assertThat(console.json("/api/stations/coverage").has("health")).isTrue();
        assertThat(console.json("/api/stations/coverage/coverage").has("sectors"))
                .isTrue();
    }
}
