package org.glidernet.core.cli.data;

import java.io.IOException;
import java.nio.file.Path;
import org.glidernet.core.domain.flight.row.FlightId;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.tools.history.Export;
import org.glidernet.core.tools.history.HistoryJob;
import org.glidernet.core.tools.history.Selection;
import org.glidernet.core.tools.history.StoredFlights;
import org.glidernet.core.tools.history.format.Format;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Write history as JSON Lines, CSV, Avro, Parquet or IGC.")
public final class ExportCommand extends HistoryCommand {
    @Option(names = "--stations", description = "The stations' statuses and positions, not the aircraft's.")
    private boolean stations;

    @Option(names = "--receptions", description = "Every copy of every position, from ogn.raw.")
    private boolean receptions;

    @Option(names = "--coverage", description = "One row for each station: its receptions, and its range by bearing.")
    private boolean coverage;

    @Option(
            names = "--flight",
            paramLabel = "ID",
            description = "The positions of one flight, by its id in the logbook.")
    private @Nullable String flight;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: standard output.")
    private @Nullable String output;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "jsonl, csv, avro, parquet or igc. Default: by the file's name, or jsonl with no file.")
    private @Nullable Format format;

    @Override
    protected void run(Settings settings) throws IOException {
        if (stations && receptions) {
            throw CommandException.usage("give --stations or --receptions, not both");
        }
        if (coverage && (stations || receptions || flight != null)) {
            throw CommandException.usage("--coverage takes no --stations, --receptions or --flight");
        }
        Export.Source ofStations = coverage ? Export.Source.COVERAGE : Export.Source.STATIONS;
        Export.Source aircraft = receptions ? Export.Source.RECEPTIONS : Export.Source.POSITIONS;
        Path file = file(output);
        Format chosen = format != null ? format : file == null ? Format.JSONL : Format.of(file);
        HistoryJob job = job(settings);
        if (coverage && job.selection().namesAircraft()) {
            throw CommandException.usage(
                    "coverage is kept by station and not by aircraft; choose stations with --receiver");
        }
        new Export(flight == null ? job : narrowTo(flight, job))
                .run(stations || coverage ? ofStations : aircraft, chosen, file);
    }

    private HistoryJob narrowTo(String id, HistoryJob job) throws IOException {
        Selection given = job.selection();
        if (stations
                || given.from() != null
                || given.to() != null
                || !given.objects().isEmpty()) {
            throw CommandException.usage(
                    "--flight gives the aircraft and the time, so it takes no --object, --from, --to or --stations");
        }
        return StoredFlights.narrowTo(argument("--flight", id, FlightId::parse), job);
    }
}
