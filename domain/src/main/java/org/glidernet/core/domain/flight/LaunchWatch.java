package org.glidernet.core.domain.flight;

import java.nio.ByteBuffer;
import org.glidernet.core.domain.binary.Binary;
import org.jspecify.annotations.Nullable;

/** Tells a winch launch from others by the climb in its first minute. */
final class LaunchWatch {
    private static final int WATCH_S = 60;
    // No tow plane climbs this fast, and no jet is this slow.
    private static final int WINCH_FPM = 1_400;
    private static final int MOST_WINCH_KT = 85;
    private static final int WINCH_FT = 140;

    private int steepFt;
    private int heardS;

    LaunchWatch() {}

    LaunchWatch(ByteBuffer in) {
        steepFt = in.getInt();
        heardS = in.getInt();
    }

    void add(Leg leg, long takeoffTime) {
        if (leg.from().time() - takeoffTime < WATCH_S
                && leg.seconds() <= 20
                && leg.to().altitudeFt() != null) {
            heardS += leg.seconds();
            steepFt += leg.climbFpm() >= WINCH_FPM && leg.speedKt() <= MOST_WINCH_KT ? leg.climbFt() : 0;
        }
    }

    /** "winch" or "other", or null while that is not plain. A paraglider's winch climbs no faster than a thermal. */
    @Nullable
    String launch(AircraftKind kind) {
        return switch (kind) {
            case GLIDER -> steepFt >= WINCH_FT ? "winch" : steepFt == 0 && heardS >= WATCH_S - 10 ? "other" : null;
            case PARAGLIDER -> null;
            case POWERED, HELICOPTER, BALLOON -> "other";
        };
    }

    void write(Binary out) {
        out.putInt(steepFt).putInt(heardS);
    }
}
