package org.glidernet.core.cli.data;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.cli.command.ObjectsAndBox;
import org.glidernet.core.cli.command.TimeRange;
import org.glidernet.core.cli.output.OutputTerminal;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.tools.history.HistoryJob;
import org.glidernet.core.tools.history.Selection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code export} and {@code replay} share: the time range and the filters. */
abstract class HistoryCommand extends CoreCommand {
    @Mixin
    private TimeRange range;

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
        Selection selection = range.select(now, filters, arguments("--receiver", receivers, Selection::parseReceiver));
        return new HistoryJob(settings, selection, now.instant(), new OutputTerminal(out()));
    }

    /** Null for standard output. */
    static @Nullable Path file(@Nullable String output) {
        return output == null || output.equals("-") ? null : Path.of(output);
    }
}
