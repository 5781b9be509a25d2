package org.glidernet.core.tools.history;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.function.Function;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.glidernet.core.runtime.kafka.SchemaRegistry;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.schemas.avro.Station;
import org.glidernet.core.tools.history.format.Format;
import org.glidernet.core.tools.history.format.RowWriter;
import org.jspecify.annotations.Nullable;

/** Writes the selected rows of one topic. */
public final class Export {
    public enum Source {
        POSITIONS,
        STATIONS,
        RECEPTIONS,
        COVERAGE
    }

    /** Converts a record to a row, or to null if the record is not selected. */
    private interface Rows extends Function<ConsumerRecord<String, byte[]>, @Nullable SpecificRecordBase> {}

    /** Writes what a scan selects, and returns the number of rows. */
    private interface Copy {
        long run(TopicScan scan, RowWriter writer) throws IOException;
    }

    private final HistoryJob job;
    private final Selection selection;
    private boolean saidOld;

    public Export(HistoryJob job) {
        this.job = job;
        this.selection = job.selection();
    }

    /** Writes to {@code file}, or to standard output if that is null. */
    public void run(Source source, Format format, @Nullable Path file) {
        if (format == Format.IGC && (source != Source.POSITIONS || !selection.namesOneAircraft())) {
            throw CommandException.usage(
                    "an IGC file is one aircraft's flight: name it with --flight or --object, without --stations, --receptions or --coverage");
        }
        String topic = switch (source) {
            case POSITIONS -> job.topic(Topics.POSITIONS);
            case STATIONS -> job.topic(Topics.STATIONS);
            case RECEPTIONS -> Topics.RAW;
            case COVERAGE -> job.topic(Topics.COVERAGE);
        };
        GenericRecord blank = switch (source) {
            case POSITIONS, RECEPTIONS -> new Position();
            case STATIONS -> new Station();
            case COVERAGE -> CoverageRows.blank();
        };
        long count;
        try (Destination destination = Destination.open(file, job.terminal());
                TopicScan scan =
                        source == Source.COVERAGE ? CoverageRows.scan(job, topic) : new TopicScan(job, topic)) {
            Copy copy = copyOf(source);
            try (RowWriter writer = format.open(blank, destination.stream())) {
                count = copy.run(scan, writer);
                writer.finish();
            }
            destination.commit();
        } catch (IOException e) {
            throw Destination.failure(file, e);
        }
        job.terminal()
                .say(String.format(Locale.ROOT, "Exported %,d %s from %s.", count, count == 1 ? "row" : "rows", topic));
    }

    private static Copy rowByRow(Rows rows) {
        return (scan, writer) -> scan.run(record -> {
            SpecificRecordBase row = rows.apply(record);
            return row != null && writer.write(row);
        });
    }

    private Copy copyOf(Source source) {
        return switch (source) {
            case COVERAGE -> (scan, writer) -> CoverageRows.write(job, scan, writer);
            case POSITIONS -> {
                Deserializer<Position> avro =
                        TopicSerdes.reader(new Position(), SchemaRegistry.patientLookup(job.settings()));
                OptOuts optOuts = job.optOuts();
                yield rowByRow(record -> select(
                        AllowedRows.of(avro.deserialize(record.topic(), record.value()), record.timestamp(), optOuts)));
            }
            case RECEPTIONS -> {
                Receptions receptions = Receptions.read(job);
                yield rowByRow(record -> select(receptions.of(record)));
            }
            case STATIONS -> {
                Deserializer<Station> avro =
                        TopicSerdes.reader(new Station(), SchemaRegistry.patientLookup(job.settings()));
                var sites = job.sites();
                OptOuts optOuts = job.optOuts();
                yield rowByRow(record -> {
                    Station row = avro.deserialize(record.topic(), record.value());
                    optOuts.rules().removeHiddenOthers(row);
                    return optOuts.rules().mayName(row.getName()) ? select(row, sites) : null;
                });
            }
        };
    }

    /**
     * Applies the user's filters. The opt-outs must have been applied first, or filtering by an aircraft's real address
     * would reveal its pseudonym.
     */
    private @Nullable Position select(@Nullable Position row) {
        if (row == null) {
            return null;
        }
        Coordinates place = Coordinates.ofDegrees(row.getLatitude(), row.getLongitude());
        return isSelected(row.getTime(), row.getObjectId(), row.getReceiver(), place) ? row : null;
    }

    private @Nullable Station select(Station row, Function<ObjectId.Station, @Nullable Coordinates> sites) {
        ObjectId.Station station = new ObjectId.Station(row.getName());
        Coordinates place = row.getLatitude() == null || row.getLongitude() == null
                ? sites.apply(station)
                : Coordinates.ofDegrees(row.getLatitude(), row.getLongitude());
        return isSelected(row.getTime(), station.key(), station.name(), place) ? row : null;
    }

    private boolean isSelected(Instant time, String object, @Nullable String receiver, @Nullable Coordinates place) {
        boolean selected = selection.covers(time) && selection.matches(object, receiver, place);
        if (selected && !saidOld && time.isBefore(job.oldBefore())) {
            saidOld = true;
            job.terminal().say(Selection.OLD_NOTE);
        }
        return selected;
    }
}
