package org.glidernet.core.domain.flight.gps;

import java.nio.ByteBuffer;
import org.glidernet.core.domain.binary.Binary;
import org.jspecify.annotations.Nullable;

/**
 * Brings one aircraft's altitudes from several stations to the level of the first. Stations differ in whether they take
 * the geoid off, so the same aircraft can be 160 ft higher in every other position.
 */
final class StationOffsets {
    private static final int MOST_STATIONS = 4;
    // Less is noise. No geoid is further from the ellipsoid than the most.
    private static final int LEAST_FT = 60;
    private static final int MOST_FT = 360;
    private static final int MOST_MEASUREMENTS = 8;

    // By the hash of the name. The one that was heard last comes first, and the count is 0 for one that was never
    // compared.
    private final int[] stations = new int[MOST_STATIONS];
    private final int[] meansFt = new int[MOST_STATIONS];
    private final int[] counts = new int[MOST_STATIONS];
    private int size;

    StationOffsets() {}

    StationOffsets(ByteBuffer in) {
        size = in.get();
        if (size < 0 || size > MOST_STATIONS) {
            throw new IllegalArgumentException("too many stations");
        }
        for (int i = 0; i < size; i++) {
            stations[i] = in.getInt();
            meansFt[i] = in.getInt();
            counts[i] = in.get();
        }
    }

    /** {@code expectedFt} is where the track so far puts the aircraft, or null if that is too long ago to tell. */
    int level(int station, int altitudeFt, @Nullable Integer expectedFt) {
        if (size == 0) {
            stations[size++] = station;
            counts[0] = MOST_MEASUREMENTS;
        } else if (station != stations[0]) {
            moveToFront(station);
            if (expectedFt != null && Math.abs(altitudeFt - expectedFt) <= MOST_FT) {
                counts[0] = Math.min(counts[0] + 1, MOST_MEASUREMENTS);
                meansFt[0] += (altitudeFt - expectedFt - meansFt[0]) / counts[0];
            }
        }
        return altitudeFt - offsetFt();
    }

    /** That of the station which was heard last. */
    int offsetFt() {
        return Math.abs(meansFt[0]) < LEAST_FT ? 0 : meansFt[0];
    }

    private void moveToFront(int station) {
        int at = 0;
        while (at < size && stations[at] != station) {
            at++;
        }
        boolean known = at < size;
        size = known ? size : Math.min(size + 1, MOST_STATIONS);
        at = Math.min(at, size - 1);
        shift(stations, at, station);
        shift(meansFt, at, known ? meansFt[at] : 0);
        shift(counts, at, known ? counts[at] : 0);
    }

    private static void shift(int[] values, int upTo, int first) {
        System.arraycopy(values, 0, values, 1, upTo);
        values[0] = first;
    }

    void write(Binary out) {
        out.putByte(size);
        for (int i = 0; i < size; i++) {
            out.putInt(stations[i]).putInt(meansFt[i]).putByte(counts[i]);
        }
    }
}
