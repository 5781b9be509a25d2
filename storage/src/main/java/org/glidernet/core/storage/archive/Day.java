package org.glidernet.core.storage.archive;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Predicate;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.parquet.RowFilter;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.table.RowSort;
import org.glidernet.core.storage.table.SettledRows;
import org.glidernet.core.storage.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The files that one table had for one UTC day when it was listed. Each file is sorted. Those that one merge has made,
 * {@code day-MERGE-PART.parquet}, follow on from each other and have no row twice. A method throws
 * {@link Storage.GoneException} if another process has changed the day meanwhile.
 */
public record Day<T extends IndexedRecord>(Archive archive, Table<T> table, LocalDate date, List<Storage.Item> items) {
    static final String MERGED = "day-";
    static final String PARQUET = ".parquet";
    /** An empty file with this start says that rows have moved, so that the parts overlap. */
    static final String OVERLAP = "_overlap-";

    /** By name, which is also from the oldest rows to the newest. Hive's readers pass over the same names. */
    public List<Storage.Item> files() {
        return items.stream()
                .filter(item -> item.lastName().matches("[^_.].*\\.parquet"))
                .toList();
    }

    List<Storage.Item> overlapMarks() {
        return items.stream()
                .filter(item -> item.lastName().startsWith(OVERLAP))
                .toList();
    }

    /** Whether it has no files but those of one merge. */
    public boolean isMerged() {
        return overlapMarks().isEmpty()
                && files().stream().allMatch(file -> file.lastName().startsWith(MERGED))
                && files().stream()
                                .map(file ->
                                        file.name().substring(0, file.name().lastIndexOf('-')))
                                .distinct()
                                .count()
                        <= 1;
    }

    public Instant start() {
        return date.atStartOfDay(ZoneOffset.UTC).toInstant();
    }

    String nameOf(String lastName) {
        return Archive.folderOf(table, date) + "/" + lastName;
    }

    /** The same day with only some of its files. */
    Day<T> only(Predicate<Storage.Item> test) {
        return new Day<>(archive, table, date, items.stream().filter(test).toList());
    }

    /** The wanted rows of one file after another, which are in order if the day {@link #isMerged}. */
    public Cursor<T> read(RowFilter filter) {
        return new FileRows<>(this, files(), filter, false);
    }

    /** Every row once, in order, for writing them anew. */
    public Cursor<T> readToRewrite() throws IOException {
        Cursor<T> all = new FileRows<>(this, files(), RowFilter.ALL, true);
        if (isMerged()) {
            return all;
        }
        RowSort<T> sort = archive.newSort(table);
        try (all) {
            sort.addAll(all);
            Cursor<T> settled = new SettledRows<>(table, sort);
            return new Cursor<>() {
                @Override
                public @Nullable T next() throws IOException {
                    return settled.next();
                }

                @Override
                public void close() throws IOException {
                    sort.close();
                }
            };
        } catch (IOException | RuntimeException e) {
            sort.close();
            throw e;
        }
    }

    @Override
    public String toString() {
        return Archive.folderOf(table, date);
    }
}
