package org.glidernet.core.schemas;

import org.jspecify.annotations.Nullable;

/**
 * Says that an aircraft or a station has fallen silent. {@code time} is when the Core noticed that. The other fields
 * are the last that was known of the object.
 *
 * @param inAir parameter 106 of an aircraft's timeout, or null if that is not known
 */
public record Timeout(
        long time,
        long lastTime,
        @Nullable Coordinates coordinates,
        @Nullable Integer altitudeFt,
        @Nullable String comment,
        @Nullable Boolean inAir,
        UnknownParameters unknown)
        implements Timed {
    public Timeout {
        Ranges.checkTime("time", time);
        Ranges.checkTime("last time", lastTime);
        Ranges.checkAltitude("altitude", altitudeFt);
        Ranges.checkComment(comment);
    }

    /** Does not say whether the object was in the air. */
    public Timeout(
            long time,
            long lastTime,
            @Nullable Coordinates coordinates,
            @Nullable Integer altitudeFt,
            @Nullable String comment,
            UnknownParameters unknown) {
        this(time, lastTime, coordinates, altitudeFt, comment, null, unknown);
    }
}
