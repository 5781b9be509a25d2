package org.glidernet.core.schemas;

import org.jspecify.annotations.Nullable;

/** A station's report on itself. */
public record StationStatus(long time, @Nullable String comment, UnknownParameters unknown) implements Timed {
    public StationStatus {
        Ranges.checkTime("time", time);
        Ranges.checkComment(comment);
    }

    public StationStatus(long time, @Nullable String comment) {
        this(time, comment, UnknownParameters.NONE);
    }
}
