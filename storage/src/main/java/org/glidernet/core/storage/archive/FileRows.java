package org.glidernet.core.storage.archive;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.schemas.Printable;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.parquet.FileBytes;
import org.glidernet.core.storage.parquet.ParquetInput;
import org.glidernet.core.storage.parquet.RowFilter;
import org.glidernet.core.storage.parquet.UnreadableFileException;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.table.Table;
import org.jspecify.annotations.Nullable;

/** The rows of some files, one file after another. An error names the file. */
final class FileRows<T extends IndexedRecord> implements Cursor<T> {
    private final Day<T> day;
    private final Iterator<Storage.Item> files;
    private final RowFilter filter;
    private final boolean toRewrite;
    private @Nullable FileBytes open;
    private Cursor<T> rows = () -> null;
    private String name = "";
    private long count;

    FileRows(Day<T> day, List<Storage.Item> files, RowFilter filter, boolean toRewrite) {
        this.day = day;
        this.files = files.iterator();
        this.filter = filter;
        this.toRewrite = toRewrite;
    }

    @Override
    public @Nullable T next() throws IOException {
        Table<T> table = day.table();
        try {
            while (true) {
                day.archive().checkAfter(++count);
                T row = rows.next();
                if (row == null && files.hasNext()) {
                    start(files.next());
                } else if (row == null || filter.wants(table.subject(row), table.time(row))) {
                    return row;
                }
            }
        } catch (UnreadableFileException e) {
            // A caller that goes on gets the next file.
            rows = () -> null;
            throw new UnreadableFileException(name + " cannot be used: " + e.getMessage());
        }
    }

    private void start(Storage.Item file) throws IOException {
        close();
        name = file.name();
        open = day.archive().storage.open(file);
        ParquetInput input = new ParquetInput(open);
        Table<T> table = day.table();
        for (String column : input.columnNames()) {
            if (toRewrite && table.blank().getSchema().getField(column) == null) {
                throw new UnreadableFileException("this version would lose its column " + Printable.quoted(column));
            }
        }
        rows = input.rows(table::blank, table.subjectColumn(), table.timeColumn(), filter);
    }

    @Override
    public void close() throws IOException {
        if (open != null) {
            open.close();
        }
    }
}
