package org.glidernet.core.storage.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.sort.Lookahead;
import org.jspecify.annotations.Nullable;

/** Of sorted rows, those that {@link Table#settle} keeps. It does not close its source. */
public final class SettledRows<T extends IndexedRecord> implements Cursor<T> {
    private final Table<T> table;
    private final Lookahead<T> rows;
    private Cursor<T> kept = () -> null;

    public SettledRows(Table<T> table, Cursor<T> sorted) throws IOException {
        this.table = table;
        rows = new Lookahead<>(sorted);
    }

    @Override
    public @Nullable T next() throws IOException {
        T waiting = kept.next();
        if (waiting != null) {
            return waiting;
        }
        T first = rows.next();
        T second = rows.peek();
        if (first == null || second == null || table.compare(first, second) != 0) {
            return first;
        }
        List<T> rivals = new ArrayList<>(List.of(first));
        rivals.addAll(rows.takeWhile(row -> table.compare(first, row) == 0));
        kept = Cursor.of(table.settle(rivals));
        return kept.next();
    }
}
