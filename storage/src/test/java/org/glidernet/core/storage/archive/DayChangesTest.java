package org.glidernet.core.storage.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.glidernet.core.storage.archive.Samples.DATE;
import static org.glidernet.core.storage.archive.Samples.fix;
import static org.glidernet.core.storage.archive.Samples.flight;
import static org.glidernet.core.storage.archive.Samples.stored;
import static org.glidernet.core.storage.archive.Samples.track;
import static org.glidernet.core.storage.table.AllTables.FLIGHTS;
import static org.glidernet.core.storage.table.AllTables.POSITIONS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.glidernet.core.schemas.avro.Flight;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.sort.Cursor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DayChangesTest {
    private static final String GLIDER = "flarm:DD0001";

    @TempDir
    Path folder;

    private Archive archive() {
        return new Archive(Samples.storage(folder), Archive.Use.SERVICE);
    }

    private Archive killedAfter(int steps) {
        return new Archive(new KilledStorage(folder, steps), Archive.Use.SERVICE);
    }

    private void addPositions(int fromS, int toS) throws IOException {
        DayChanges.addBatch(
                archive(), POSITIONS, DATE, new Batch("a-0", fromS, toS), Cursor.of(track(GLIDER, fromS, toS)));
    }

    private static void addFlight(Archive archive, int offset, Flight.Builder row) throws IOException {
        DayChanges.addBatch(
                archive, FLIGHTS, DATE, new Batch("b-0", offset, offset + 1), Cursor.of(List.of(row.build())));
    }

    @Test
    void aBatchThatIsDoneAgainIsThereOnce() throws IOException {
        addPositions(0, 10);
        addPositions(10, 20);
        addPositions(0, 10);

        assertThat(stored(archive(), POSITIONS)).isEqualTo(track(GLIDER, 0, 20));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aMergeThatIsKilledLosesNothingAndTheNextLeavesEachRowOnce(int steps) throws IOException {
        addPositions(10, 20);
        DayChanges.merge(archive().day(POSITIONS, DATE), () -> null);
        addPositions(0, 10);
        addPositions(20, 30);

        assertThatThrownBy(() -> DayChanges.merge(killedAfter(steps).day(POSITIONS, DATE), () -> null))
                .hasMessage("killed");
        assertThat(stored(archive(), POSITIONS)).containsAll(track(GLIDER, 0, 30));
        assertThat(archive().day(POSITIONS, DATE).isMerged()).isFalse();

        DayChanges.merge(archive().day(POSITIONS, DATE), () -> null);
        assertThat(stored(archive(), POSITIONS)).isEqualTo(track(GLIDER, 0, 30));
        assertThat(archive().day(POSITIONS, DATE).files()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aFlightHasOneRowAlsoAfterAKill(int steps) throws IOException {
        addFlight(archive(), 0, flight(GLIDER, "flying", 10));
        addFlight(archive(), 1, flight("flarm:DD0002", "flying", 10));
        assertThatThrownBy(() -> addFlight(killedAfter(steps), 2, flight(GLIDER, "landed", 90)))
                .hasMessage("killed");
        addFlight(archive(), 2, flight(GLIDER, "landed", 90));

        assertThat(stored(archive(), FLIGHTS)).extracting(Flight::getState).containsExactly("landed", "flying");
    }

    @Test
    void aWriterThatHasLostItsPartitionSetsNothingBack() throws IOException {
        addFlight(archive(), 5, flight(GLIDER, "landed", 90));
        archive().marks().setProgress("b-0", new Marks.Progress(6, 0), null);

        addFlight(archive(), 0, flight(GLIDER, "flying", 10));
        archive().marks().setProgress("b-0", new Marks.Progress(1, 0), new Marks.Progress(0, 0));

        assertThat(Samples.all(archive().day(FLIGHTS, DATE).readToRewrite()))
                .extracting(Flight::getState)
                .containsExactly("landed");
        assertThat(archive().marks().progress().get("b-0").offset()).isEqualTo(6);
    }

    @Test
    void rowsThatAreThereChangeNoFile() throws IOException {
        assertThat(DayChanges.merge(archive().day(POSITIONS, DATE), Cursor.of(track(GLIDER, 0, 10))))
                .isEqualTo(10);
        List<Storage.Item> before = archive().day(POSITIONS, DATE).files();

        assertThat(DayChanges.merge(
                        archive().day(POSITIONS, DATE),
                        Cursor.of(List.of(fix(GLIDER, 3).setReceiver("Other").build()))))
                .isZero();

        assertThat(archive().day(POSITIONS, DATE).files()).isEqualTo(before);
    }

    @Test
    void aDayWithADamagedFileIsLeftAsItIs() throws IOException {
        addPositions(0, 10);
        Files.writeString(folder.resolve("positions/date=2026-06-01/mine.parquet"), "half a file");

        assertThatThrownBy(() -> DayChanges.merge(archive().day(POSITIONS, DATE), () -> null))
                .hasMessage("positions/date=2026-06-01/mine.parquet cannot be used: it is not a whole Parquet file");
        assertThat(archive().day(POSITIONS, DATE).files()).hasSize(2);
    }
}
