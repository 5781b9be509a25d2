package org.glidernet.core.system.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.history.FlyingDay.GLIDER;
import static org.glidernet.core.system.history.FlyingDay.NOW_ANONYMOUS;
import static org.glidernet.core.system.history.FlyingDay.NOW_DELAYED;
import static org.glidernet.core.system.history.FlyingDay.NOW_HIDDEN;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.runtime.kafka.TextHeaders;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.system.harness.data.DuckDb;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.data.Records;
import org.glidernet.core.system.harness.process.Apicurio;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.stub.Relay;

/** A second {@code processors} that rebuilds a {@link FlyingDay} with a real registry, and what must hold for it. */
final class Rebuild {
    private static final String POSITIONS = "again.positions";

    private final Lab lab;
    private final FlyingDay day;
    private final Map<String, Integer> liveSizes;
    private final Apicurio registry;
    private final Core processors;

    /** The registry is not running yet. */
    Rebuild(Lab lab, FlyingDay day) throws IOException {
        this.lab = lab;
        this.day = day;
        liveSizes = sizes();
        registry = lab.own(new Apicurio(lab.newFolder("registry")));
        Path otherDevices = Files.writeString(lab.folder().resolve("other.csv"), """
                'F','DD0001','LS-4','HB-1','','N','N'
                'F','DD0004','LS-4','HB-4','','N','N'
                'F','DD0005','LS-4','HB-5','','Y','N'
                """);
        processors = lab.start(
                "processors", settings(day), "devices.source=" + otherDevices, "schema.registry.url=" + registry.url());
    }

    private static List<String> settings(FlyingDay day) {
        return List.of(
                "kafka.bootstrap.servers=" + day.core.kafkaServers(),
                "processors.application-id=again",
                "processors.output-prefix=again");
    }

    void assertItWaitsForTheRegistry() throws InterruptedException {
        await().until(() -> processors.log().contains("waiting for the schema registry at " + registry.url()));
        assertThat(processors.status("/ready")).isEqualTo(503);
        assertThat(day.core.records(POSITIONS)).isEmpty();
    }

    void launchTheRegistryAndAwaitTheEnd() throws IOException {
        registry.spawn();
        await().until(() -> day.rows(POSITIONS).size() == FlyingDay.ROWS - 2
                && day.core.records("again.stations").size() == 3
                && decisions("again.rejected").size() == 2);
    }

    void assertTheSameDecisionsBesideTheLiveHistory() throws IOException, InterruptedException {
        assertThat(day.rows(POSITIONS))
                .filteredOn(row -> row.getObjectId().startsWith("flarm:"))
                .map(Rebuild::withoutSite)
                .containsExactlyInAnyOrderElementsOf(day.historyWithout(NOW_HIDDEN, NOW_ANONYMOUS, NOW_DELAYED).stream()
                        .map(Rebuild::withoutSite)
                        .toList());
        assertThat(decisions("again.rejected")).isEqualTo(decisions(Topics.REJECTED));
        assertThat(processors.metric("ogn_messages_duplicate_total")).isEqualTo(10);
        assertThat(sizes()).isEqualTo(liveSizes);
    }

    /** The live row has the true address, so {@code export} makes the pseudonym itself, from the generated key. */
    void assertAnotherProcessGivesTheSamePseudonym() throws Exception {
        Path live = lab.folder().resolve("live.csv");
        lab.tool(day.core, "export", "-o", live.toString()).succeeded();

        assertThat(day.rows(POSITIONS))
                .map(Position::getObjectId)
                .filteredOn(id -> id.startsWith("random:"))
                .hasSize(1)
                .isEqualTo(DuckDb.query("select object_id from '" + live + "' where object_id like 'random:%'"));
    }

    void assertStandardToolsCanRead() throws IOException {
        ConsumerRecord<String, byte[]> record = day.core.records(POSITIONS).get(0);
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
                .containsExactlyInAnyOrder("again.positions-value", "again.stations-value", "again.flights-value");
    }

    void assertExportWaitsForTheRegistryAndReadsBothFramingsUpToItsStart() throws Exception {
        Position singleObject = Position.newBuilder(day.history.get(0))
                .setObjectId(GLIDER.key())
                .build();
        day.core.kafka().write(Records.row(POSITIONS, singleObject));
        Relay way = lab.own(new Relay(registry.port()));
        way.refuse();
        Core export = lab.spawn(
                "export --object DD0001 -o rows.jsonl",
                settings(day),
                "schema.registry.url=" + registry.urlThrough(way));
        await().until(() -> export.log().contains("waiting for the schema registry at " + registry.urlThrough(way)));

        day.core.kafka().write(Records.row(POSITIONS, singleObject));
        way.restore();

        assertThat(export.awaitExit()).as(export::log).isZero();
        assertThat(Files.readAllLines(export.folder().resolve("rows.jsonl")))
                .as("11 rebuilt rows, and the one that was added before the export began")
                .hasSize(12);
    }

    void assertItGoesOnWithoutTheRegistry() throws InterruptedException {
        registry.kill();
        Message fix = Fixes.fix(0xDD000A, Fixes.now());

        day.core.kafka().write(Records.raw("EPKA", fix, Fixes.now()));

        await().untilAsserted(() ->
                assertThat(day.rows(POSITIONS)).map(Fixes::identity).contains(Fixes.identity(fix)));
        assertThat(processors.status("/ready")).isEqualTo(200);
    }

    /** Returns the exit code. */
    int stop() {
        return processors.stop();
    }

    /** Whether a station's site was known at the time of a fix is a race in the live pipeline. */
    private static Position withoutSite(Position row) {
        return Position.newBuilder(row).setDistanceM(null).setBearingDeg(null).build();
    }

    private List<String> decisions(String topic) {
        return day.core.records(topic).stream()
                .map(record -> record.key() + " " + TextHeaders.read(record.headers(), Topics.DETAIL_HEADER))
                .sorted()
                .toList();
    }

    private Map<String, Integer> sizes() {
        return Stream.of(Topics.FEED, Topics.POSITIONS, Topics.REJECTED, Topics.STATION_SITES, Topics.DEVICES)
                .collect(Collectors.toMap(
                        topic -> topic, topic -> day.core.records(topic).size()));
    }
}
