package org.glidernet.core.tools.simulation;

import org.glidernet.core.schemas.Coordinates;

/** Moves one simulated aircraft. */
interface Pilot {
    /** Where the aircraft is and how it moves. */
    record Motion(Coordinates place, double altitudeFt, double trackDeg, double speedKt, int climbFpm, double turnDps) {
        private static final double METRES_PER_DEGREE = 111_195;
        private static final double MPS_PER_KNOT = 0.514444;

        static Coordinates moved(Coordinates from, double trackDeg, double metres) {
            double latitudeDeg = from.latitudeDeg() + metres * Math.cos(Math.toRadians(trackDeg)) / METRES_PER_DEGREE;
            return Coordinates.ofDegrees(
                    latitudeDeg,
                    from.longitudeDeg()
                            + metres
                                    * Math.sin(Math.toRadians(trackDeg))
                                    / METRES_PER_DEGREE
                                    / Math.cos(Math.toRadians(latitudeDeg)));
        }

        /** The motion after a second at this speed, climb and rate of turn. */
        Motion next(double knots, int fpm, double dps) {
            double newTrackDeg = (trackDeg + dps + 360) % 360;
            return new Motion(
                    moved(place, newTrackDeg, knots * MPS_PER_KNOT),
                    altitudeFt + fpm / 60.0,
                    newTrackDeg,
                    knots,
                    fpm,
                    dps);
        }

        Motion heading(double degrees) {
            return new Motion(place, altitudeFt, degrees, speedKt, climbFpm, turnDps);
        }
    }

    Motion flyOneSecond();
}
