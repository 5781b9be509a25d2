package org.glidernet.core.cli.data;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.cli.command.ObjectsAndBox;
import org.glidernet.core.cli.output.OutputTerminal;
import org.glidernet.core.domain.text.Times;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.tools.history.HistoryJob;
import org.glidernet.core.tools.history.Selection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code export} and {@code replay} share: the time range and the filters. */
abstract class HistoryCommand extends CoreCommand {
    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Start at an ISO time, a date, or an age such as 1h, by the message's own time."
                    + " UTC unless a zone is given. Default: all that is kept.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "End just before this time.")
    private @Nullable String to;

    @Mixin
    private ObjectsAndBox filters;

    @Option(
            names = "--receiver",
            paramLabel = "NAME",
            split = ",",
            description = "Only what these stations heard or said.")
    private List<String> receivers = new ArrayList<>();

    final HistoryJob job(Settings settings) {
        Clock now = Clock.fixed(Instant.now(), ZoneOffset.UTC);
        Instant start = from == null ? null : argument("--from", from, text -> Times.parse(text, now));
        Instant end = to == null ? null : argument("--to", to, text -> Times.parse(text, now));
        if (start != null && end != null && !start.isBefore(end)) {
            throw CommandException.usage("--from (" + start + ") is not before --to (" + end + ")");
        }
        Selection selection = new Selection(
                start,
                end,
                filters.objects(),
                arguments("--receiver", receivers, Selection::parseReceiver),
                filters.box());
        return new HistoryJob(settings, selection, now.instant(), new OutputTerminal(out()));
    }

    /** Null for standard output. */
    static @Nullable Path file(@Nullable String output) {
        return output == null || output.equals("-") ? null : Path.of(output);
    }
}
