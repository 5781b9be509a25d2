package org.glidernet.core.domain.flight;

import org.glidernet.core.schemas.Coordinates;
import org.jspecify.annotations.Nullable;

/** A sample that changes in place, for the same reason as {@link org.glidernet.core.domain.text.KeptText}. */
final class KeptSample {
    private static final long NONE = Long.MIN_VALUE;

    private long time;
    private int latitude;
    private int longitude;
    private long altitudeFt;
    private long speedKt;
    private long trackDeg;

    KeptSample(Sample first) {
        set(first);
    }

    void set(Sample sample) {
        time = sample.time();
        latitude = sample.place().latitude();
        longitude = sample.place().longitude();
        altitudeFt = packed(sample.altitudeFt());
        speedKt = packed(sample.speedKt());
        trackDeg = packed(sample.trackDeg());
    }

    long time() {
        return time;
    }

    Sample get() {
        return new Sample(
                time,
                new Coordinates(latitude, longitude),
                unpacked(altitudeFt),
                unpacked(speedKt),
                unpacked(trackDeg));
    }

    private static long packed(@Nullable Integer value) {
        return value == null ? NONE : value;
    }

    private static @Nullable Integer unpacked(long value) {
        return value == NONE ? null : (int) value;
    }
}
