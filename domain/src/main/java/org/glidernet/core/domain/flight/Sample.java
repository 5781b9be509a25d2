package org.glidernet.core.domain.flight;

import java.nio.ByteBuffer;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.jspecify.annotations.Nullable;

/** What detection needs of a position. */
record Sample(
        long time,
        Coordinates place,
        @Nullable Integer altitudeFt,
        @Nullable Integer speedKt,
        @Nullable Integer trackDeg) {
    static Sample of(AircraftPosition fix, @Nullable Integer altitudeFt) {
        return new Sample(fix.time(), fix.coordinates(), altitudeFt, fix.speedKt(), fix.trackDeg());
    }

    /** The same place and time, at rest at that altitude. */
    Sample standingAt(@Nullable Integer feet) {
        return new Sample(time, place, feet, 0, trackDeg);
    }

    Sample at(long otherTime) {
        return new Sample(otherTime, place, altitudeFt, speedKt, trackDeg);
    }

    Sample heading(int degrees) {
        return new Sample(time, place, altitudeFt, speedKt, degrees);
    }

    /** False if it gives no speed. */
    boolean isSlowFor(AircraftKind kind) {
        return speedKt != null && speedKt < kind.movingKt;
    }

    /** 0 if either has no altitude. */
    int feetAbove(Sample other) {
        return altitudeFt == null || other.altitudeFt == null ? 0 : altitudeFt - other.altitudeFt;
    }

    double metresTo(Sample other) {
        return place.metresTo(other.place);
    }

    boolean isNear(Sample other, int metres, int feet) {
        return Math.abs(feetAbove(other)) <= feet && metresTo(other) <= metres;
    }

    static void write(Binary out, @Nullable Sample sample) {
        out.putFlag(sample != null);
        if (sample != null) {
            out.putLong(sample.time)
                    .putInt(sample.place.latitude())
                    .putInt(sample.place.longitude())
                    .putOptionalInt(sample.altitudeFt)
                    .putOptionalInt(sample.speedKt)
                    .putOptionalInt(sample.trackDeg);
        }
    }

    static @Nullable Sample read(ByteBuffer in) {
        return Binary.getFlag(in)
                ? new Sample(
                        in.getLong(),
                        new Coordinates(in.getInt(), in.getInt()),
                        Binary.getOptionalInt(in),
                        Binary.getOptionalInt(in),
                        Binary.getOptionalInt(in))
                : null;
    }

    /** A sample that changes in place, for the same reason as {@link org.glidernet.core.domain.text.KeptText}. */
    static final class Kept {
        private static final long NONE = Long.MIN_VALUE;

        private long time;
        private int latitude;
        private int longitude;
        private long altitudeFt;
        private long speedKt;
        private long trackDeg;

        Kept(Sample first) {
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
}
