package org.glidernet.core.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.FlyingDay.EAST_OF_DATE_LINE;
import static org.glidernet.core.system.FlyingDay.GLIDER;
import static org.glidernet.core.system.FlyingDay.NOW_ANONYMOUS;
import static org.glidernet.core.system.FlyingDay.NOW_DELAYED;
import static org.glidernet.core.system.FlyingDay.NOW_HIDDEN;
import static org.glidernet.core.system.FlyingDay.WEST_OF_DATE_LINE;
import static org.glidernet.core.system.FlyingDay.YESTERDAYS;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.runtime.KafkaClients;
import org.glidernet.core.runtime.Origin;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Export, replay and reprocessing, all on one history. */
class HistoryIT {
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

    private static Lab.Result run(String call) throws Exception {
        return lab.tool(day.core, call.split(" "));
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
        Lab.Result parquet = run("export --from 30d --output all.parquet");
        run("export --output all.csv").succeeded();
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
        Lab.Result result =
                run("export --from " + day.time(-3_000) + " --to " + day.time(2) + " --bbox 179,-90,-179,90 -o a.avro");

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
        run("export --stations --bbox 8,46,9,47.5 -o stations.csv").succeeded();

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
        assertThat(anonymous.errors()).contains("no fix of that aircraft");
        assertThat(empty).isEmptyDirectory();
    }

    @Test
    void receptionsAreEveryCopyThatPrivacyAndDelaysAllow() throws Exception {
        run("export --receptions --from " + day.time(0) + " -o receptions.parquet")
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
        for (String refused : List.of("--from 25h", "--topic glidernet", "-o old.cbor")) {
            Lab.Result result = run("replay " + refused);
            assertThat(result.exitCode()).as(refused).isEqualTo(2);
            assertThat(result.errors()).containsAnyOf("--allow-old", "is a live topic");
        }
        assertThat(lab.folder().resolve("old.cbor")).doesNotExist();

        run("replay --allow-old --receiver EPKA --to " + day.time(0) + " -o old.cbor")
                .succeeded();

        byte[] old = day.core.records(Topics.FEED).stream()
                .filter(record -> record.key().equals(YESTERDAYS.key()))
                .findFirst()
                .orElseThrow()
                .value();
        assertThat(lab.folder().resolve("old.cbor")).hasBinaryContent(MessageCodec.frame(MessageCodec.decode(old)));
    }

    @Test
    void aRebuildNeedsBothItsSettings() throws Exception {
        Core lone = lab.start(
                "processors", "kafka.bootstrap.servers=" + day.core.kafkaServers(), "processors.application-id=again");

        assertThat(lone.awaitExit()).isEqualTo(2);
        assertThat(lone.log()).contains("change both");
    }

    @Test
    void aRebuildWaitsForTheRegistryAndMakesTheSameDecisionsBesideTheLiveHistory() throws Exception {
        Map<String, Integer> liveSizes = sizes();
        Apicurio registry = lab.own(new Apicurio(lab.newFolder("registry")));
        Path otherDevices = Files.writeString(lab.folder().resolve("other.csv"), """
                'F','DD0001','LS-4','HB-1','','N','N'
                'F','DD0004','LS-4','HB-4','','N','N'
                'F','DD0005','LS-4','HB-5','','Y','N'
                """);
        Core rebuild = lab.start(
                "processors",
                "kafka.bootstrap.servers=" + day.core.kafkaServers(),
                "processors.application-id=again",
                "processors.output-prefix=again",
                "devices.source=" + otherDevices,
                "schema.registry.url=" + registry.url());
        await().until(() -> rebuild.log().contains("waiting for the schema registry at " + registry.url()));
        assertThat(rebuild.status("/ready")).isEqualTo(503);
        assertThat(day.core.records("again.positions")).isEmpty();

        registry.launch();
        await().until(() -> day.rows("again.positions").size() == FlyingDay.ROWS - 2
                && day.core.records("again.stations").size() == 3
                && decisions("again.rejected").size() == 2);

        assertThat(day.rows("again.positions"))
                .filteredOn(row -> row.getObjectId().startsWith("flarm:"))
                .map(HistoryIT::withoutSite)
                .containsExactlyInAnyOrderElementsOf(day.historyWithout(NOW_HIDDEN, NOW_ANONYMOUS, NOW_DELAYED).stream()
                        .map(HistoryIT::withoutSite)
                        .toList());
        assertThat(decisions("again.rejected")).isEqualTo(decisions(Topics.REJECTED));
        assertThat(rebuild.metric("ogn_messages_duplicate_total")).isEqualTo(10);
        assertThat(sizes()).isEqualTo(liveSizes);
        assertStandardToolsCanRead(registry);
        assertExportReadsBothFramings(registry);
        assertThat(rebuild.stop()).isZero();
    }

    private static void assertStandardToolsCanRead(Apicurio registry) throws IOException {
        ConsumerRecord<String, byte[]> record =
                day.core.records("again.positions").get(0);
        ByteBuffer value = ByteBuffer.wrap(record.value());
        assertThat(value.get()).isZero();
        Schema schema = new Schema.Parser()
                .parse(registry.get("/schemas/ids/" + value.getInt())
                        .get("schema")
                        .asText());

        GenericRecord row = new GenericDatumReader<GenericRecord>(schema)
                .read(null, DecoderFactory.get().binaryDecoder(value.array(), 5, value.remaining(), null));

        assertThat(row.get("object_id")).hasToString(record.key());
        assertThat(registry.get("/subjects"))
                .map(JsonNode::asText)
                .containsExactlyInAnyOrder("again.positions-value", "again.stations-value");
    }

    private static void assertExportReadsBothFramings(Apicurio registry) throws Exception {
        Position singleObject = Position.newBuilder(day.history.get(0))
                .setObjectId(GLIDER.key())
                .build();
        day.core.kafka().write(FlyingDay.toRecord("again.positions", singleObject));

        assertThat(run("export --object DD0001 --set processors.output-prefix=again --set schema.registry.url="
                                + registry.url())
                        .succeeded())
                .hasLineCount(12);
    }

    /** Whether a station's site was known at the time of a fix is a race in the live pipeline. */
    private static Position withoutSite(Position row) {
        return Position.newBuilder(row).setDistanceM(null).setBearingDeg(null).build();
    }

    private static List<String> decisions(String topic) {
        return day.core.records(topic).stream()
                .map(record -> record.key() + " " + Origin.headerText(record.headers(), Topics.DETAIL_HEADER))
                .sorted()
                .toList();
    }

    private static Map<String, Integer> sizes() {
        return Stream.of(Topics.FEED, Topics.POSITIONS, Topics.REJECTED, Topics.STATION_SITES, Topics.DEVICES)
                .collect(Collectors.toMap(
                        topic -> topic, topic -> day.core.records(topic).size()));
    }
}
