package org.glidernet.core.cli.data;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.cli.output.Output;
import org.glidernet.core.cli.output.OutputTerminal;
import org.glidernet.core.domain.aprs.log.AprsLog;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.tools.history.HistoryJob;
import org.glidernet.core.tools.history.Selection;
import org.glidernet.core.tools.history.archive.Erase;
import org.glidernet.core.tools.history.archive.Import;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The subcommands of {@code archive}. Without one, that runs the service. */
public final class ArchiveCommands {
    private ArchiveCommands() {}

    public static void addTo(CommandLine archive) {
        archive.addSubcommand(new ImportCommand()).addSubcommand(new EraseCommand());
    }

    private static HistoryJob job(Settings settings, Output out) {
        return new HistoryJob(
                settings, new Selection(null, null, Set.of(), Set.of(), null), Instant.now(), new OutputTerminal(out));
    }

    @Command(
            name = "import",
            description =
                    "Put saved APRS logs into the archive. This needs no Kafka, and a position that the archive has already stays as it is.")
    static final class ImportCommand extends CoreCommand {
        @Parameters(
                arity = "1..*",
                paramLabel = "FILE",
                description = "APRS logs, plain or gzipped, or folders of them.")
        private List<Path> files = new ArrayList<>();

        @Option(
                names = "--at",
                paramLabel = "TIME",
                description =
                        "When the log starts, as an ISO time or a date. Of several logs, it dates those with no date in them or in their names.")
        private @Nullable String at;

        @Override
        protected void run(Settings settings) {
            new Import(job(settings, out())).run(files, at == null ? null : argument("--at", at, AprsLog::parseStart));
        }
    }

    @Command(
            name = "erase",
            description =
                    "Erase the device list's opt-outs from the archive now. A running service does that by itself.")
    static final class EraseCommand extends CoreCommand {
        @Option(names = "--force", description = "Even if the list has so many new opt-outs that it looks faulty.")
        private boolean force;

        @Override
        protected void run(Settings settings) {
            new Erase(job(settings, out())).run(force);
        }
    }
}
