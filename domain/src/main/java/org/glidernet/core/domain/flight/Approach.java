package org.glidernet.core.domain.flight;

import org.glidernet.core.domain.airfields.Airfield;
import org.glidernet.core.domain.airfields.Airfields;
import org.jspecify.annotations.Nullable;

/** An aircraft's last position in the air before a silence, and what that says about a landing that nobody heard. */
record Approach(
        AircraftKind kind,
        Sample last,
        int descentFt,
        @Nullable Sample takeoff,
        Airfields airfields) {
    /** How much farther than an airfield's own radius its circuit reaches. */
    static final double CIRCUIT_REACH = 1.75;

    private static final int LEAST_DESCENT_FT = 80;
    private static final int TURNAROUND_S = 240;
    private static final int LONG_STOP_S = 900;

    /** Whether it was coming down, and was low near a known airfield. */
    boolean isToAnAirfield() {
        return descentFt >= LEAST_DESCENT_FT && airfieldBelow(last) != null;
    }

    /** An airfield with no elevation counts only if the flight began there, which gives one. */
    private @Nullable Airfield airfieldBelow(Sample sample) {
        return airfields.near(sample.place(), CIRCUIT_REACH, airfield -> {
            boolean home = takeoff != null && takeoff.place().metresTo(airfield.place()) <= airfield.radiusM();
            Integer groundFt = takeoff != null && home ? takeoff.altitudeFt() : airfield.elevationFt();
            return kind.canUse(airfield)
                    && groundFt != null
                    && sample.altitudeFt() != null
                    && sample.altitudeFt() - groundFt <= Landing.CIRCUIT_FT;
        });
    }

    /**
     * Whether it can only have been on the ground until it was heard again at {@code next}. A paraglider or a balloon can stay anywhere for any time, but the others do not wait unheard in a circuit.
     */
    boolean landedBefore(Sample next) {
        long gapS = next.time() - last.time();
        if (kind == AircraftKind.PARAGLIDER
                || kind == AircraftKind.BALLOON
                || descentFt < LEAST_DESCENT_FT
                || gapS < TURNAROUND_S) {
            return false;
        }
        boolean fromHome = takeoff != null && last.isNear(takeoff, Landing.CIRCUIT_M, 600);
        // A glider can climb away from a circuit, so it must be low again. A winch takes it higher than that in
        // seconds.
        int mostFt = gapS >= LONG_STOP_S || kind != AircraftKind.GLIDER ? 1_500 : 600;
        boolean back = next.isNear(last, 2 * Landing.CIRCUIT_M, mostFt);
        return back
                && (fromHome || airfieldBelow(last) != null || (kind != AircraftKind.GLIDER && gapS >= LONG_STOP_S));
    }
}
