package org.glidernet.core.console.live;

import java.time.Instant;
import java.util.List;
import org.glidernet.core.console.health.HealthLog;
import org.glidernet.core.domain.aprs.server.Drop;
import org.glidernet.core.schemas.Reason;
import org.glidernet.core.schemas.avro.Station;
import org.jspecify.annotations.Nullable;

/** All that is known of a station, with its newest rejects first. {@code health} holds its newest health figures. */
public record StationDetail(
        StationSummary summary,
        Series series,
        List<Reject> rejects,
        @Nullable Station health,
        HealthLog.Series healthSeries) {
    /** One value for each step of {@code stepS} seconds from {@code start}. */
    public record Series(Instant start, long stepS, List<Double> positionsPerMinute, List<Double> rejectsPerMinute) {}

    /**
     * Only the time and the fixed causes are kept, because a rejected record's key, payload and detail can all identify
     * an aircraft that has opted out.
     */
    public record Reject(
            Instant time, Reason reason, @Nullable Drop drop) {}
}
