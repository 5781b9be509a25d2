package org.glidernet.core.storage.archive;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.domain.archive.Erasure;
import org.glidernet.core.domain.archive.NamedAddresses;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.parquet.FileBytes;
import org.glidernet.core.storage.parquet.ParquetInput;
import org.glidernet.core.storage.parquet.RowFilter;
import org.glidernet.core.storage.parquet.UnreadableFileException;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.table.RowSort;
import org.glidernet.core.storage.table.SettledRows;
import org.glidernet.core.storage.table.Table;
import org.jspecify.annotations.Nullable;

/** Takes opted-out aircraft out of the archive's files. Each is replaced in one step, under its own name. */
public final class Eraser {
    private static final int USUAL_NEW_OPT_OUTS = 50;
    private static final String ANY = "any";
    private static final String NOT_TRACKED = "not-tracked";

    private final Erasure erasure;

    public Eraser(Erasure erasure) {
        this.erasure = erasure;
    }

    /**
     * Why the list may be a faulty one that reads well, or null if it looks right. Pilots opt out a few at a time, and
     * what is erased cannot be brought back.
     */
    public @Nullable String doubt(Archive archive) throws IOException {
        Long before = archive.marks().mostOptOuts(ANY);
        long added = Math.max(
                erasure.optedOut() - requireNonNullElse(before, 0L),
                erasure.notTracked() - requireNonNullElse(archive.marks().mostOptOuts(NOT_TRACKED), 0L));
        return added <= Math.max(USUAL_NEW_OPT_OUTS, erasure.listed() / (before == null ? 2 : 50))
                ? null
                : "the device list has " + added + " new opt-outs among " + erasure.listed()
                        + " devices, which looks like a fault, so nothing is erased from the archive; if it is right, run: ogn-core archive erase --force";
    }

    /** From now on no list with as many opt-outs is in {@link #doubt}. */
    public void accept(Archive archive) throws IOException {
        if (erasure.listed() > 0) {
            archive.marks().raiseMostOptOuts(NOT_TRACKED, erasure.notTracked());
            archive.marks().raiseMostOptOuts(ANY, erasure.optedOut());
        }
    }

    /** Returns how many of the file's rows were removed or changed. Mostly its footer shows that there is none. */
    public <T extends IndexedRecord> long clean(Day<T> day, Storage.Item file) throws IOException {
        if (erasure.optedOut() == 0 || !isTouched(day, file)) {
            return 0;
        }
        Table<T> table = day.table();
        long changed = 0;
        boolean moved = false;
        try (Cursor<T> rows = new FileRows<>(day, List.of(file), RowFilter.ALL, true);
                RowSort<T> left = day.archive().newSort(table);
                Drafts<T> drafts = new Drafts<>(day)) {
            for (T row = rows.next(); row != null; row = rows.next()) {
                byte[] before = table.encode(row);
                T after = table.erase(row, erasure);
                changed += after != null && Arrays.equals(before, table.encode(after)) ? 0 : 1;
                if (after != null) {
                    moved |= !table.subject(after).equals(table.subject(row));
                    left.add(after);
                }
            }
            if (changed > 0) {
                drafts.write(file.lastName(), new SettledRows<>(table, left), Long.MAX_VALUE);
                if (moved && day.files().size() > 1) {
                    day.archive().storage.put(day.nameOf(Day.OVERLAP + UUID.randomUUID()), new byte[0], List.of());
                }
                drafts.replace(List.of(file));
            }
        }
        return changed;
    }

    private boolean isTouched(Day<?> day, Storage.Item file) throws IOException {
        try (FileBytes bytes = day.archive().storage.open(file)) {
            String note = new ParquetInput(bytes).note(Drafts.ADDRESSES);
            NamedAddresses named = note == null ? null : NamedAddresses.parse(note);
            return named == null || erasure.touches(named, day.start().getEpochSecond());
        } catch (UnreadableFileException e) {
            throw new UnreadableFileException(file.name() + " cannot be used: " + e.getMessage());
        }
    }
}
