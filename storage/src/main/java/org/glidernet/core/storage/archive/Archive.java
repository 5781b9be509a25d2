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
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.sort.DiskSort;
import org.glidernet.core.storage.sort.ScratchFolder;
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
    private static final int ROWS_BETWEEN_CHECKS = 16_384;

    final Storage storage;
    final Use use;
    private final BooleanSupplier calledOff;

    public Archive(Storage storage, Use use) {
        this(storage, use, () -> false);
    }

    private Archive(Storage storage, Use use, BooleanSupplier calledOff) {
        this.calledOff = calledOff;
        this.storage = storage;
        this.use = use;
        try {
            Native.load();
        } catch (UnsatisfiedLinkError e) {
            throw CommandException.failed(
                    "cannot load zstd from " + ScratchFolder.ofTheSystem()
                            + "; if that is mounted noexec, name another folder with -Djava.io.tmpdir in JAVA_OPTS",
                    e);
        }
    }

    /** The same archive. Work on its days ends with a {@link CancellationException} soon after the test turns true. */
    public Archive calledOffWhen(BooleanSupplier test) {
        return new Archive(storage, use, test);
    }

    /** Is told of each row of a long piece of work. */
    void checkAfter(long rows) {
        if (rows % ROWS_BETWEEN_CHECKS == 0 && calledOff.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    public PseudonymKeys keys() {
        return new PseudonymKeys(storage, marks());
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
                use == Use.READING_COMMAND ? ScratchFolder.ofTheSystem() : storage.scratchFolder(),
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
