package org.glidernet.core.storage.archive;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.domain.archive.NamedAddresses;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.parquet.ParquetOutput;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.sort.Scratch;

/** New files for one day, which wait in temporary files until all are written. */
final class Drafts<T extends IndexedRecord> implements Closeable {
    /** The key of the {@link NamedAddresses} in a file's footer. */
    static final String ADDRESSES = "ogn.addresses";

    private final Day<T> day;
    private final Map<String, Scratch> files = new HashMap<>();

    Drafts(Day<T> day) {
        this.day = day;
    }

    /** Makes a file of the next rows, at most so many. If there is none, it makes no file and returns false. */
    boolean write(String lastName, Cursor<T> rows, long mostRows) throws IOException {
        T row = rows.next();
        if (row == null) {
            return false;
        }
        Scratch file = new Scratch(day.archive().storage.scratchFolder());
        files.put(day.nameOf(lastName), file);
        OutputStream out = file.output();
        ParquetOutput parquet = ParquetOutput.compact(row.getSchema(), out);
        NamedAddresses named = new NamedAddresses();
        for (long count = 1; row != null; row = count++ < mostRows ? rows.next() : null) {
            day.archive().checkAfter(count);
            parquet.write(row);
            day.table().addAddresses(row, named);
        }
        String addresses = named.toText();
        parquet.finish(addresses == null ? Map.of() : Map.of(ADDRESSES, addresses));
        out.flush();
        return true;
    }

    /** Puts the new files in the place of these, unless one has changed: that could bring back what was just erased. */
    void replace(List<Storage.Item> old) throws IOException {
        Set<Storage.Item> current = old.isEmpty()
                ? Set.of()
                : Set.copyOf(day.archive().day(day.table(), day.date()).items());
        for (Storage.Item file : old) {
            if (!current.contains(file)) {
                throw new Storage.GoneException(file);
            }
        }
        day.archive()
                .storage
                .replace(
                        files,
                        old.stream()
                                .map(Storage.Item::name)
                                .filter(name -> !files.containsKey(name))
                                .toList());
    }

    @Override
    public void close() throws IOException {
        for (Scratch file : files.values()) {
            file.close();
        }
    }
}
