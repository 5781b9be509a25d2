package org.glidernet.core.tools.history;

import java.util.List;
import org.glidernet.core.domain.message.HistoryRows;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Enrichment;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/** Applies the current opt-outs to positions that are read from history. */
final class AllowedRows {
    private AllowedRows() {}

    /**
     * Returns the row itself, an anonymous copy of it, or null if it must be withheld. {@code stampMs} is the timestamp
     * of the row's Kafka record.
     */
    static @Nullable Position of(Position row, long stampMs, OptOuts optOuts) {

        return switch (optOuts.visibility(row, stampMs)) {
            case PUBLIC -> {
                optOuts.rules().removeHiddenOthers(row);
                yield row;
            }
            case ANONYMOUS -> {
                Report allowed = toReport(row).redactedBy(optOuts.rules());
                yield allowed == null ? null : HistoryRows.position(allowed);
            }
            case HIDDEN -> null;
        };
    }

    /** Converts the row back to a report, so that it can be anonymised by the same code as in the pipeline. */
    private static Report toReport(Position row) {
        AircraftPosition fix = AircraftPosition.at(
                        row.getTime().getEpochSecond(), Coordinates.ofDegrees(row.getLatitude(), row.getLongitude()))
                .gpsAltitudeFt(row.getGpsAltitudeFt())
                .baroAltitudeFt(row.getBaroAltitudeFt())
                .trackDeg(row.getTrackDeg())
                .speedKt(row.getSpeedKt())
                .delayS(row.getDelayS())
                .comment(row.getComment())
                .enrichment(new Enrichment(null, null, null, row.getDistanceM(), row.getLate(), row.getImplausible()))
                .build();
        List<ObjectId> path = row.getReceiver() == null ? List.of() : List.of(new ObjectId.Station(row.getReceiver()));
        return Report.of(
                        Message.from(ObjectId.parse(row.getObjectId()), fix).withPath(path),
                        row.getReceivedAt().toEpochMilli())
                .withBearing(row.getBearingDeg());
    }
}
