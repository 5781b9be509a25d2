package org.glidernet.core.tools.history;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.glidernet.core.domain.coverage.Cells;
import org.glidernet.core.domain.coverage.CoverageSum;
import org.glidernet.core.domain.coverage.Hours;
import org.glidernet.core.domain.coverage.Tally;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.tools.history.format.RowWriter;

/** Adds up the subtotals of coverage into one row for each station, for {@code export --coverage}. */
final class CoverageRows {
    private static final Schema SCHEMA = schema();

    private static final class StationSum {
        final CoverageSum sum = new CoverageSum();
        Instant firstHour = Instant.MAX;
        Instant lastHour = Instant.MIN;
    }

    private CoverageRows() {}

    private static Schema schema() {
        Schema time = LogicalTypes.timestampMillis().addToSchema(Schema.create(Schema.Type.LONG));
        SchemaBuilder.FieldAssembler<Schema> fields = SchemaBuilder.record("Coverage")
                .namespace(Position.getClassSchema().getNamespace())
                .fields()
                .requiredString("name")
                .name("start_time")
                .type(time)
                .noDefault()
                .name("end_time")
                .type(time)
                .noDefault()
                .requiredLong("receptions")
                .requiredLong("exclusive_receptions")
                .optionalInt("range_m");
        for (int sector = 0; sector < Cells.SECTORS; sector++) {
            fields.optionalInt(rangeField(sector * Cells.SECTOR_DEG));
        }
        for (int sector = 0; sector < Cells.SECTORS; sector++) {
            fields.requiredLong(receptionsField(sector * Cells.SECTOR_DEG));
        }
        return fields.endRecord();
    }

    private static String rangeField(int bearingDeg) {
        return String.format(Locale.ROOT, "range_%03d_m", bearingDeg);
    }

    private static String receptionsField(int bearingDeg) {
        return String.format(Locale.ROOT, "receptions_%03d", bearingDeg);
    }

    static GenericRecord blank() {
        return new GenericData.Record(SCHEMA);
    }

    /** Writes the stations in the order of their names, and returns how many there were. */
    static long write(Selection selection, History history, RowWriter writer) throws IOException {
        Hours period = new Hours(selection.from(), selection.to());
        SortedMap<String, StationSum> stations = new TreeMap<>();
        history.coverage(selection, subtotal -> {
            ObjectId.Station station = new ObjectId.Station(subtotal.of().station());
            Instant hour = subtotal.of().start();
            boolean selected =
                    period.contains(hour) && selection.matches(station.key(), station.name(), history.siteOf(station));

            if (selected) {
                StationSum known = stations.computeIfAbsent(station.name(), name -> new StationSum());
                known.sum.add(subtotal);
                known.firstHour = Collections.min(List.of(known.firstHour, hour));
                known.lastHour = Collections.max(List.of(known.lastHour, hour));
            }
            return selected;
        });
        for (Map.Entry<String, StationSum> station : stations.entrySet()) {
            writer.write(row(station.getKey(), station.getValue()));
        }
        return stations.size();
    }

    private static GenericRecord row(String name, StationSum station) {
        Tally all = station.sum.total();
        GenericRecord row = blank();
        row.put("name", name);
        row.put("start_time", station.firstHour);
        row.put("end_time", station.lastHour.plus(1, ChronoUnit.HOURS));
        row.put("receptions", all.receptions());
        row.put("exclusive_receptions", all.exclusiveReceptions());
        row.put("range_m", all.rangeM());
        for (Tally.Sector sector : all.sectors()) {
            row.put(rangeField(sector.bearingDeg()), sector.rangeM());
            row.put(receptionsField(sector.bearingDeg()), sector.receptions());
        }
        return row;
    }
}
