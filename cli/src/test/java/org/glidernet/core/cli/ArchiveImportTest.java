package org.glidernet.core.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.schemas.avro.Flight;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.storage.archive.Archive;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.parquet.RowFilter;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.sort.Lookahead;
import org.glidernet.core.storage.table.AllTables;
import org.glidernet.core.storage.table.Table;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveImportTest {
    @TempDir
    Path folder;

    private Path log(String name, List<String> lines) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        try (OutputStream file = Files.newOutputStream(folder.resolve(name));
                OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(file) : file) {
            out.write(String.join("\n", lines).getBytes(UTF_8));
        }
        return folder.resolve(name);
    }

    private Path flight(String name, int fromS, int toS) throws IOException {
        return log(name, SavedFlight.lines("DD0001", fromS, toS));
    }

    private Call call(Object... arguments) {
        return Call.of(Stream.of(
                        Stream.of("archive", "import"),
                        Stream.of(arguments),
                        Stream.of("--set", "data.dir=" + folder, "--set", "archive.path=" + folder.resolve("archive")))
                .flatMap(part -> part)
                .toArray());
    }

    private String imported(Object... arguments) {
        Call call = call(arguments);
        assertThat(call.exitCode()).as(call.errors()).isZero();
        return call.errors();
    }

    private Archive archive() {
        return new Archive(
                Storage.of(Settings.of(
                        Map.of("archive.path", folder.resolve("archive").toString()))),
                Archive.Use.SERVICE);
    }

    private List<Storage.Item> files() throws IOException {
        return archive().allDays().stream().flatMap(day -> day.files().stream()).toList();
    }

    private <T extends IndexedRecord> List<T> rows(Table<T> table) throws IOException {
        List<T> rows = new ArrayList<>();
        for (LocalDate date : archive().dates(table)) {
            try (Cursor<T> day = archive().day(table, date).read(RowFilter.ALL)) {
                rows.addAll(new Lookahead<>(day).takeWhile(row -> true));
            }
        }
        return rows;
    }

    private void assertHoldsTheWholeFlight() throws IOException {
        assertThat(rows(AllTables.POSITIONS))
                .map(Position::getTime)
                .isEqualTo(IntStream.range(0, 200)
                        .mapToObj(SavedFlight.START::plusSeconds)
                        .toList());
        assertThat(rows(AllTables.FLIGHTS))
                .extracting(Flight::getFlightId, Flight::getState)
                .containsExactly(tuple("flarm:DD0001-20260601T235820Z", "landed"));
    }

    @Test
    void aFolderIsReadInTheOrderOfItsDates() throws IOException {
        flight("logs/a/later.gz", 100, 200);
        flight("logs/b.txt", 0, 100);
        log("logs/.DS_Store", List.of("no log"));

        assertThat(imported(folder.resolve("logs"))).contains("200 positions, 0 station messages, 1 flights");

        assertHoldsTheWholeFlight();
        assertThat(archive().dates(AllTables.POSITIONS))
                .map(LocalDate::toString)
                .containsExactly("2026-06-01", "2026-06-02");
        assertThat(rows(AllTables.COVERAGE)).map(part -> part.get("receptions")).containsExactly(120L, 80L);
    }

    @Test
    void aSecondImportOrOneThatOverlapsChangesNoFile() throws IOException {
        Path whole = flight("whole.log", 0, 200);
        imported(whole);
        List<Storage.Item> before = files();

        imported(whole);
        imported(flight("start.log", 0, 100));
        imported(flight("after-midnight.log", 125, 200));
        imported(
                whole,
                flight("middle.log", 50, 150),
                log(
                        "twice.log",
                        Stream.of(1, 2)
                                .flatMap(i -> SavedFlight.lines("DD0001", 0, 200).stream())
                                .toList()));

        assertThat(files()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({"0,130,125,200", "125,200,0,130", "0,100,100,200"})
    void separateImportsMakeOneFlight(int firstFrom, int firstTo, int secondFrom, int secondTo) throws IOException {
        imported(flight("first.log", firstFrom, firstTo));
        imported(flight("second.log", secondFrom, secondTo));

        assertHoldsTheWholeFlight();
    }

    @Test
    void aShortLogWithinALongOneCutsNoFlightShort() throws IOException {
        List<String> early = List.of("2026-06-01T20:00:00Z EPKA>OGNSDR,TCPIP*,qAC,X:>200000h v0.3");
        List<String> late = List.of("2026-06-02T03:00:00Z EPKA>OGNSDR,TCPIP*,qAC,X:>030000h v0.3");

        imported(
                log(
                        "long.log",
                        Stream.of(early, SavedFlight.lines("DD0001", 0, 200), late)
                                .flatMap(List::stream)
                                .toList()),
                flight("short.log", 0, 100));

        assertHoldsTheWholeFlight();
    }

    @Test
    void aDailyLogThatStartsJustBeforeMidnightIsOfTheDayThatMostOfItHas() throws IOException {
        String errors =
                imported(log("2026/06/02/aprs.log", SavedFlight.undated(SavedFlight.lines("DD0001", 118, 200))));

        assertThat(errors).contains("from 2026-06-01T23:59:58Z to 2026-06-02T00:01:19Z");
    }

    @Test
    void anAnonymousAircraftKeepsItsPseudonymFromOneImportToTheNext() throws IOException {
        String list = anonymousList();
        imported(flight("day.log", 0, 100), "--set", list);

        assertThat(imported(folder.resolve("day.log"), "--set", list)).contains(" 0 positions");
        assertThat(rows(AllTables.POSITIONS))
                .hasSize(100)
                .allMatch(row -> row.getObjectId().startsWith("random:"));
    }

    private String anonymousList() throws IOException {
        return "devices.source=" + log("ddb.csv", List.of("F,DD0001,LS-4,HB-1,A1,Y,N"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "mistyped"})
    void withoutTheKeyOfItsPseudonymsTheArchiveIsNeitherAddedToNorErasedNorRead(String key) throws IOException {
        imported(flight("day.log", 0, 100), "--set", anonymousList(), "--set", "privacy.key=secret");
        String[] settings = {"--set", anonymousList(), "--set", "privacy.key=" + key, "--set", "data.dir=" + folder};

        assertThat(Stream.of("archive import " + folder.resolve("day.log"), "archive erase", "export"))
                .allSatisfy(command -> assertThat(
                                Call.of(Stream.concat(Stream.of(command.split(" ")), Stream.of(settings))
                                                .toArray())
                                        .errors())
                        .contains("a key that is not at hand"));
        assertThat(rows(AllTables.POSITIONS)).hasSize(100);
    }

    @Test
    void everyAircraftIsEnrichedAndCountedWhicheverThreadTakesIt() throws IOException {
        List<String> lines = new ArrayList<>(
                List.of("2026-06-01T23:58:00Z EPKA>OGNSDR,TCPIP*,qAC,X:/235800h4701.00NI00800.00E&/A=001000"));
        IntStream.range(10, 30).forEach(number -> lines.addAll(SavedFlight.lines("DD00" + number, 0, 1)));
        // It is stale, and comes once the log's clock has settled.
        lines.add(10, "EPKA>OGNSDR,TCPIP*,qAC,X:/200000h4800.00NI00800.00E&/A=001000");
        // This one is in time, but older than the first.
        lines.add(11, "EPKA>OGNSDR,TCPIP*,qAC,X:/235700h4800.00NI00800.00E&/A=001000");

        imported(log("day.log", lines));

        assertThat(rows(AllTables.POSITIONS)).hasSize(20).allMatch(row -> Math.abs(row.getDistanceM() - 1_853) < 5);
        assertThat(rows(AllTables.COVERAGE).stream()
                        .mapToLong(part -> (long) part.get("receptions"))
                        .sum())
                .isEqualTo(20);
    }

    /** So that no test meets the developer's own Core. */
    @BeforeEach
    void nameAnEmbeddedKafkaThatIsStopped() throws IOException {
        log("client.properties", List.of("kafka.bootstrap.servers=127.0.0.1:1"));
    }

    @Test
    void badLinesAndBadFilesCostNoOther() throws IOException {
        List<String> lines = new ArrayList<>(SavedFlight.lines("DD0001", 0, 200));
        lines.add(50, "FLRDD0002>OGFLR,qAS,EPKA:/235850h47xx");
        lines.add(60, "FLRDD0002>OGFLR,qAS,EPKA:/203000h4700.00N/00800.00E'001/049/A=001000");

        Call call = call(log("notes.txt", List.of("Dear all,", "see you on Sunday")), log("day.log", lines));

        assertThat(call.exitCode()).isEqualTo(1);
        assertThat(call.errors())
                .contains(
                        "notes.txt: it holds no APRS line",
                        "skipped 1: broken",
                        "first at line 51",
                        "rejected 1: stale",
                        "1 of 2 files could not be imported");
        assertHoldsTheWholeFlight();
    }

    @Test
    void aCutGzipFileGivesWhatItHas() throws IOException {
        Path cut = flight("cut.gz", 0, 200);
        Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) - 100));

        assertThat(call(cut).errors()).containsPattern("Cannot read .*cut.gz past its first \\d+ lines");
        assertThat(rows(AllTables.POSITIONS)).hasSizeBetween(100, 199);
    }

    @Test
    void aLogIsNeverTakenForTodays() throws IOException {
        List<String> undated = SavedFlight.undated(SavedFlight.lines("DD0001", 0, 10));

        assertThat(call(log("old.log", undated)).errors())
                .contains("neither the log nor its name has a date; give it with --at");
        imported(log("ogn-20170419.log", undated));
        imported(folder.resolve("old.log"), flight("dated.log", 0, 10), "--at", "2018-01-18T19:57");

        assertThat(archive().dates(AllTables.POSITIONS))
                .map(LocalDate::toString)
                .containsExactly("2017-04-19", "2018-01-18", "2026-06-01");
    }

    @Test
    void anImportThatWasStoppedGoesOn() throws IOException {
        log(
                "logs/2026-06-01.log",
                IntStream.range(0, 100)
                        .boxed()
                        .flatMap(second -> IntStream.range(0, 1_000)
                                .mapToObj(aircraft -> "FLR" + (100_000 + aircraft) + ">OGFLR,qAS,EPKA:/"
                                        + (120_000 + second / 60 * 40 + second)
                                        + "h4700.00N/00800.00E'000/000/A=001000"))
                        .toList());
        log("logs/2026-05-30.log", SavedFlight.undated(SavedFlight.lines("DD0001", 0, 5)));
        log("logs/2026-06-03.log", SavedFlight.undated(SavedFlight.lines("DD0001", 0, 10)));
        Path obstacle = log("archive/positions/date=2026-06-03", List.of());

        assertThat(call(folder.resolve("logs")).errors()).contains("cannot write to the archive");
        Files.delete(obstacle);

        assertThat(imported(folder.resolve("logs"))).contains("goes on with", "Read 100,010 lines", " 10 positions");
        assertThat(rows(AllTables.POSITIONS)).hasSize(100_015);
        assertThat(folder.resolve("archive/_ogn/marks")).doesNotExist();
    }
}
