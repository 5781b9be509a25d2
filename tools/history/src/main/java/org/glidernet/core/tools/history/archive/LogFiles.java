package org.glidernet.core.tools.history.archive;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.aprs.log.AprsLog;
import org.glidernet.core.domain.text.Hashes;
import org.glidernet.core.domain.text.Times;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.jspecify.annotations.Nullable;

/** The logs that an import was given, in the order of their starts, so that a flight can run from one into the next. */
final class LogFiles {
    private static final Pattern DATE_IN_A_NAME = Pattern.compile("(?<!\\d)(20\\d\\d)-?([01]\\d)-?([0-3]\\d)");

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

    /** Among several logs, {@code at} is only for those with no date, or one slip would put years on one day. */
    static List<Log> find(List<Path> given, @Nullable Instant at) {
        List<Path> paths = given.stream()
                .flatMap(path -> filesIn(path).stream())
                .distinct()
                .toList();
        if (paths.size() == 1) {
            return List.of(new Log(paths.get(0), paths.get(0).toFile().length(), at, dateInName(paths.get(0))));
        }
        Map<Log, Instant> starts = new LinkedHashMap<>();
        for (Path path : paths) {
            Instant named = dateInName(path);
            Log log = new Log(path, path.toFile().length(), null, named != null ? named : at);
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
    static @Nullable Instant dateInName(Path path) {
        Matcher found = DATE_IN_A_NAME.matcher(String.valueOf(path.getFileName()));
        try {
            return found.find()
                    ? Times.parse(found.group(1) + "-" + found.group(2) + "-" + found.group(3) + "T12:00")
                    : null;
        } catch (IllegalArgumentException notInTheCalendar) {
            return null;
        }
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
