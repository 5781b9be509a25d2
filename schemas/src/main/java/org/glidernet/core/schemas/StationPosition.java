package org.glidernet.core.schemas;

import org.jspecify.annotations.Nullable;

/** Where a station stands. */
public record StationPosition(
        long time,
        Coordinates coordinates,
        @Nullable Integer altitudeFt,
        @Nullable String comment,
        UnknownParameters unknown)
        implements Timed {
    public StationPosition {
        Ranges.checkTime("time", time);
        Ranges.checkAltitude("altitude", altitudeFt);
        Ranges.checkComment(comment);
    }

    public StationPosition(long time, Coordinates coordinates, @Nullable Integer altitudeFt) {
        this(time, coordinates, altitudeFt, null, UnknownParameters.NONE);
    }
}
