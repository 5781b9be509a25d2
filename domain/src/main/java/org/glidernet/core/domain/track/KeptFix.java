package org.glidernet.core.domain.track;

import static java.util.Objects.requireNonNullElse;

import org.glidernet.core.schemas.Coordinates;
import org.jspecify.annotations.Nullable;

/** A fix or none, which changes in place for the same reason as {@link org.glidernet.core.domain.text.KeptText}. */
final class KeptFix {
    private boolean present;
    private long time;
    private int latitude;
    private int longitude;
    private boolean hasAltitude;
    private int altitudeFt;

    void set(@Nullable Fix fix) {
        present = fix != null;
        if (fix != null) {
            time = fix.time();
            latitude = fix.coordinates().latitude();
            longitude = fix.coordinates().longitude();
            hasAltitude = fix.altitudeFt() != null;
            altitudeFt = requireNonNullElse(fix.altitudeFt(), 0);
        }
    }

    @Nullable
    Fix get() {
        return present ? new Fix(time, new Coordinates(latitude, longitude), hasAltitude ? altitudeFt : null) : null;
    }
}
