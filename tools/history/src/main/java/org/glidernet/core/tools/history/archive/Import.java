package org.glidernet.core.tools.history.archive;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.aprs.log.AprsLog;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.tables.LocalOptOut;
import org.glidernet.core.runtime.tables.OptOutReader;
import org.glidernet.core.runtime.tables.PrivacyKey;
import org.glidernet.core.storage.archive.Archive;
import org.glidernet.core.storage.archive.PseudonymKeys;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.tools.history.HistoryJob;
import org.glidernet.core.tools.history.Terminal;
import org.glidernet.core.tools.history.log.CountedInput;
import org.glidernet.core.tools.history.log.OfflineLists;
import org.glidernet.core.tools.history.log.SkipSummary;
import org.jspecify.annotations.Nullable;

/** Runs saved logs through the pipeline into the archive. A position that the archive has already stays as it is. */
public final class Import {
    private static final String NO_LOG = "it holds no APRS line that can be read";
    private static final int LINES_TO_TELL_A_LOG = 1_000;

    private final HistoryJob job;
    private final Settings settings;
    private final Terminal terminal;
    private final Archive archive;
    private final AtomicLong bytesRead = new AtomicLong();
    private long linesRead;
    private Instant clock = Instant.EPOCH;
    private int failedFiles;

    public Import(HistoryJob job) {
        this.job = job;
        settings = job.settings();
        terminal = job.terminal();
        archive = new Archive(Storage.of(settings), Archive.Use.WRITING_COMMAND);
    }

    public void run(List<Path> paths, @Nullable Instant at) {
        List<LogFiles.Log> logs = LogFiles.find(paths, at);
        OfflineLists lists = OfflineLists.load(settings).hiding(hiddenByTheCore());
        if (!settings.isSet(Keys.DEVICES_SOURCE)) {
            terminal.say(
                    "Warning: devices.source is not set, so no opt-outs are applied until the service archive, or ogn-core archive erase, does that.");
        }
        try (PendingDays days = new PendingDays(archive, LogFiles.nameOf(logs), terminal)) {
            importAll(logs, lists, days);
        } catch (Storage.GoneException e) {
            throw CommandException.failed("another process has changed " + archive
                    + " meanwhile; run the import again, and it goes on from here");
        } catch (IOException e) {
            throw CommandException.failed("cannot write to " + archive, e);
        }
        if (failedFiles > 0) {
            throw CommandException.failed(failedFiles + " of " + logs.size() + " files could not be imported"
                    + (failedFiles == logs.size() ? "" : "; the others were"));
        }
    }

    private void importAll(List<LogFiles.Log> logs, OfflineLists lists, PendingDays days) throws IOException {
        int first = days.filesDoneBefore();
        if (first > 0) {
            terminal.say("An import of these files was stopped, so this one goes on with "
                    + logs.get(first).path() + ".");
        }
        long bytes = logs.stream().skip(first).mapToLong(LogFiles.Log::bytes).sum();
        try (ShardedPipeline pipeline = new ShardedPipeline(lists, keyFor(lists), days.sinks());
                Terminal.Bar bar = terminal.progress("lines", bytes)) {
            for (int number = first; number < logs.size(); number++) {
                days.beginFile(number);
                read(logs.get(number), pipeline, days, bar);
            }
            pipeline.finish(clock, terminal::say);
        }
        days.finish();
        terminal.say(String.format(Locale.ROOT, "Read %,d lines. New in %s: %s.", linesRead, archive, days.gains()));
    }

    /** A file that cannot be read is reported, and costs no other. An {@link IOException} is the archive's. */
    private void read(LogFiles.Log log, ShardedPipeline pipeline, PendingDays days, Terminal.Bar bar)
            throws IOException {
        SkipSummary summary = new SkipSummary();
        Consumer<String> say = text -> terminal.say(text.startsWith(" ") ? text : log.path() + ": " + text);
        try (AprsLog lines = log.open(new CountedInput(Files.newInputStream(log.path()), bytesRead))) {
            requireDate(log, lines);
            Instant start = null;
            for (AprsLog.Entry entry = lines.next(); entry != null; entry = lines.next()) {
                Conversion.Converted line = summary.count(entry);
                if (line != null) {
                    clock = lines.now();
                    if (start == null) {
                        pipeline.nextLog(clock);
                        start = clock;
                    }
                    pipeline.add(line, clock);
                    days.reach(clock, pipeline::drain);
                    bar.update(bytesRead.get(), linesRead + summary.lines());
                }
            }
            if (summary.holdsNoAprs()) {
                throw new IOException(NO_LOG);
            }
            if (start != null) {
                say.accept("It runs from " + start + " to " + clock + ".");
            }
            summary.report(say, log.path().toString());
        } catch (IOException e) {
            failedFiles++;
            days.noteFailedFile();
            terminal.say("Cannot read " + log.path()
                    + (summary.holdsNoAprs() ? "" : " past its first " + summary.lines() + " lines") + ": "
                    + Causes.describe(e));
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
        linesRead += summary.lines();
    }

    /** To take an old log for today's would put it into the archive under the wrong day for good. */
    private static void requireDate(LogFiles.Log log, AprsLog lines) throws IOException {
        if (lines.isDated() || log.fallback() != null) {
            return;
        }
        SkipSummary sample = new SkipSummary();
        for (AprsLog.Entry entry = lines.next();
                entry != null && sample.lines() < LINES_TO_TELL_A_LOG;
                entry = lines.next()) {
            sample.count(entry);
        }
        throw new IOException(
                sample.holdsNoAprs() ? NO_LOG : "neither the log nor its name has a date; give it with --at");
    }

    /** A second import must make the same pseudonyms. They should also be the Core's, and only if no key of that is at hand does the archive keep one. */
    private Pseudonyms keyFor(OfflineLists lists) throws IOException {
        boolean needed = settings.get(Keys.PRIVACY_UNREGISTERED) == Visibility.ANONYMOUS
                || lists.devices().values().stream().anyMatch(listing -> listing.visibility() == Visibility.ANONYMOUS);
        if (!needed) {
            return OfflineLists.givenOrRandomKey(settings);
        }
        PseudonymKeys keys = archive.keys();
        Pseudonyms given = PrivacyKey.given(settings);
        Pseudonyms key = keys.forImport(keys.atHand(given != null ? List.of(given) : keysOfTheCore()));
        if (key == null) {
            terminal.say(
                    "Warning: privacy.key is not set, so pseudonyms are made with a key that is kept in the archive's folder _ogn/keys.");
            key = keys.obtainOwn();
        }
        keys.noteImport(key);
        return key;
    }

    private Set<Integer> hiddenByTheCore() {
        try {
            return job.findsKafka() ? LocalOptOut.list(job.kafka()).keySet() : Set.of();
        } catch (KafkaException | CommandException e) {
            terminal.say("Warning: the Core's local opt-outs cannot be read: " + Causes.describe(e));
            return Set.of();
        }
    }

    private List<Pseudonyms> keysOfTheCore() {
        if (job.findsKafka()) {
            try (OptOutReader core = OptOutReader.forTool(settings, job.kafka())) {
                return core.optOuts().keys();
            } catch (KafkaException | CommandException e) {
                terminal.say("The Core's key for pseudonyms cannot be read: " + Causes.describe(e));
            }
        }
        return List.of();
    }
}
