package org.glidernet.core.storage.archive;

import com.github.luben.zstd.util.Native;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.sort.DiskSort;
import org.glidernet.core.storage.sort.Scratch;
import org.glidernet.core.storage.table.AllTables;
import org.glidernet.core.storage.table.RowSort;
import org.glidernet.core.storage.table.Table;

/** The tables in one place, as one process uses them. Thread-safe. */
public final class Archive {
    /** What a process does with the archive, which says how much heap a sort may take, and where its files go. */
    public enum Use {
        /** It may share its heap with the pipeline. */
        SERVICE,
        WRITING_COMMAND,
        /** It may have no right to write there. */
        READING_COMMAND
    }

    private static final String DATE = "date=";

    final Storage storage;
    final Use use;

    public Archive(Storage storage, Use use) {
        this.storage = storage;
        this.use = use;
        try {
            Native.load();
        } catch (UnsatisfiedLinkError e) {
            throw CommandException.failed(
                    "cannot load zstd from " + Scratch.systemFolder()
                            + "; if that is mounted noexec, name another folder with -Djava.io.tmpdir in JAVA_OPTS",
                    e);
        }
    }

    public Marks marks() {
        return new Marks(storage);
    }

    /** The days for which the table has a folder, in order. No day is opened. */
    public List<LocalDate> dates(Table<?> table) throws IOException {
        return storage.folders(table.name()).stream()
                .map(Archive::dateOf)
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<LocalDate> dateOf(String folder) {
        try {
            return folder.startsWith(DATE)
                    ? Optional.of(LocalDate.parse(folder.substring(DATE.length())))
                    : Optional.empty();
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    static String folderOf(Table<?> table, LocalDate date) {
        return table.name() + "/" + DATE + date;
    }

    /** The day with the files that it has now, which can be none. */
    public <T extends IndexedRecord> Day<T> day(Table<T> table, LocalDate date) throws IOException {
        return new Day<>(this, table, date, storage.list(folderOf(table, date)));
    }

    /** Every day of every table, the newest first. */
    public List<Day<?>> allDays() throws IOException {
        List<Day<?>> days = new ArrayList<>();
        for (Table<?> table : AllTables.ALL) {
            storage.list(table.name()).stream()
                    .collect(Collectors.groupingBy(file -> dateOf(file.name().split("/", -1)[1])))
                    .forEach((date, files) -> date.ifPresent(known -> days.add(new Day<>(this, table, known, files))));
        }
        days.sort(Comparator.<Day<?>, LocalDate>comparing(Day::date).reversed());
        return days;
    }

    public <T extends IndexedRecord> RowSort<T> newSort(Table<T> table) throws IOException {
        return new RowSort<>(table, newSort());
    }

    public DiskSort newSort() throws IOException {
        return new DiskSort(
                use == Use.READING_COMMAND ? Scratch.systemFolder() : storage.scratchFolder(),
                (use == Use.SERVICE ? 6 : 16) << 20);
    }

    /** See {@link Storage#sweep}. */
    public void sweep(Instant now) throws IOException {
        storage.sweep(now);
    }

    @Override
    public String toString() {
        return "the archive at " + storage;
    }
}
