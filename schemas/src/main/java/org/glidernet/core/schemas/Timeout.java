package org.glidernet.core.schemas;

import org.jspecify.annotations.Nullable;

/** An aircraft or station has fallen silent: {@code time} is when that was noticed, the rest was last known. */
public record Timeout(
        long time,
        long lastTime,
        @Nullable Coordinates coordinates,
        @Nullable Integer altitudeFt,
        @Nullable String comment,
        UnknownParameters unknown)
        implements Timed {
    public Timeout {
        Ranges.checkTime("time", time);
        Ranges.checkTime("last time", lastTime);
        Ranges.checkAltitude("altitude", altitudeFt);
        Ranges.checkComment(comment);
    }
}
