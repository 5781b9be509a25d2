package org.glidernet.core.cli.data;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.common.errors.AuthorizationException;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.cli.command.ObjectsAndBox;
import org.glidernet.core.cli.command.TimeRange;
import org.glidernet.core.cli.output.OutputTerminal;
import org.glidernet.core.domain.airfields.AirfieldList;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.aprs.log.AprsLog;
import org.glidernet.core.domain.capacity.CapacityLimit;
import org.glidernet.core.domain.flight.row.FlightFacts;
import org.glidernet.core.domain.pipeline.log.LogPipeline;
import org.glidernet.core.domain.text.Times;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.HeapWatch;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.tables.AirfieldTable;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Flight;
import org.glidernet.core.tools.history.HistoryJob;
import org.glidernet.core.tools.history.Logbook;
import org.glidernet.core.tools.history.OfflineFlights;
import org.glidernet.core.tools.history.format.FlightTable;
import org.glidernet.core.tools.history.format.Format;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "logbook", description = "List the flights in history, or in a saved APRS log.")
public final class LogbookCommand extends CoreCommand {
    enum Layout {
        TABLE,
        JSONL,
        CSV,
        AVRO,
        PARQUET
    }

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE|-",
            description = "An APRS log, plain or gzipped. This needs no Kafka. Default: the Core's history.")
    private @Nullable String log;

    @Mixin
    private TimeRange range;

    @Mixin
    private ObjectsAndBox filters;

    @Option(
            names = "--airfield",
            paramLabel = "NAME",
            description = "Only flights from or to this airfield, by its name, code or ident.")
    private @Nullable String airfield;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The time zone of the table, --from and --to, such as Europe/Warsaw. Default: UTC.")
    private String zone = "UTC";

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "When the log starts, as an ISO time or a date, in place of any dates in it.")
    private @Nullable String at;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: standard output.")
    private @Nullable String output;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table, jsonl, csv, avro or parquet. Default: by the file's name, or table with no file.")
    private @Nullable Layout layout;

    @Override
    protected boolean readsClientFile() {
        return log == null;
    }

    @Override
    protected void run(Settings settings) throws IOException {
        if (at != null && log == null) {
            throw CommandException.usage("--at dates a log, so it needs a FILE");
        }
        if (airfield != null && log != null && !settings.isSet(Keys.AIRFIELDS_SOURCE)) {
            throw CommandException.usage(
                    "a log names no airfields, so --airfield needs a list: --set airfields.source=FILE");
        }
        Clock now = Clock.fixed(Instant.now(), argument("--zone", zone, Times::zone));
        Path file = HistoryCommand.file(output);
        Logbook.Layout writer = writerFor(file, now.getZone());
        HistoryJob job = new HistoryJob(
                settings, range.select(now, filters, Set.of()), now.instant(), new OutputTerminal(out()));
        AirfieldList list = log == null ? storedAirfields(settings) : OfflineFlights.airfields(settings);
        Predicate<Flight> isThere = FlightFacts.touches(airfield, () -> list.all().stream());
        try (Logbook logbook = new Logbook(job, isThere)) {
            if (log == null) {
                logbook.addHistory();
            } else {
                LogPipeline flights = OfflineFlights.of(settings, list, logbook::add);
                read(log, flights);
                flights.refused().forEach((limit, count) -> sayRefused(limit, count, settings));
            }
            logbook.write(writer, file);
        }
    }

    private void sayRefused(CapacityLimit limit, long count, Settings settings) {
        String what = switch (limit) {
            case AIRCRAFT -> "positions";
            case STATIONS, LONG_COMMENTS -> "messages";
            case PATH_NAMES -> "receivers' names";
        };
        out().say(String.format(
                Locale.ROOT,
                "%,d %s were left out, since %s.",
                count,
                what,
                limit.explain(HeapWatch.capacity(settings, false))));
    }

    /** History names its airfields, so the list is needed only to find one by its ident. */
    private AirfieldList storedAirfields(Settings settings) {
        try {
            return airfield == null ? AirfieldList.EMPTY : AirfieldTable.read(new KafkaClients(settings));
        } catch (AuthorizationException e) {
            out().say("Kafka does not let us read " + Topics.AIRFIELDS + ", so no airfield is found by its ident.");
            return AirfieldList.EMPTY;
        }
    }

    private Logbook.Layout writerFor(@Nullable Path file, ZoneId shownIn) {
        Format format = layout == null
                ? (file == null ? null : Format.of(file))
                : layout == Layout.TABLE ? null : Format.valueOf(layout.name());
        if (format == Format.IGC) {
            throw CommandException.usage("an IGC file holds one flight's track: ogn-core export --flight ID");
        }
        return format == null ? out -> new FlightTable(out, shownIn) : out -> format.open(new Flight(), out);
    }

    private void read(String file, LogPipeline flights) {
        Instant start = at == null ? null : argument("--at", at, AprsLog::parseStart);
        SkipSummary summary = new SkipSummary();
        try (AprsLog lines = new AprsLog(open(file), start, Instant.now())) {
            SkipSummary.warnIfUndated(lines, out());
            for (AprsLog.Entry entry = lines.next(); entry != null; entry = lines.next()) {
                Conversion.Converted converted = summary.count(entry);
                if (converted != null) {
                    flights.add(converted, lines.now());
                }
            }
            flights.finish(lines.now());
        } catch (IOException e) {
            throw CommandException.failed("cannot read " + file, e);
        }
        summary.report(out(), file);
    }
}
