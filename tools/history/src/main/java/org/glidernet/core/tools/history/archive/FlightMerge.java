package org.glidernet.core.tools.history.archive;

import java.io.IOException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.glidernet.core.domain.archive.FlightPieces;
import org.glidernet.core.schemas.avro.Flight;
import org.glidernet.core.storage.archive.Archive;
import org.glidernet.core.storage.archive.Day;
import org.glidernet.core.storage.archive.DayChanges;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.sort.Lookahead;
import org.glidernet.core.storage.table.AllTables;
import org.glidernet.core.storage.table.RowSort;
import org.glidernet.core.storage.table.Table;

/** Adds a day's imported flights to the archive. One can be a piece of a flight that is there, even under the day before or after. */
record FlightMerge(Archive archive) implements PendingRows.Merge<Flight> {
    private static final Table<Flight> TABLE = AllTables.FLIGHTS;

    @Override
    public long run(LocalDate date, Cursor<Flight> imported) throws IOException {
        Day<Flight> before = archive.day(TABLE, date.minusDays(1));
        Day<Flight> day = archive.day(TABLE, date);
        Day<Flight> after = archive.day(TABLE, date.plusDays(1));
        Set<Long> changedDays = new HashSet<>();
        long gained = 0;
        try (Cursor<Flight> early = before.readToRewrite();
                Cursor<Flight> same = day.readToRewrite();
                Cursor<Flight> late = after.readToRewrite();
                RowSort<Flight> joined = archive.newSort(TABLE)) {
            Lookahead<Flight> stored = new Lookahead<>(Cursor.merge(List.of(early, same, late), TABLE::compare));
            Lookahead<Flight> pieces = new Lookahead<>(imported);
            for (Flight next = pieces.peek(); next != null; next = pieces.peek()) {
                String aircraft = next.getObjectId();
                joined.addAll(stored.asLongAs(row -> row.getObjectId().compareTo(aircraft) < 0));
                List<Flight> old = stored.takeWhile(row -> row.getObjectId().equals(aircraft));
                List<Flight> whole = FlightPieces.add(
                        old, pieces.takeWhile(row -> row.getObjectId().equals(aircraft)));
                Stream.concat(
                                old.stream().filter(row -> !whole.contains(row)),
                                whole.stream().filter(row -> !old.contains(row)))
                        .forEach(row -> changedDays.add(TABLE.epochDay(row)));
                gained += Math.max(0, whole.size() - old.size());
                whole.forEach(joined::add);
            }
            joined.addAll(stored);
            Lookahead<Flight> sorted = new Lookahead<>(joined);
            // A piece joins the flight before it. So in this order, a stop between two days loses nothing.
            for (Day<Flight> one : List.of(before, day, after)) {
                long number = one.date().toEpochDay();
                Cursor<Flight> rows = sorted.asLongAs(row -> TABLE.epochDay(row) == number);
                if (changedDays.contains(number)) {
                    DayChanges.rewrite(one, rows);
                } else {
                    rows.skipAll();
                }
            }
        }
        return gained;
    }
}
