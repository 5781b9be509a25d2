package org.glidernet.core.cli.data;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Set;
import org.apache.kafka.common.errors.AuthorizationException;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.cli.command.ObjectsAndBox;
import org.glidernet.core.cli.command.TimeRange;
import org.glidernet.core.cli.output.OutputTerminal;
import org.glidernet.core.domain.airfields.AirfieldList;
import org.glidernet.core.domain.flight.row.FlightFacts;
import org.glidernet.core.domain.text.Times;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.tables.AirfieldTable;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Flight;
import org.glidernet.core.tools.history.History;
import org.glidernet.core.tools.history.HistoryJob;
import org.glidernet.core.tools.history.LogHistory;
import org.glidernet.core.tools.history.Logbook;
import org.glidernet.core.tools.history.StoredHistory;
import org.glidernet.core.tools.history.format.FlightTable;
import org.glidernet.core.tools.history.format.Format;
import org.glidernet.core.tools.history.log.OfflineLists;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "logbook", description = "List the flights in history, or in a saved APRS log.")
public final class LogbookCommand extends CoreCommand {
    enum Layout {
        TABLE,
        JSONL,
        CSV,
        AVRO,
        PARQUET
    }

    @Mixin
    private LogFile log;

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
        return !log.isGiven();
    }

    @Override
    protected void run(Settings settings) throws IOException {
        log.check();
        if (airfield != null && log.isGiven() && !settings.isSet(Keys.AIRFIELDS_SOURCE)) {
            throw CommandException.usage(
                    "a log names no airfields, so --airfield needs a list: --set airfields.source=FILE");
        }
        Clock now = Clock.fixed(Instant.now(), argument("--zone", zone, Times::zone));
        Path file = HistoryCommand.file(output);
        Logbook.Layout writer = writerFor(file, now.getZone());
        HistoryJob job = new HistoryJob(
                settings, range.select(now, filters, Set.of()), now.instant(), new OutputTerminal(out()));
        try (History history = log.open(job)) {
            AirfieldList list = history instanceof LogHistory saved
                    ? saved.airfields()
                    : storedAirfields(settings, (StoredHistory) history);
            try (Logbook logbook = new Logbook(job, FlightFacts.touches(airfield, () -> list.all().stream()))) {
                logbook.addAll(history);
                logbook.write(writer, file);
            }
        }
    }

    /** History names its airfields, so the list is needed only to find one by its ident. */
    private AirfieldList storedAirfields(Settings settings, StoredHistory history) {
        if (airfield != null && !history.hasKafka()) {
            return OfflineLists.airfields(settings);
        }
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
}
