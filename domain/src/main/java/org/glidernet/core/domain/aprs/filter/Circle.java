package org.glidernet.core.domain.aprs.filter;

import java.util.function.LongConsumer;
import org.glidernet.core.domain.aprs.Place;
import org.jspecify.annotations.Nullable;

/** All that is nearer to a centre than a distance. It measures as aprsc does, so that both select the same lines. */
record Circle(double latitudeDeg, double longitudeDeg, double radiusKm) {
    private static final double KM_PER_DEGREE = 111.2;

    boolean contains(@Nullable Place place) {
        if (place == null || Math.abs(place.latitudeDeg() - latitudeDeg) > radiusDeg()) {
            return false;
        }
        double north = Math.sin(Math.toRadians(place.latitudeDeg() - latitudeDeg) / 2);
        double east = Math.sin(Math.toRadians(place.longitudeDeg() - longitudeDeg) / 2);
        double haversine = north * north
                + Math.cos(Math.toRadians(latitudeDeg)) * Math.cos(Math.toRadians(place.latitudeDeg())) * east * east;
        return Math.toDegrees(2 * Math.asin(Math.min(1, Math.sqrt(haversine)))) < radiusDeg();
    }

    void keys(LongConsumer keys) {
        double radius = radiusDeg();
        boolean holdsAPole = Math.abs(latitudeDeg) + radius >= 90;
        double halfWidth = holdsAPole
                ? 180
                : Math.toDegrees(Math.asin(Math.sin(Math.toRadians(radius)) / Math.cos(Math.toRadians(latitudeDeg))));
        IndexKeys.ofArea(
                Math.max(-90, latitudeDeg - radius),
                longitudeDeg - halfWidth,
                Math.min(90, latitudeDeg + radius),
                longitudeDeg + halfWidth,
                keys);
    }

    private double radiusDeg() {
        return radiusKm / KM_PER_DEGREE;
    }
}
