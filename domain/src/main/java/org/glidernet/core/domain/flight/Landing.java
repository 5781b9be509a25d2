package org.glidernet.core.domain.flight;

import java.nio.ByteBuffer;
import org.glidernet.core.domain.binary.Binary;
import org.jspecify.annotations.Nullable;

/**
 * How a flight ended.
 *
 * @param time null if the aircraft was only heard again on the ground, far from where it was last in the air
 * @param timeEstimated whether the time is that of the last position in the air
 * @param onGround whether {@code place} is where it stood, and not where it was last in the air
 */
record Landing(@Nullable Long time, boolean timeEstimated, Sample place, boolean onGround) {
    /** An airfield's circuit, within which a gap is taken to have begun on the approach. */
    static final int CIRCUIT_M = 3_000;

    static final int CIRCUIT_FT = 1_000;

    /** How far a pilot may have gone from the landing before the device changes to its ground mode. */
    static final int WALK_M = 1_000;

    static final int WALK_FT = 300;

    static Landing at(Rest rest) {
        Sample aloft = rest.beforeGap();
        if (aloft == null) {
            return new Landing(rest.start().time(), false, rest.start(), true);
        }
        boolean near = aloft.isNear(rest.start(), CIRCUIT_M, CIRCUIT_FT);
        return new Landing(near ? Long.valueOf(aloft.time()) : null, near, rest.start(), true);
    }

    static Landing after(Sample lastInAir) {
        return new Landing(lastInAir.time(), true, lastInAir, false);
    }

    static Landing read(ByteBuffer in) {
        return new Landing(
                Binary.getFlag(in) ? Long.valueOf(in.getLong()) : null,
                Binary.getFlag(in),
                Binary.required(Sample.read(in)),
                Binary.getFlag(in));
    }

    void write(Binary out) {
        out.putFlag(time != null);
        if (time != null) {
            out.putLong(time);
        }
        Sample.write(out.putFlag(timeEstimated), place);
        out.putFlag(onGround);
    }
}
