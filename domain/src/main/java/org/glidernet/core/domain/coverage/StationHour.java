package org.glidernet.core.domain.coverage;

import java.time.Instant;

/** One station in one hour, which is given as its first second. */
public record StationHour(String station, long hourS) {
    static final String KEY_PREFIX = "station:";
    static final long HOUR_S = 3_600;

    static StationHour at(String station, long timeS) {
        return new StationHour(station, timeS - timeS % HOUR_S);
    }

    /** How the keys of that station start, in the store and in {@code ogn.coverage}. */
    public static String keyPrefix(String station) {
        return KEY_PREFIX + station + "/";
    }

    public String key() {
        return keyPrefix(station) + hourS;
    }

    public Instant start() {
        return Instant.ofEpochSecond(hourS);
    }
}
