package org.glidernet.core.system.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.harness.data.Fixes.fix;
import static org.glidernet.core.system.harness.data.Fixes.now;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.domain.aprs.AprsWriter;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.data.ArchiveCopy;
import org.glidernet.core.system.harness.data.DuckDb;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Kafka and the archive together. Each test has an archive of its own, and starts with an empty Kafka. */
class OneHistoryIT {
    private static final Instant JUNE = Instant.parse("2026-06-01T12:00:00Z");

    @AutoClose
    private static ArchiveLab site;

    private ArchiveCopy archive;
    private Core service;

    @BeforeAll
    static void start() throws IOException {
        site = new ArchiveLab("topics.partitions=1");
    }

    @BeforeEach
    void empty() throws Exception {
        for (String topic : List.of(Topics.POSITIONS, Topics.FEED, Topics.FLIGHTS)) {
            site.dropFromKafka(topic);
        }
        archive = site.newFolder();
        service = site.service("Archive", archive);
    }

    @AfterEach
    void stop() throws Exception {
        service.close();
    }

    private Path folder() {
        return Path.of(archive.settings().get("archive.path"));
    }

    private void awaitArchived(List<String> fixes) {
        await().untilAsserted(() -> assertThat(archive.positions()).containsExactlyInAnyOrderElementsOf(fixes));
    }

    private String export(String options) throws Exception {
        return site.tool(archive, ("export " + options).strip().split(" ")).succeeded();
    }

    /** Returns once Kafka has the positions. */
    private List<String> send(List<Message> fixes) throws Exception {
        try (StationClient station = site.core.station("EPKP")) {
            station.send(fixes);
        }
        List<String> sent = fixes.stream().map(Fixes::identity).toList();
        await().until(() ->
                site.core.history().stream().map(Fixes::identity).toList().containsAll(sent));
        return sent;
    }

    private static List<String> both(List<String> some, List<String> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }

    @Test
    void theCommandsSeeNoGapAndNoDoubleAtTheSeam() throws Exception {
        long startS = now() - 300;
        List<String> dropped = both(site.publish(0xDD0001, JUNE, 10), send(Fixes.flight(0xDD0002, startS, 0, 80)));
        service.launch();
        awaitArchived(dropped);
        await().until(() -> archive.rows("flights", "state").equals(List.of("flying")));
        site.dropFromKafka(Topics.POSITIONS);
        site.dropFromKafka(Topics.FEED);
        awaitArchived(both(dropped, send(Fixes.flight(0xDD0002, startS, 80, 120))));
        service.stop();
        send(Fixes.flight(0xDD0002, startS, 120, 200));

        assertThat(export("").lines()).hasSize(210).doesNotHaveDuplicates();
        assertThat(export("--object DD0002")).hasLineCount(200);
        assertThat(export("--receiver EPKA")).hasLineCount(10);
        assertThat(export("--from 2026-06-01T12:00:05 --to 2026-06-02")).hasLineCount(5);
        assertThat(export("--bbox 8,47.501,9,48")).hasLineCount(175);
        assertThat(site.tool(archive, "logbook", "--format", "jsonl").succeeded())
                .hasLineCount(1)
                .contains("\"state\":\"landed\"");
        assertThat(site.tool(archive, "replay", "-o", "-").errors()).contains("older than 24 hours");
        assertThat(site.tool(archive, "replay", "-o", "-", "--allow-old").errors())
                .contains("Replayed 210 messages");
        await().untilAsserted(
                        () -> assertThat(export("--coverage --receiver EPKP")).contains("\"receptions\":200"));
    }

    @Test
    void aBatchThatFailsHalfWayIsThereOnceAndFinishedDaysAreMerged() throws Exception {
        Files.createDirectory(folder().resolve("positions"));
        Path obstacle = Files.createFile(folder().resolve("positions/date=2026-06-02"));
        List<String> early = site.publish(0xDD0003, Instant.parse("2026-06-01T23:59:50Z"), 20);
        service.launch();

        await().untilAsserted(() ->
                assertThat(site.core.get("/api/status").body()).contains("the archive cannot be written"));
        assertThat(service.log()).contains("a file of that name is in the way");
        assertThat(export("")).hasLineCount(20);
        List<String> later = site.publish(0xDD0004, JUNE, 5);
        Files.delete(obstacle);

        awaitArchived(both(early, later));
        await().untilAsserted(() -> assertThat(
                        folder().resolve("positions/date=2026-06-01").toFile().list())
                .singleElement()
                .asString()
                .startsWith("day-"));
        assertThat(archive.positions()).hasSize(25);
    }

    @Test
    void whatKafkaHasDroppedTooSoonIsReportedWithItsTimes() throws Exception {
        List<String> kept = site.publish(0xDD0005, JUNE, 3);
        service.launch();
        awaitArchived(kept);
        service.stop();
        site.publish(0xDD0006, JUNE, 3);
        site.dropFromKafka(Topics.POSITIONS);
        List<String> after = site.publish(0xDD0007, JUNE, 3);

        service.launch();

        awaitArchived(both(kept, after));
        String report = "the archive lacks positions from about 20\\S+Z to 20\\S+Z";
        assertThat(service.log()).containsPattern("ERROR .*" + report + ".* 3 records");
        assertThat(service.metric("ogn_archive_gaps_total")).isEqualTo(1);
        assertThat(site.tool(archive, "export", "--from", "1h").errors()).containsPattern(report);
        await().untilAsserted(
                        () -> assertThat(site.core.get("/api/status").body()).containsPattern(report));
    }

    @Test
    void anUnreadableRecordWaitsForAnUpgradeUntilAReadableOneFollows() throws Exception {
        site.core
                .kafka()
                .write(new ProducerRecord<>(
                        Topics.POSITIONS, "flarm:DD000A", HexFormat.of().parseHex("c301010203040506070809")));
        service.launch();
        await().until(() -> service.log().contains("if a newer release wrote them, upgrade this process"));

        awaitArchived(site.publish(0xDD000A, JUNE, 2));
        await().until(() -> service.metric("ogn_records_skipped_total{where=\"archive\"}") == 1);
    }

    @Test
    void theAgeLimitDeletesOldDaysAndKafkaStillGivesThem() throws Exception {
        site.publish(0xDD0008, Instant.now().minus(Duration.ofDays(3)), 3);
        List<String> young = site.publish(0xDD0009, Instant.now().minus(Duration.ofHours(47)), 3);
        service.set("archive.max-age=2d").launch();

        await().until(() -> service.log().contains("deleted positions/date="));
        awaitArchived(young);
        assertThat(export("")).hasLineCount(6);
    }

    @Test
    void aListThatLooksFaultyErasesNothingUntilTheOperatorSaysSo() throws Exception {
        List<String> flown = site.publish(0xAA0000, JUNE, 3);
        service.launch();
        awaitArchived(flown);

        site.importDevices(IntStream.range(0, 60)
                .mapToObj(i -> "F," + Addresses.hex(0xAA0000 + i) + ",,,,N,N")
                .toArray(String[]::new));

        await().until(() -> service.log().contains("60 new opt-outs among 60 devices"));
        assertThat(export("")).isEmpty();
        assertThat(site.tool(archive, "archive", "erase").errors()).contains("looks like a fault");
        assertThat(archive.positions()).hasSize(3);
        site.tool(archive, "archive", "erase", "--force").succeeded();
        assertThat(archive.positions()).isEmpty();
        site.importDevices("F,AA0000,,,,Y,Y");
    }

    @Test
    void anImportedDayHasItsOwnSitesAndMissingDaysAreNamed() throws Exception {
        Path log = Files.write(
                site.lab.folder().resolve("2018-01-18.log"),
                List.of(
                        "OLD>OGNSDR,TCPIP*,qAC,X:/120000h4700.00NI00800.00E&/A=001000",
                        "OLD>OGNSDR,TCPIP*,qAC,X:>120001h v0.2",
                        "FLRDD0001>OGFLR,qAS,OLD:/120002h4700.00N/00800.00E'001/049/A=001000"));
        site.tool(archive, "archive", "import", log.toString()).succeeded();

        assertThat(export("--stations --to 2019-01-01 --bbox 7,46,9,48")).hasLineCount(2);
        assertThat(export("--coverage --to 2019-01-01 --bbox 7,46,9,48")).hasLineCount(1);
        assertThat(export("--coverage --to 2019-01-01 --bbox 9,46,10,48")).isEmpty();
        assertThat(site.tool(archive, "export", "--from", "2018-01-17", "--to", "2018-01-20")
                        .errors())
                .contains("no positions for 2 of the days from 2018-01-17 to 2018-01-19", "Exported 1 row");
    }

    @Test
    void theManualsQueriesWork() throws Exception {
        List<String> lines = Fixes.flight(0xDD0001, JUNE.getEpochSecond(), 0, 200).stream()
                .map(fix -> new AprsWriter("LOG")
                        .write(Report.of(fix.withPath(List.of(new ObjectId.Station("EPKA"))), 0))
                        .text())
                .toList();
        site.tool(
                        archive,
                        "archive",
                        "import",
                        Files.write(site.lab.folder().resolve("2026-06-01.log"), lines)
                                .toString())
                .succeeded();

        List<List<String>> answers = new ArrayList<>();
        for (MatchResult query : Pattern.compile("(?s)```sql\\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/archive.md")))
                .results()
                .toList()) {
            answers.add(DuckDb.query(query.group(1).replace("read_parquet('", "read_parquet('" + folder() + "/")));
        }

        assertThat(answers).hasSize(3);
        assertThat(answers.get(0)).hasSize(200).last().asString().matches(".*\\|47.533.*\\|8.25.*\\|1000");
        assertThat(answers.get(1)).containsExactly("2026|flarm:DD0001|1|3");
        assertThat(answers.get(2)).containsExactly("EPKA|2026-06|200");
    }
}
