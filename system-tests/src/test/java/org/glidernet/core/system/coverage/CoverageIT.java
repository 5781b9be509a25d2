package org.glidernet.core.system.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.harness.data.Fixes.now;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.quota.ClientQuotaAlteration;
import org.apache.kafka.common.quota.ClientQuotaEntity;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.data.DuckDb;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** A made-up network of stations, whose {@code standalone} is killed in the middle of its traffic. */
@Order(2)
class CoverageIT {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<String> STATIONS = List.of("ALPHA", "BRAVO", "CHARLIE", "DELTA", "ECHO");

    private static final double SLOW_BYTES_PER_S = 500_000;

    private record Copy(String station, Message message) {}

    private final Lab lab = new Lab();
    private final Random random = new Random(19);
    // Long enough ago for the positions to lie in two hours, at most times of the day.
    private final long startS = now() - 3_000;
    private final List<Copy> sent = new ArrayList<>();

    @AfterEach
    void stop() throws Exception {
        lab.close();
    }

    @Test
    void eachStationIsCreditedWithJustWhatItSentAcrossAKill() throws Exception {
        Core core = lab.spawn("standalone").ready();
        storeALongPast(core);
        giveAlphaASite(core);
        send(core, randomCopies(4_000));
        // The tasks add up at different moments, so the kill finds some sums written and some still in a journal.
        await().until(() -> !core.records(Topics.COVERAGE).isEmpty());
        send(core, randomCopies(4_000));
        await().until(() -> core.records(Topics.RAW).size() == 1 + sent.size());
        limitReaders(core, SLOW_BYTES_PER_S);
        core.kill();

        core.launch().ready();
        assertThat(core.status("/api/aircraft"))
                .as("stations do not wait for the map")
                .isEqualTo(503);
        assertThat(core.get("/api/status").body()).contains("the console to read");
        limitReaders(core, null);
        send(core, List.copyOf(sent.subList(3_000, 5_000)));
        send(core, randomCopies(2_000));

        List<String> expected = expectedCounts();
        await().pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> assertThat(countsInTheApi(core, "")).isEqualTo(expected));
        assertThat(countsInTheApi(core, "?from=7d")).isEqualTo(expected);
        assertExportGives(core, expected);
    }

    /** Of 30 aircraft with 200 positions each, so that many positions have several copies, and some have one. */
    private List<Copy> randomCopies(int count) {
        return Stream.generate(() -> new Copy(
                        STATIONS.get(random.nextInt(STATIONS.size())),
                        Fixes.fix(0xB00000 + random.nextInt(30), startS + 15L * random.nextInt(200))))
                .limit(count)
                .toList();
    }

    /** It lies 20 km west of all the positions. */
    private static void giveAlphaASite(Core core) throws IOException {
        try (StationClient station = core.station("ALPHA")) {
            station.send(
                    Message.from(station.id(), new StationPosition(now(), Coordinates.ofDegrees(47.5, 7.984), 1_000)));
        }
    }

    private void send(Core core, List<Copy> copies) throws IOException {
        for (String name : STATIONS) {
            try (StationClient station = core.station(name)) {
                station.send(copies.stream()
                        .filter(copy -> copy.station().equals(name))
                        .map(Copy::message)
                        .toList());
            }
        }
        sent.addAll(copies);
    }

    /** Each station's name, receptions and exclusive receptions. */
    private List<String> expectedCounts() {
        Collection<Set<String>> heardBy = sent.stream()
                .collect(Collectors.groupingBy(
                        copy -> Fixes.identity(copy.message()), Collectors.mapping(Copy::station, Collectors.toSet())))
                .values();
        return STATIONS.stream()
                .map(name -> name + "|"
                        + heardBy.stream().filter(all -> all.contains(name)).count() + "|"
                        + heardBy.stream().filter(Set.of(name)::equals).count())
                .toList();
    }

    private static List<String> countsInTheApi(Core core, String query) throws Exception {
        List<String> counts = new ArrayList<>();
        for (String name : STATIONS) {
            JsonNode coverage = JSON.readTree(
                    core.get("/api/stations/" + name + "/coverage" + query).body());
            counts.add(name + "|" + coverage.get("receptions") + "|" + coverage.get("exclusive_receptions"));
        }
        return counts;
    }

    private void assertExportGives(Core core, List<String> expected) throws Exception {
        Path parquet = lab.folder().resolve("coverage.parquet");
        assertThat(lab.tool(core, "export", "--coverage", "--from", "7d", "--output", parquet.toString())
                        .errors())
                .isEqualTo("Exported 5 rows from ogn.coverage.\n");
        assertThat(DuckDb.query("SELECT name, receptions, exclusive_receptions FROM '" + parquet + "'"))
                .isEqualTo(expected);

        assertThat(DuckDb.query(
                        "SELECT name, range_m, range_090_m, range_080_m, receptions_090 > 100, receptions_100 FROM '"
                                + parquet + "' WHERE range_m IS NOT NULL"))
                .containsExactly("ALPHA|19900|19900|null|true|0");

        Path avro = lab.folder().resolve("coverage.avro");
        lab.tool(core, "export", "--coverage", "--receiver", "BRAVO", "--output", avro.toString())
                .succeeded();
        try (DataFileReader<GenericRecord> rows = new DataFileReader<>(avro.toFile(), new GenericDatumReader<>())) {
            GenericRecord row = rows.next();
            assertThat(row.get("name") + "|" + row.get("receptions") + "|" + row.get("exclusive_receptions"))
                    .isEqualTo(expected.get(1));
            assertThat(row.get("start_time")).isEqualTo(startS / 3_600 * 3_600_000);
            assertThat(rows.hasNext()).isFalse();
        }
    }

    /** 60 MB that only the console reads, which would take it two minutes at the slow rate. */
    private void storeALongPast(Core core) {
        core.kafka()
                .write(Stream.generate(() -> {
                            byte[] noise = new byte[1_000];
                            random.nextBytes(noise);
                            noise[0] = 1;
                            return new ProducerRecord<>(Topics.POSITIONS, "flarm:DD0001", noise);
                        })
                        .limit(60_000)
                        .toList());
    }

    /** Limits the bytes a second for each of Kafka's clients, or lifts the limit. */
    private static void limitReaders(Core core, Double bytesPerS) {
        ClientQuotaEntity everyClient =
                new ClientQuotaEntity(Collections.singletonMap(ClientQuotaEntity.CLIENT_ID, null));
        try (Admin admin = core.kafka().admin()) {
            KafkaClients.result(admin.alterClientQuotas(List.of(new ClientQuotaAlteration(
                            everyClient, List.of(new ClientQuotaAlteration.Op("consumer_byte_rate", bytesPerS)))))
                    .all());
        }
    }
}
