package org.glidernet.core.cli.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.domain.aprs.log.AprsLog;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.tools.history.History;
import org.glidernet.core.tools.history.HistoryJob;
import org.glidernet.core.tools.history.LogHistory;
import org.glidernet.core.tools.history.StoredHistory;
import org.glidernet.core.tools.history.log.OfflineLists;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The parameter FILE and the option {@code --at}, for a command that can read a saved log in place of a Core's history. */
final class LogFile {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE|-",
            description = "An APRS log, plain or gzipped. This needs no Kafka. Default: the Core's history.")
    private @Nullable String file;

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "When the log starts, as an ISO time or a date, in place of any dates in it.")
    private @Nullable String at;

    boolean isGiven() {
        return file != null;
    }

    /** Whether it can be read only once. */
    boolean isStream() {
        return file != null
                && (file.equals("-") || (Files.exists(Path.of(file)) && !Files.isRegularFile(Path.of(file))));
    }

    void check() {
        if (at != null && file == null) {
            throw CommandException.usage("--at dates a log, so it needs a FILE");
        }
    }

    /** The log's history, or else the Core's. */
    History open(HistoryJob job) {
        String name = file;
        if (name == null) {
            return new StoredHistory(job);
        }
        Instant start = at == null ? null : CoreCommand.argument("--at", at, AprsLog::parseStart);
        return new LogHistory(
                name, () -> CoreCommand.open(name), start, OfflineLists.load(job.settings()), job.terminal());
    }
}
