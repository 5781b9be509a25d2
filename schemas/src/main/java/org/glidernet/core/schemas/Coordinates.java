package org.glidernet.core.schemas;

/** A place in the wire's units: degrees times 2^23, north and east positive. */
public record Coordinates(int latitude, int longitude) {
    public static final int UNITS_PER_DEGREE = 1 << 23;

    private static final double EARTH_RADIUS_M = 6_371_008.8;

    public Coordinates {
        check(latitude, longitude);
    }

    public static Coordinates ofDegrees(double latitudeDeg, double longitudeDeg) {
        if (Double.isNaN(latitudeDeg) || Double.isNaN(longitudeDeg)) {
            throw new InvalidMessageException(Reason.OUT_OF_RANGE, "a coordinate is NaN, expected degrees");
        }
        return ofUnits(Math.round(latitudeDeg * UNITS_PER_DEGREE), Math.round(longitudeDeg * UNITS_PER_DEGREE));
    }

    static Coordinates ofUnits(long latitude, long longitude) {
        check(latitude, longitude);
        return new Coordinates((int) latitude, (int) longitude);
    }

    private static void check(long latitude, long longitude) {
        check("latitude", latitude, 90);
        check("longitude", longitude, 180);
    }

    private static void check(String field, long units, long maxDeg) {
        if (units < -maxDeg * UNITS_PER_DEGREE || units > maxDeg * UNITS_PER_DEGREE) {
            throw new InvalidMessageException(
                    Reason.OUT_OF_RANGE,
                    field + " is " + (double) units / UNITS_PER_DEGREE + " degrees, expected -" + maxDeg + " to "
                            + maxDeg);
        }
    }

    public double latitudeDeg() {
        return (double) latitude / UNITS_PER_DEGREE;
    }

    public double longitudeDeg() {
        return (double) longitude / UNITS_PER_DEGREE;
    }

    /** Great-circle distance on a sphere, which is within 0.6% of the ellipsoid's. */
    public double metresTo(Coordinates other) {
        double from = Math.toRadians(latitudeDeg());
        double to = Math.toRadians(other.latitudeDeg());
        double north = Math.sin((to - from) / 2);
        double east = Math.sin(Math.toRadians(other.longitudeDeg() - longitudeDeg()) / 2);
        double haversine = north * north + Math.cos(from) * Math.cos(to) * east * east;
        return 2 * EARTH_RADIUS_M * Math.asin(Math.min(1, Math.sqrt(haversine)));
    }

    /** The great circle's initial direction, in degrees from true north: at least 0 and below 360. */
    public double bearingDegTo(Coordinates other) {
        double from = Math.toRadians(latitudeDeg());
        double to = Math.toRadians(other.latitudeDeg());
        double span = Math.toRadians(other.longitudeDeg() - longitudeDeg());
        double east = Math.sin(span) * Math.cos(to);
        double north = Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(span);
        return (Math.toDegrees(Math.atan2(east, north)) + 360) % 360;
    }
}
