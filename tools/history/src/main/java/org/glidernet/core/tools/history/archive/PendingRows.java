package org.glidernet.core.tools.history.archive;

import java.io.Closeable;
import java.io.IOException;
import java.time.LocalDate;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.storage.archive.Archive;
import org.glidernet.core.storage.archive.DayChanges;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.sort.Lookahead;
import org.glidernet.core.storage.table.RowSort;
import org.glidernet.core.storage.table.Table;

/** One table's imported rows that are not in the archive yet. They wait in temporary files until their day is over. */
final class PendingRows<T extends IndexedRecord> implements Closeable {
    /** Puts a day's sorted rows into the archive, and returns how many were new. */
    interface Merge<T> {
        long run(LocalDate date, Cursor<T> rows) throws IOException;
    }

    private final Archive archive;
    private final Table<T> table;
    private final Merge<T> merge;
    private RowSort<T> rows;
    private final AtomicLong waiting = new AtomicLong();
    private long gained;

    PendingRows(Archive archive, Table<T> table, Merge<T> merge) throws IOException {
        this.archive = archive;
        this.table = table;
        this.merge = merge;
        rows = archive.newSort(table);
    }

    PendingRows(Archive archive, Table<T> table) throws IOException {
        this(archive, table, (date, rows) -> DayChanges.merge(archive.day(table, date), rows));
    }

    /** Any thread may call this, but not during {@link #takeForFlush}. */
    void add(T row) {
        rows.add(row);
        waiting.incrementAndGet();
    }

    long waiting() {
        return waiting.get();
    }

    /** How many rows the archive has gained so far. */
    long gained() {
        return gained;
    }

    /** Work that another thread may do, while rows are being added again. */
    interface Flush extends Closeable {
        void run() throws IOException;
    }

    /** Takes the rows so far. The result merges them into their days, but for the days that are still open. {@code begun} is told of each day. */
    Flush takeForFlush(LongPredicate isOpen, Consumer<LocalDate> begun) throws IOException {
        RowSort<T> taken = rows;
        rows = archive.newSort(table);
        waiting.set(0);
        return new Flush() {
            @Override
            public void run() throws IOException {
                flush(new Lookahead<>(taken), isOpen, begun);
            }

            @Override
            public void close() throws IOException {
                taken.close();
            }
        };
    }

    private void flush(Lookahead<T> sorted, LongPredicate isOpen, Consumer<LocalDate> begun) throws IOException {
        for (T first = sorted.peek(); first != null; first = sorted.peek()) {
            long day = table.epochDay(first);
            Cursor<T> ofTheDay = sorted.asLongAs(row -> table.epochDay(row) == day);
            if (isOpen.test(day)) {
                rows.addAll(ofTheDay);
            } else {
                begun.accept(LocalDate.ofEpochDay(day));
                gained += merge.run(LocalDate.ofEpochDay(day), ofTheDay);
            }
        }
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
