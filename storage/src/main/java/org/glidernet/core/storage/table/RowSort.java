package org.glidernet.core.storage.table;

import java.io.IOException;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.sort.DiskSort;
import org.jspecify.annotations.Nullable;

/** Puts any number of a table's rows into its order. Add all rows before the first is taken. */
public final class RowSort<T extends IndexedRecord> implements Cursor<T> {
    private final Table<T> table;
    private final DiskSort sort;

    public RowSort(Table<T> table, DiskSort sort) {
        this.table = table;
        this.sort = sort;
    }

    public void add(T row) {
        sort.add(table.epochDay(row), table.subject(row), table.time(row).toEpochMilli(), table.encode(row));
    }

    public void addAll(Cursor<T> rows) throws IOException {
        for (T row = rows.next(); row != null; row = rows.next()) {
            add(row);
        }
    }

    /** Rows with the same subject and time come as they were added. */
    @Override
    public @Nullable T next() {
        DiskSort.Entry entry = sort.next();
        return entry == null ? null : table.decode(entry.bytes());
    }

    @Override
    public void close() throws IOException {
        sort.close();
    }
}
