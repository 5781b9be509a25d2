package org.glidernet.core.tools.history.archive;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.aprs.log.AprsLog;
import org.glidernet.core.domain.text.Hashes;
import org.glidernet.core.domain.text.Times;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.jspecify.annotations.Nullable;

/** The logs that an import was given, in the order of their starts, so that a flight can run from one into the next. */
final class LogFiles {
    private static final Pattern DATE_IN_A_NAME = Pattern.compile("(?<!\\d)(20\\d\\d)-?([01]\\d)-?([0-3]\\d)");

    private static final Pattern DATE_IN_FOLDERS = Pattern.compile("(?:^|/)(20\\d\\d)[/-]([01]\\d)[/-]([0-3]\\d)[/.]");
    private static final Duration EVENING_AFTER_NOON = Duration.ofHours(8);

    /**
     * @param at in place of any dates in it
     * @param fallback its start if it has no dates
     */
    record Log(
            Path path,
            long bytes,
            @Nullable Instant at,
            @Nullable Instant fallback) {
        AprsLog open(InputStream in) throws IOException {
            return new AprsLog(in, at, requireNonNullElse(fallback, Instant.now()));
        }
    }

    private LogFiles() {}

    /** Among several logs, {@code at} is only for those with no date, so that it cannot move the others. */
    static List<Log> find(List<Path> given, @Nullable Instant at) {
        List<Path> paths = given.stream()
                .flatMap(path -> filesIn(path).stream())
                .distinct()
                .toList();
        if (paths.size() == 1) {
            return List.of(
                    onItsMainDay(new Log(paths.get(0), paths.get(0).toFile().length(), at, dateInName(paths.get(0)))));
        }
        Map<Log, Instant> starts = new LinkedHashMap<>();
        for (Path path : paths) {
            Instant named = dateInName(path);
            Log log = onItsMainDay(new Log(path, path.toFile().length(), null, named != null ? named : at));
            starts.put(log, startOf(log));
        }
        return starts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static List<Path> filesIn(Path given) {
        if (!Files.exists(given)) {
            throw CommandException.failed("cannot read " + given + ": no such file or folder");
        } else if (!Files.isDirectory(given)) {
            return List.of(given);
        }
        try (Stream<Path> all = Files.walk(given, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> files = all.filter(Files::isRegularFile)
                    .filter(file -> !("/" + given.relativize(file)).contains("/."))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw CommandException.failed(given + " holds no files");
            }
            return files;
        } catch (IOException | UncheckedIOException e) {
            throw CommandException.failed("cannot read " + given, e);
        }
    }

    /** It stands for its noon, as with {@code --at}. */
    private static @Nullable Instant dateInName(Path path) {
        Matcher inName = DATE_IN_A_NAME.matcher(String.valueOf(path.getFileName()));
        Matcher found = inName.find() ? inName.reset() : DATE_IN_FOLDERS.matcher(path.toString());
        try {
            return found.find()
                    ? Times.parse(found.group(1) + "-" + found.group(2) + "-" + found.group(3) + "T12:00")
                    : null;
        } catch (IllegalArgumentException notInTheCalendar) {
            return null;
        }
    }

    /**
     * A daily log often starts with lines from before midnight UTC. So if it has only a date, and starts in the evening,
     * that date is taken for the day on which most of its lines fall.
     */
    private static Log onItsMainDay(Log log) {
        Instant noon = log.at() != null ? log.at() : log.fallback();
        if (noon == null
                || !noon.atOffset(ZoneOffset.UTC).toLocalTime().equals(LocalTime.NOON)
                || !Files.isRegularFile(log.path())) {
            return log;
        }
        Instant midnight = noon.plus(Duration.ofHours(12));
        long lead = 0;
        try (AprsLog lines = log.open(Files.newInputStream(log.path()))) {
            if (log.at() == null && lines.isDated()) {
                return log;
            }
            for (AprsLog.Entry entry = lines.next(); entry != null; entry = lines.next()) {
                if (entry.conversion() instanceof Conversion.Converted) {
                    if (lines.now().isBefore(noon.plus(EVENING_AFTER_NOON))) {
                        return log;
                    }
                    lead += lines.now().isBefore(midnight) ? -1 : 1;
                    if (lead > 0 && lines.now().isAfter(midnight.plusSeconds(Admission.STALE_AFTER_S))) {
                        break;
                    }
                }
            }
        } catch (IOException e) {
            // It is reported when the file's turn comes.
        }
        Instant dayBefore = noon.minus(Duration.ofDays(1));
        return lead <= 0 ? log : new Log(log.path(), log.bytes(), log.at() == null ? null : dayBefore, dayBefore);
    }

    /** What is wrong with a file shows when its turn comes. A pipe can be read only then. */
    private static Instant startOf(Log log) {
        if (!Files.isRegularFile(log.path())) {
            return Instant.MAX;
        }
        try (AprsLog lines = log.open(Files.newInputStream(log.path()))) {
            for (AprsLog.Entry entry = lines.next(); entry != null && entry.lineNumber() < 100; entry = lines.next()) {
                if (entry.conversion() instanceof Conversion.Converted) {
                    break;
                }
            }
            return lines.now();
        } catch (IOException e) {
            return Instant.EPOCH;
        }
    }

    /** The same for the same files, so that an import that was stopped can be recognised. */
    static String nameOf(List<Log> logs) {
        long hash = Hashes.START;
        for (Log log : logs) {
            hash = Hashes.add(
                    hash,
                    List.of(
                                    log.path().toAbsolutePath(),
                                    log.toString(),
                                    log.path().toFile().lastModified())
                            .toString());
        }
        return HexFormat.of().toHexDigits(hash);
    }
}
