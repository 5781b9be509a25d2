package org.glidernet.core.system.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.history.FlyingDay.EAST_OF_DATE_LINE;
import static org.glidernet.core.system.history.FlyingDay.NOW_ANONYMOUS;
import static org.glidernet.core.system.history.FlyingDay.NOW_HIDDEN;
import static org.glidernet.core.system.history.FlyingDay.WEST_OF_DATE_LINE;
import static org.glidernet.core.system.history.FlyingDay.YESTERDAYS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.config.ClientFile;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.system.harness.client.Aborted;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.DuckDb;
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

/** Export, replay and reprocessing, all on one history. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Order(2)
class HistoryIT {
    // For tests that add to the history, whose rows the others count.
    private static final int LAST = Integer.MAX_VALUE;

    private static Lab lab;
    private static FlyingDay day;

    @BeforeAll
    static void fly() throws IOException {
        lab = new Lab();
        day = new FlyingDay(lab);
    }

    @AfterAll
    static void end() throws Exception {
        lab.close();
    }

    /** "~" stands for the lab's folder. */
    private static Lab.Result run(String call) throws Exception {
        return lab.tool(day.core, call.replace("~/", lab.folder() + "/").split(" "));
    }

    private static String table(String file) {
        return " from '" + lab.folder().resolve(file) + "' ";
    }

    private static Set<String> groups() {
        try (Admin admin = day.core.kafka().admin()) {
            return KafkaClients.result(admin.listGroups().all()).stream()
                    .map(group -> group.groupId())
                    .collect(Collectors.toSet());
        }
    }

    @Test
    void duckDbReadsTheSameCommittedRowsFromParquetCsvAndJsonUnderTodaysOptOuts() throws Exception {
        Set<String> groups = groups();
        Lab.Result parquet = lab.spawnTool(day.core, "export", "--from", "30d", "--output", "all.parquet");
        run("export --output ~/all.csv").succeeded();
        Files.writeString(lab.folder().resolve("all.jsonl"), run("export").succeeded());

        assertThat(parquet.succeeded()).isEmpty();
        assertThat(parquet.errors())
                .containsOnlyOnce("older than 24 hours")
                .contains("past the retention of ogn.positions (7d)", "Skipped offset 0 of", "Exported 16 rows");
        assertThat(groups()).isEqualTo(groups);
        assertThat(DuckDb.query("select column_name from (describe" + table("all.parquet") + ")"))
                .isEqualTo(Position.getClassSchema().getFields().stream()
                        .map(Schema.Field::name)
                        .toList());
        for (String file : List.of("all.parquet", "all.csv", "all.jsonl")) {
            assertThat(DuckDb.query("select object_id, epoch_ms(time), latitude, longitude, gps_altitude_ft, signal_db,"
                            + " receiver, late, comment" + table(file) + "where object_id like 'flarm:%'"))
                    .as(file)
                    .containsExactlyInAnyOrderElementsOf(day.historyWithout(NOW_HIDDEN, NOW_ANONYMOUS).stream()
                            .map(HistoryIT::columns)
                            .toList());
            assertThat(DuckDb.query("select latitude, comment" + table(file) + "where object_id like 'random:%'"))
                    .containsExactly("47.5|null");
        }
    }

    private static String columns(Position row) {
        return Stream.<Object>of(
                        row.getObjectId(),
                        row.getTime().toEpochMilli(),
                        row.getLatitude(),
                        row.getLongitude(),
                        row.getGpsAltitudeFt(),
                        row.getSignalDb(),
                        row.getReceiver(),
                        row.getLate(),
                        row.getComment())
                .map(String::valueOf)
                .collect(Collectors.joining("|"));
    }

    @Test
    void aRangeGoesByOwnTimeAndSeeksAndAvrosGenericReaderTakesTheFile() throws Exception {
        Lab.Result result = run(
                "export --from " + day.time(-3_000) + " --to " + day.time(2) + " --bbox 179,-90,-179,90 -o ~/a.avro");

        // The damaged record at the start of the topic was never read.
        assertThat(result.errors()).isEqualTo("Exported 2 rows from ogn.positions.\n");
        try (DataFileReader<GenericRecord> file =
                new DataFileReader<>(lab.folder().resolve("a.avro").toFile(), new GenericDatumReader<>())) {
            assertThat(file.getMetaString("avro.codec")).isEqualTo("deflate");
            assertThat((Iterable<GenericRecord>) file)
                    .extracting(row -> row.get("object_id").toString(), row -> row.get("longitude"))
                    .containsExactlyInAnyOrder(
                            tuple(WEST_OF_DATE_LINE.key(), 179.5), tuple(EAST_OF_DATE_LINE.key(), -179.5));
        }
    }

    @Test
    void aStationsTextIsNoFormula() throws Exception {
        run("export --stations --bbox 8,46,9,47.5 -o ~/stations.csv").succeeded();

        assertThat(DuckDb.query("select name, kind, altitude_ft, comment" + table("stations.csv")))
                .containsExactly("EPKA|position|1000|null", "EPKA|status|null|'=1+1,\"a\"");
    }

    @Test
    void aFlightIsInOrderAndAFailedExportLeavesNoFile() throws Exception {
        String flight = run("export --object DD0001 --format igc").succeeded();
        Path empty = lab.newFolder("igc");
        Lab.Result anonymous = run("export --object DD0005 -o " + empty.resolve("a.igc"));

        assertThat(flight.lines().filter(line -> line.startsWith("B")).map(line -> line.substring(1)))
                .containsExactlyElementsOf(IntStream.range(0, 10)
                        .mapToObj(s -> day.time(s).substring(11, 19).replace(":", "") + "4730000N00815000EA0000000914")
                        .toList());
        assertThat(anonymous.exitCode()).isEqualTo(1);
        assertThat(anonymous.errors()).contains("no position of that aircraft");
        assertThat(empty).isEmptyDirectory();
    }

    @Test
    void receptionsAreEveryCopyThatPrivacyAndDelaysAllow() throws Exception {
        run("export --receptions --from " + day.time(0) + " -o ~/receptions.parquet")
                .succeeded();

        assertThat(DuckDb.query("select regexp_replace(object_id, 'random:.*', 'pseudonym'), receiver, signal_db,"
                        + " distance_m, bearing_deg, count(*)" + table("receptions.parquet")
                        + "where latitude > 40 group by all"))
                .containsExactlyInAnyOrder(
                        "flarm:DD0001|EPKA|12.5|55598|0.0|10",
                        "flarm:DD0001|EPKP|20.0|27799|180.0|10",
                        "pseudonym|EPKA|null|55598|0.0|1");
        // Its timestamp is before the range, but its own time is not.
        assertThat(DuckDb.query("select object_id" + table("receptions.parquet") + "where latitude < 0"))
                .containsExactly(WEST_OF_DATE_LINE.key());
    }

    @Test
    void thePublicReadsAReplayByteForByteInTimeOrder() throws Exception {
        List<byte[]> untouched = day.core.records(Topics.FEED).stream()
                .filter(record -> Stream.of(NOW_HIDDEN, NOW_ANONYMOUS, YESTERDAYS, EAST_OF_DATE_LINE)
                        .noneMatch(aircraft -> aircraft.key().equals(record.key())))
                .map(ConsumerRecord::value)
                .toList();

        try (Subscriber subscriber = new Subscriber(day.core.mqttPort(), "replay")) {
            assertThat(run("replay --speed 10 --from " + day.time(0)).errors()).startsWith("Replayed 17 messages");
            await().until(() -> subscriber.payloads().size() == 17);

            assertThat(subscriber.payloads()).containsAll(untouched);
            assertThat(untouched).hasSize(16);
            assertThat(subscriber.messages())
                    .extracting(message -> ((Timed) message.body()).time())
                    .isSorted();
            assertThat(subscriber.messages())
                    .filteredOn(message -> message.source().key().startsWith("random:"))
                    .singleElement()
                    .satisfies(message ->
                            assertThat(((Timed) message.body()).comment()).isNull());
        }
    }

    @Test
    void oldDataIsReplayedOnlyIfAllowedAndNeverToALiveTopic() throws Exception {
        for (String refused : List.of("--from 25h", "--topic glidernet", "-o ~/old.cbor")) {
            Lab.Result result = run("replay " + refused);
            assertThat(result.exitCode()).as(refused).isEqualTo(2);
            assertThat(result.errors()).containsAnyOf("--allow-old", "is a live topic");
        }
        assertThat(lab.folder().resolve("old.cbor")).doesNotExist();

        run("replay --allow-old --receiver EPKA --to " + day.time(0) + " -o ~/old.cbor")
                .succeeded();

        byte[] old = day.core.records(Topics.FEED).stream()
                .filter(record -> record.key().equals(YESTERDAYS.key()))
                .findFirst()
                .orElseThrow()
                .value();
        assertThat(lab.folder().resolve("old.cbor")).hasBinaryContent(MessageCodec.frame(MessageCodec.decode(old)));
    }

    @Test
    void aReplayFailsWhenItsLinkToTheBrokerBreaks() throws Exception {
        Map<String, String> client = ClientFile.read(day.core.dataFolder());
        Relay link = lab.own(new Relay(day.core.mqttPort()));
        // Enough for the login, but not for all 17 messages.
        link.refuseAfter(500);

        Lab.Result result = run("replay --speed 10 --from " + day.time(0)
                + " --set mqtt.url=mqtt://127.0.0.1:" + link.port()
                + " --set mqtt.username=" + client.get("mqtt.username")
                + " --set mqtt.password=" + client.get("mqtt.password"));

        assertThat(link.isRefusing()).as(result.errors()).isTrue();
        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.errors()).contains("cannot publish to replay").doesNotContain("Replayed");
    }

    @Test
    void aReplayThatIsStoppedLeavesNoPartOfItsFile() throws Exception {
        Path folder = lab.newFolder("stopped");
        // The second message is due 50 minutes after the first.
        Core replay = lab.spawn(
                "replay --speed 1 --from " + day.time(-3_000) + " -o " + folder.resolve("feed.cbor"),
                "data.dir=" + day.core.dataFolder());
        await().untilAsserted(() ->
                assertThat(folder).isDirectoryContaining(draft -> draft.toFile().length() > 0));

        assertThat(replay.stop()).isNotZero();

        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anImportThatKafkaTakesOnlyInPartChangesNothing() throws Exception {
        Path list = Files.writeString(lab.folder().resolve("lifted.csv"), """
                'F','DD0004','LS-4','HB-4','','Y','Y'
                'F','DD0005','%1$s','%1$s','%1$s','Y','Y'
                """.formatted("X".repeat(64)));

        // The first device fits into a request, and the second does not.
        Lab.Result failed = run("devices import " + list + " --set kafka.max.request.size=256");

        assertThat(failed.exitCode()).as(failed.errors()).isEqualTo(1);
        assertThat(failed.errors()).contains("max.request.size");
        assertThat(run("devices show DD0004").succeeded()).startsWith("DD0004: never published");
    }

    @Test
    @Order(LAST)
    void theConsoleShowsOnlyCommittedRows() throws Exception {
        Aborted.write(day.core, List.of(freshRow("flarm:DD00A0")));
        day.core.kafka().write(freshRow("flarm:DD00C0"));

        await().until(() -> day.core.status("/api/aircraft/flarm:DD00C0") == 200);

        assertThat(day.core.status("/api/aircraft/flarm:DD00A0")).isEqualTo(404);
    }

    /** All go to one partition, so that they are read in the order in which they were written. */
    private static ProducerRecord<String, byte[]> freshRow(String aircraft) {
        Position row = Position.newBuilder(day.history.get(0))
                .setObjectId(aircraft)
                .setTime(Instant.ofEpochSecond(Fixes.now()))
                .setLate(false)
                .setImplausible(false)
                .build();
        return new ProducerRecord<>(
                Topics.POSITIONS,
                0,
                aircraft,
                Records.row(Topics.POSITIONS, row).value());
    }

    @Test
    @Order(LAST)
    void aRebuildNeedsTheRegistryOnlyToStartAndMakesTheSameDecisionsBesideTheLiveHistory() throws Exception {
        Rebuild rebuild = new Rebuild(lab, day);
        rebuild.assertItWaitsForTheRegistry();

        rebuild.launchTheRegistryAndAwaitTheEnd();

        rebuild.assertTheSameDecisionsBesideTheLiveHistory();
        rebuild.assertAnotherProcessGivesTheSamePseudonym();
        rebuild.assertStandardToolsCanRead();
        rebuild.assertExportWaitsForTheRegistryAndReadsBothFramingsUpToItsStart();
        rebuild.assertItGoesOnWithoutTheRegistry();
        assertThat(rebuild.stop()).isZero();
    }
}
