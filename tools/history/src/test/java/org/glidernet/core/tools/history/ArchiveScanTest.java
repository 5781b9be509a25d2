package org.glidernet.core.tools.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.storage.archive.Archive;
import org.glidernet.core.storage.archive.Batch;
import org.glidernet.core.storage.archive.DayChanges;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.table.AllTables;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveScanTest {
    private static final LocalDate DATE = LocalDate.of(2026, 6, 1);
    private static final Pseudonyms KEY = new Pseudonyms(new byte[] {1});

    @TempDir
    Path folder;

    private final List<String> said = new ArrayList<>();
    private final List<Position> given = new ArrayList<>();
    private Settings settings;
    private Archive archive;

    @BeforeEach
    void open() {
        settings = Settings.of(Map.of("archive.path", folder.toString()));
        archive = new Archive(Storage.of(settings), Archive.Use.SERVICE);
    }

    private static List<Position> track(int fromS, int toS) {
        return IntStream.range(fromS, toS)
                .mapToObj(second -> Rows.fix(second).build())
                .toList();
    }

    private void scan(Selection selection, Map<Integer, Listing> list, History.Step<Position> step) throws IOException {
        Query<Position> query = Query.positions(selection, OptOuts.ofList(settings, list, KEY));
        new ArchiveScan<>(new HistoryJob(settings, selection, Rows.NOON, new QuietTerminal(said)), archive, query)
                .run(false, step);
    }

    private static Selection of(Instant from, String... objects) {
        return new Selection(from, null, Set.of(objects), Set.of(), null);
    }

    @Test
    void aMergeInTheMiddleOfAReadCostsNoRowAndDoublesNone() throws IOException {
        // Two parts of one merge, as a large day has.
        for (int part = 0; part < 2; part++) {
            DayChanges.addBatch(
                    archive,
                    AllTables.POSITIONS,
                    DATE,
                    new Batch("a", 0, 1),
                    Cursor.of(track(10 * part, 10 * part + 10)));
            Path written = folder.resolve(
                    archive.day(AllTables.POSITIONS, DATE).files().get(part).name());
            Files.move(written, written.resolveSibling("day-0-000" + part + ".parquet"));
        }

        scan(of(null), Map.of(), row -> {
            if (given.size() == 3) {
                DayChanges.merge(archive.day(AllTables.POSITIONS, DATE), Cursor.of(track(20, 22)));
            }
            return given.add(row);
        });

        assertThat(given).isEqualTo(track(0, 22));
    }

    @Test
    void onlyTheDaysThatAreAskedForAreOpenedAndADamagedFileIsNamed() throws IOException {
        DayChanges.merge(archive.day(AllTables.POSITIONS, DATE), Cursor.of(track(0, 5)));
        Files.writeString(
                Files.createDirectory(folder.resolve("positions/date=2026-05-31"))
                        .resolve("bad.parquet"),
                "");

        scan(of(Rows.NOON.plusSeconds(2)), Map.of(), given::add);
        assertThat(given).isEqualTo(track(2, 5));
        assertThat(said).isEmpty();

        scan(of(null), Map.of(), given::add);
        assertThat(given).hasSize(3 + 5);
        assertThat(said).singleElement().asString().contains("date=2026-05-31/bad.parquet");
    }

    @Test
    void anOptOutHoldsBeforeTheFilesAreRewritten() throws IOException {
        DayChanges.merge(archive.day(AllTables.POSITIONS, DATE), Cursor.of(track(0, 1)));
        String pseudonym = KEY.of(0xDD0001, Rows.NOON.getEpochSecond()).key();

        scan(
                of(null),
                Map.of(0xDD0001, new Listing(List.of(new Device('F', null, null, null, false, false)))),
                given::add);
        assertThat(given).isEmpty();

        scan(
                of(null, pseudonym),
                Map.of(0xDD0001, new Listing(List.of(new Device('F', null, null, null, true, false)))),
                given::add);
        assertThat(given).extracting(Position::getObjectId).containsExactly(pseudonym);
    }

    private record QuietTerminal(List<String> said) implements Terminal, Terminal.Bar {
        @Override
        public OutputStream data() {
            return OutputStream.nullOutputStream();
        }

        @Override
        public void say(String text) {
            said.add(text);
        }

        @Override
        public Bar progress(String unit, long total) {
            return this;
        }

        @Override
        public void update(long done, long count) {}

        @Override
        public void close() {}
    }
}
