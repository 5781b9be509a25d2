package org.glidernet.core.storage.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.schemas.avro.Flight;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.parquet.RowFilter;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.sort.Lookahead;
import org.glidernet.core.storage.table.Table;

/** Rows for tests, and an archive in a folder to hold them. */
public final class Samples {
    public static final LocalDate DATE = LocalDate.of(2026, 6, 1);
    public static final Instant NOON = Instant.parse("2026-06-01T12:00:00Z");

    private Samples() {}

    public static Position.Builder fix(String aircraft, int secondsAfterNoon) {
        return Position.newBuilder()
                .setObjectId(aircraft)
                .setTime(NOON.plusSeconds(secondsAfterNoon))
                .setReceivedAt(NOON.plusSeconds(secondsAfterNoon).plusMillis(250))
                .setLatitude(47.5)
                .setLongitude(8.25);
    }

    static List<Position> track(String aircraft, int fromS, int toS) {
        return IntStream.range(fromS, toS)
                .mapToObj(second -> fix(aircraft, second).build())
                .toList();
    }

    static Flight.Builder flight(String aircraft, String state, int lastS) {
        return Flight.newBuilder()
                .setFlightId(aircraft + "-20260601T120000Z")
                .setObjectId(aircraft)
                .setState(state)
                .setFirstTime(NOON)
                .setDistanceM(lastS)
                .setLastTime(NOON.plusSeconds(lastS))
                .setLastLatitude(47.5)
                .setLastLongitude(8.25);
    }

    static Storage storage(Path folder) {
        return Storage.of(Settings.of(Map.of("archive.path", folder.toString())));
    }

    public static <T> List<T> all(Cursor<T> rows) throws IOException {
        try (rows) {
            return new Lookahead<>(rows).takeWhile(row -> true);
        }
    }

    /** As a query of the user's would see them, with any doubles. */
    static <T extends IndexedRecord> List<T> stored(Archive archive, Table<T> table) throws IOException {
        return all(archive.day(table, DATE).read(RowFilter.ALL));
    }
}
