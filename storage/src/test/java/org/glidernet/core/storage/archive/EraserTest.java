package org.glidernet.core.storage.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.glidernet.core.storage.archive.Samples.DATE;
import static org.glidernet.core.storage.archive.Samples.NOON;
import static org.glidernet.core.storage.archive.Samples.fix;
import static org.glidernet.core.storage.archive.Samples.flight;
import static org.glidernet.core.storage.archive.Samples.stored;
import static org.glidernet.core.storage.archive.Samples.track;
import static org.glidernet.core.storage.table.AllTables.FLIGHTS;
import static org.glidernet.core.storage.table.AllTables.POSITIONS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.domain.archive.Erasure;
import org.glidernet.core.domain.coverage.StationHour;
import org.glidernet.core.domain.coverage.Subtotal;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.schemas.avro.Station;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.table.AllTables;
import org.glidernet.core.storage.table.CoveragePart;
import org.glidernet.core.storage.table.Table;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EraserTest {
    private static final Pseudonyms KEY = new Pseudonyms(new byte[] {1});
    private static final int ADDRESS = 0xDD0001;
    private static final String GLIDER = "flarm:DD0001";
    private static final String OTHER = "flarm:DD0002";
    private static final String PSEUDONYM =
            KEY.of(ADDRESS, NOON.getEpochSecond()).key();

    @TempDir
    Path folder;

    private Archive archive;
    private int offset;

    @BeforeEach
    void open() {
        archive = new Archive(Samples.storage(folder), Archive.Use.SERVICE);
    }

    private <T extends IndexedRecord> void add(Table<T> table, T row) throws IOException {
        DayChanges.addBatch(archive, table, DATE, new Batch("a-" + offset++, 0, 1), Cursor.of(List.of(row)));
    }

    private long erase(Visibility choice, Pseudonyms... keys) throws IOException {
        Eraser eraser =
                new Eraser(new Erasure(Map.of(ADDRESS, choice), keys.length == 0 ? List.of(KEY) : List.of(keys)));
        long rows = 0;
        for (Day<?> day : archive.allDays()) {
            for (Storage.Item file : day.files()) {
                rows += eraser.clean(day, file);
            }
        }
        return rows;
    }

    @Test
    void notTrackedErasesEveryTraceAndLeavesOtherFilesAlone() throws IOException {
        add(POSITIONS, fix(OTHER, 0).setComment("id06DD0002").build());
        Storage.Item untouched = archive.day(POSITIONS, DATE).files().get(0);
        add(POSITIONS, fix(GLIDER, 0).build());
        add(POSITIONS, fix(PSEUDONYM, 0).build());
        add(POSITIONS, fix("icao:3D0001", 0).setComment("id053D0001 rDD0001").build());
        add(POSITIONS, fix(OTHER, 1).setComment("+020fpm relayOGNDD0001").build());
        add(POSITIONS, fix(OTHER, 2).setReceiver("OGNDD0001").setDistanceM(5).build());
        add(FLIGHTS, flight(GLIDER, "landed", 90).build());
        add(
                FLIGHTS,
                flight(OTHER, "landed", 90).setLastReceivers("EPKA OGNDD0001").build());
        add(
                AllTables.STATIONS,
                Station.newBuilder()
                        .setObjectId("station:OGNDD0001")
                        .setName("OGNDD0001")
                        .setKind("status")
                        .setTime(NOON)
                        .setReceivedAt(NOON)
                        .build());
        add(
                AllTables.COVERAGE,
                new CoveragePart(Subtotal.open(new StationHour("OGNDD0001", NOON.getEpochSecond()), 1), null));

        assertThat(erase(Visibility.HIDDEN)).isEqualTo(9);

        assertThat(stored(archive, POSITIONS))
                .containsExactly(
                        fix(OTHER, 0).setComment("id06DD0002").build(),
                        fix(OTHER, 1).setComment("+020fpm").build(),
                        fix(OTHER, 2).build());
        assertThat(stored(archive, FLIGHTS))
                .containsExactly(
                        flight(OTHER, "landed", 90).setLastReceivers("EPKA").build());
        assertThat(stored(archive, AllTables.STATIONS)).isEmpty();
        assertThat(stored(archive, AllTables.COVERAGE)).isEmpty();
        assertThat(archive.day(POSITIONS, DATE).files()).contains(untouched);
        assertThat(erase(Visibility.HIDDEN)).isZero();
    }

    @Test
    void notIdentifiedLeavesTheTrackOnceUnderItsPseudonym() throws IOException {
        add(
                POSITIONS,
                fix(GLIDER, 0)
                        .setRegistration("HB-1")
                        .setComment("id06DD0001")
                        .setAircraftType(1)
                        .build());
        add(POSITIONS, fix(PSEUDONYM, 0).build());
        add(FLIGHTS, flight(GLIDER, "landed", 90).setRegistration("HB-1").build());

        assertThat(erase(Visibility.ANONYMOUS)).isEqualTo(2);
        DayChanges.merge(archive.day(POSITIONS, DATE), () -> null);

        assertThat(stored(archive, POSITIONS)).containsExactly(fix(PSEUDONYM, 0).build());
        assertThat(stored(archive, FLIGHTS))
                .containsExactly(flight(PSEUDONYM, "landed", 90).build());
        assertThat(archive.day(POSITIONS, DATE).isMerged()).isTrue();
    }

    @Test
    void aPseudonymFromAnImportsKeyIsFoundToo() throws IOException {
        Pseudonyms ofImports = archive.keys().obtainOwn();
        add(
                POSITIONS,
                fix(ofImports.of(ADDRESS, NOON.getEpochSecond()).key(), 0).build());

        assertThat(erase(Visibility.HIDDEN, KEY)).isZero();
        assertThat(erase(Visibility.HIDDEN, KEY, archive.keys().own().get(0))).isEqualTo(1);
    }

    @Test
    void aListWithManyNewOptOutsIsInDoubtUntilItIsAccepted() throws IOException {
        assertThat(listOf1000With(501).doubt(archive)).contains("501 new opt-outs among 1000");
        assertThat(listOf1000With(500).doubt(archive)).isNull();

        listOf1000With(200).accept(archive);
        assertThat(listOf1000With(250).doubt(archive)).isNull();
        assertThat(listOf1000With(251).doubt(archive)).contains("51 new opt-outs", "archive erase --force");

        listOf1000With(251).accept(archive);
        assertThat(listOf1000With(251).doubt(archive)).isNull();
    }

    @Test
    void aListInWhichNotIdentifiedHasTurnedIntoNotTrackedIsInDoubt() throws IOException {
        listOf1000With(200, Visibility.ANONYMOUS).accept(archive);

        assertThat(listOf1000With(200).doubt(archive)).contains("200 new opt-outs");
    }

    @Test
    void aFileThatNamesTooManyAddressesToListIsStillErased() throws IOException {
        List<Position> forged = new ArrayList<>(IntStream.range(0, 2_100)
                .mapToObj(row -> fix("flarm:AA0000", row)
                        .setComment(IntStream.range(0, 50)
                                .mapToObj(word -> Addresses.hex(0xA00000 + 50 * row + word))
                                .collect(Collectors.joining(" ")))
                        .build())
                .toList());
        forged.add(fix(GLIDER, 0).build());
        DayChanges.merge(archive.day(POSITIONS, DATE), Cursor.of(forged));

        assertThat(archive.day(POSITIONS, DATE).files().get(0).bytes()).isLessThan(500_000);
        assertThat(erase(Visibility.HIDDEN)).isEqualTo(1);
    }

    @Test
    void aMergeThatBeganBeforeAnErasureDoesNotUndoIt() throws IOException {
        DayChanges.merge(
                archive.day(POSITIONS, DATE),
                Cursor.of(List.of(fix(GLIDER, 0).build(), fix(OTHER, 0).build())));
        Cursor<Position> more = Cursor.of(track(OTHER, 1, 2));
        Cursor<Position> erasesWhenAsked = () -> {
            erase(Visibility.HIDDEN);
            return more.next();
        };

        assertThatThrownBy(() -> DayChanges.merge(archive.day(POSITIONS, DATE), erasesWhenAsked))
                .isInstanceOf(Storage.GoneException.class);
        assertThat(stored(archive, POSITIONS)).isEqualTo(track(OTHER, 0, 1));
    }

    private static Eraser listOf1000With(int optOuts) {
        return listOf1000With(optOuts, Visibility.HIDDEN);
    }

    private static Eraser listOf1000With(int optOuts, Visibility choice) {
        return new Eraser(new Erasure(
                IntStream.range(0, 1_000)
                        .boxed()
                        .collect(Collectors.toMap(i -> i, i -> i < optOuts ? choice : Visibility.PUBLIC)),
                List.of(KEY)));
    }
}
