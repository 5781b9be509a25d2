package org.glidernet.core.domain.coverage;

import java.util.Arrays;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.track.Fix;
import org.glidernet.core.schemas.Coordinates;

/** The latest of an aircraft's implausible fixes. They are packed into one array, since a faulty device sends many. */
final class ImplausibleFixes {
    private static final int MOST = 32;
    // A fix is its time, its latitude and longitude, and its altitude.
    private static final int LONGS = 3;
    private static final long NO_ALTITUDE = Long.MIN_VALUE;
    private static final long[] NONE = {};

    private long[] packed = NONE;
    private int size;

    /** Whether it has a fix of that second which agrees with this one. */
    boolean has(Fix fix) {
        for (int i = 0; i < size; i++) {
            if (packed[i * LONGS] == fix.time() && get(i).agreesWith(fix)) {
                return true;
            }
        }
        return false;
    }

    void add(Fix fix) {
        if (size == MOST) {
            System.arraycopy(packed, LONGS, packed, 0, --size * LONGS);
        } else if (size * LONGS == packed.length) {
            packed = Arrays.copyOf(packed, Math.max(1, 2 * size) * LONGS);
        }
        int at = size++ * LONGS;
        packed[at] = fix.time();
        packed[at + 1] = (long) fix.coordinates().latitude() << 32
                | Integer.toUnsignedLong(fix.coordinates().longitude());
        packed[at + 2] = fix.altitudeFt() == null ? NO_ALTITUDE : fix.altitudeFt();
    }

    private Fix get(int index) {
        int at = index * LONGS;
        return new Fix(
                packed[at],
                new Coordinates((int) (packed[at + 1] >> 32), (int) packed[at + 1]),
                packed[at + 2] == NO_ALTITUDE ? null : (int) packed[at + 2]);
    }

    int heapBytes() {
        return packed.length * Long.BYTES;
    }

    void write(Binary out) {
        for (int i = 0; i < size; i++) {
            Fix.write(out, get(i));
        }
    }
}
