package org.glidernet.core.storage.archive;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.glidernet.core.storage.files.Storage;
import org.jspecify.annotations.Nullable;

/**
 * What the archive knows of itself, in {@code _ogn}. A mark is an empty file whose name has its kind, its subject and its
 * numbers. Of two marks on one subject the greater holds, so a writer that is late cannot set anything back.
 */
public final class Marks {
    private static final String MARKS = "_ogn/marks";
    private static final Pattern NAME = Pattern.compile("([a-z-]+)\\.([\\w-]+)\\.(-?\\d{1,18})\\.(-?\\d{1,18})");
    private static final String WHOLE_ARCHIVE = "all";

    /** The archive has every record before {@code offset}. That is up to about {@code stampMs}. */
    public record Progress(long offset, long stampMs) {}

    /** Kafka dropped the table's records of about this time before they were archived. */
    public record Gap(String table, Instant from, Instant to) {
        @Override
        public String toString() {
            return "the archive lacks " + table + " from about " + from + " to " + to
                    + ", since Kafka dropped them before they were archived";
        }
    }

    private record Mark(String file, String subject, long value, long detail) {}

    private final Storage storage;

    Marks(Storage storage) {
        this.storage = storage;
    }

    /** By {@link Batch#source}. */
    public Map<String, Progress> progress() throws IOException {
        Map<String, Progress> all = new HashMap<>();
        read("done").forEach(mark -> all.put(mark.subject(), new Progress(mark.value(), mark.detail())));
        return all;
    }

    /** It replaces the lesser marks, and {@code before} even if that is greater. */
    public void setProgress(String source, Progress progress, @Nullable Progress before) throws IOException {
        storage.put(
                nameOf("done", source, progress.offset(), progress.stampMs()),
                new byte[0],
                read("done").stream()
                        .filter(mark -> mark.subject().equals(source) && mark.value() != progress.offset())
                        .filter(mark ->
                                mark.value() < progress.offset() || (before != null && mark.value() == before.offset()))
                        .map(Mark::file)
                        .toList());
    }

    public List<Gap> gaps() throws IOException {
        return read("gap").stream()
                .map(mark -> new Gap(
                        mark.subject(), Instant.ofEpochSecond(mark.value()), Instant.ofEpochSecond(mark.detail())))
                .toList();
    }

    public void addGap(Gap gap, Instant now) throws IOException {
        storage.put(
                nameOf("gap", gap.table(), gap.from().getEpochSecond(), gap.to().getEpochSecond()),
                new byte[0],
                List.of());
        raise("gap-found", WHOLE_ARCHIVE, now.getEpochSecond());
    }

    /** Null if there has never been a gap. */
    public @Nullable Instant lastGapFound() throws IOException {
        Long second = greatest("gap-found", WHOLE_ARCHIVE);
        return second == null ? null : Instant.ofEpochSecond(second);
    }

    /** The first day that the age limit has spared, or null if it has never deleted one. */
    public @Nullable LocalDate deletedBefore() throws IOException {
        Long day = greatest("deleted", WHOLE_ARCHIVE);
        return day == null ? null : LocalDate.ofEpochDay(day);
    }

    public void raiseDeletedBefore(LocalDate date) throws IOException {
        raise("deleted", WHOLE_ARCHIVE, date.toEpochDay());
    }

    /** The most opt-outs of a kind in any device list that has been applied, or null if none has. */
    @Nullable
    Long mostOptOuts(String kind) throws IOException {
        return greatest("opt-outs", kind);
    }

    void raiseMostOptOuts(String kind, int count) throws IOException {
        raise("opt-outs", kind, count);
    }

    /** How many of its files an import that was stopped had finished. */
    public long filesImported(String importName) throws IOException {
        return requireNonNullElse(greatest("import", importName), 0L);
    }

    public void raiseFilesImported(String importName, int count) throws IOException {
        raise("import", importName, count);
    }

    public void endImport(String importName) throws IOException {
        storage.replace(Map.of(), about("import", importName).map(Mark::file).toList());
    }

    List<String> subjects(String kind) throws IOException {
        return read(kind).stream().map(Mark::subject).toList();
    }

    void raise(String kind, String subject, long value) throws IOException {
        List<Mark> before = about(kind, subject).toList();
        if (before.stream().allMatch(mark -> mark.value() < value)) {
            storage.put(
                    nameOf(kind, subject, value, 0),
                    new byte[0],
                    before.stream().map(Mark::file).toList());
        }
    }

    private @Nullable Long greatest(String kind, String subject) throws IOException {
        return about(kind, subject).map(Mark::value).max(Long::compare).orElse(null);
    }

    private Stream<Mark> about(String kind, String subject) throws IOException {
        return read(kind).stream().filter(mark -> mark.subject().equals(subject));
    }

    private static String nameOf(String kind, String subject, long value, long detail) {
        return MARKS + "/" + kind + "." + subject + "." + value + "." + detail;
    }

    /** From the least value to the greatest. */
    private List<Mark> read(String kind) throws IOException {
        List<Mark> marks = new ArrayList<>();
        for (Storage.Item file : storage.list(MARKS)) {
            Matcher parts = NAME.matcher(file.lastName());
            if (parts.matches() && parts.group(1).equals(kind)) {
                marks.add(new Mark(
                        file.name(), parts.group(2), Long.parseLong(parts.group(3)), Long.parseLong(parts.group(4))));
            }
        }
        marks.sort(Comparator.comparingLong(Mark::value));
        return marks;
    }
}
