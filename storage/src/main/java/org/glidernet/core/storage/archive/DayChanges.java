package org.glidernet.core.storage.archive;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.sort.Lookahead;
import org.glidernet.core.storage.sort.ReadAhead;
import org.glidernet.core.storage.table.SettledRows;
import org.glidernet.core.storage.table.Table;
import org.jspecify.annotations.Nullable;

/** The ways in which a day gains rows, is merged, or goes. All rows that they take are sorted, and of that day. */
public final class DayChanges {
    // About 60 MB of positions. An opt-out has a whole file written anew, so a larger one would slow that.
    private static final long ROWS_IN_A_PART = 2_500_000;

    private DayChanges() {}

    /**
     * Stores the rows from a range of a partition's offsets. Doing so again changes nothing, since the range is the
     * file's name. In a table with updates, the file also takes in the partition's earlier ones.
     */
    public static <T extends IndexedRecord> void addBatch(
            Archive archive, Table<T> table, LocalDate date, Batch batch, Cursor<T> rows) throws IOException {
        String name = batch.fileName();
        Day<T> earlier = table.hasUpdates()
                ? archive.day(table, date)
                        .only(file -> file.lastName().startsWith(batch.filePrefix())
                                && file.lastName().compareTo(name) <= 0)
                : new Day<>(archive, table, date, List.of());
        try (Cursor<T> old = earlier.readToRewrite();
                Drafts<T> drafts = new Drafts<>(earlier)) {
            drafts.write(
                    name,
                    new SettledRows<>(
                            table, table.hasUpdates() ? Cursor.merge(List.of(old, rows), table::compare) : rows),
                    Long.MAX_VALUE);
            drafts.replace(earlier.files());
        }
    }

    /** Writes the day anew in few files, with these rows too. A merged day that gains nothing stays as it is. Returns the rows that it gained. */
    public static <T extends IndexedRecord> long merge(Day<T> day, Cursor<T> more) throws IOException {
        try (Cursor<T> old = day.readToRewrite();
                Drafts<T> drafts = new Drafts<>(day)) {
            Union<T> union = new Union<>(day.table(), new Lookahead<>(old), new Lookahead<>(more));
            // A command has both cores to itself, where the service must leave one to the live feed.
            try (Cursor<T> rows = day.archive().use == Archive.Use.SERVICE ? union : new ReadAhead<>(union)) {
                writeParts(rows, drafts);
            }
            if (union.gained > 0 || !day.isMerged()) {
                drafts.replace(withMarks(day));
            }
            return union.gained;
        }
    }

    /** Leaves the day with just these rows. */
    public static <T extends IndexedRecord> void rewrite(Day<T> day, Cursor<T> rows) throws IOException {
        try (Drafts<T> drafts = new Drafts<>(day)) {
            writeParts(rows, drafts);
            drafts.replace(withMarks(day));
        }
    }

    public static void delete(Day<?> day) throws IOException {
        day.archive()
                .storage
                .replace(
                        Map.of(),
                        withMarks(day).stream().map(Storage.Item::name).toList());
    }

    private static List<Storage.Item> withMarks(Day<?> day) {
        return Stream.concat(day.files().stream(), day.overlapMarks().stream()).toList();
    }

    /** A merge's name sorts after those of earlier ones, and no other merge has it. */
    private static <T extends IndexedRecord> void writeParts(Cursor<T> rows, Drafts<T> drafts) throws IOException {
        String merge = String.format(
                Locale.ROOT,
                "%s%012x%08x",
                Day.MERGED,
                System.currentTimeMillis(),
                ThreadLocalRandom.current().nextInt());
        int part = 0;
        while (drafts.write(String.format(Locale.ROOT, "%s-%04d%s", merge, part, Day.PARQUET), rows, ROWS_IN_A_PART)) {
            part++;
        }
    }

    /** The old rows and the new ones, settled. */
    private static final class Union<T extends IndexedRecord> implements Cursor<T> {
        private final Table<T> table;
        private final Lookahead<T> old;
        private final Lookahead<T> more;
        private Cursor<T> kept = () -> null;
        long gained;

        Union(Table<T> table, Lookahead<T> old, Lookahead<T> more) {
            this.table = table;
            this.old = old;
            this.more = more;
        }

        @Override
        public @Nullable T next() throws IOException {
            T waiting = kept.next();
            if (waiting != null) {
                return waiting;
            }
            T nextOld = old.peek();
            T nextNew = more.peek();
            if (nextNew == null || (nextOld != null && table.compare(nextOld, nextNew) < 0)) {
                return old.next();
            }
            Predicate<T> isRival = row -> table.compare(row, nextNew) == 0;
            List<T> before = old.takeWhile(isRival);
            List<T> rivals = new ArrayList<>(before);
            rivals.addAll(more.takeWhile(isRival));
            List<T> after = rivals.size() == 1 ? rivals : table.settle(rivals);
            for (T row : after) {
                gained += before.contains(row) ? 0 : 1;
            }
            kept = Cursor.of(after);
            return kept.next();
        }
    }
}
