package org.glidernet.core.domain.flight.gps;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** Gives one aircraft's altitudes with no wrap below zero, and no steps between stations. */
public final class Altimeter {
    // A negative altitude that was sent without a sign comes out just under 2 to the 16th, 14th or 13th metres, or to
    // the 16th feet.
    private static final int[] WRAPS_FT = {215_013, 53_753, 26_877, 65_536};
    private static final int LOWEST_GROUND_FT = -1_500;
    // No balloon has risen higher.
    private static final int HIGHEST_FT = 180_000;
    // With no climb in the comment, one is taken from the last two altitudes, and their noise grows with the time.
    private static final int LONGEST_GUESS_S = 4;
    private static final int LONGEST_FORECAST_S = 10;
    private static final int LONGEST_FORECAST_AT_REST_S = 300;
    private static final int NONE = Integer.MIN_VALUE;

    private final StationOffsets offsets;
    private long lastTime;
    private int lastFt = NONE;
    private int lastFpm;
    private boolean stood;

    public Altimeter() {
        offsets = new StationOffsets();
    }

    public Altimeter(ByteBuffer in) {
        offsets = new StationOffsets(in);
        lastTime = in.getLong();
        lastFt = in.getInt();
        lastFpm = in.getInt();
        stood = Binary.getFlag(in);
    }

    /** Positions must come in the order of their times. Null if this one has no altitude that can be. */
    public @Nullable Integer read(Report report, AircraftPosition fix) {
        Integer givenFt = unwrapped(
                Messages.altitudeFt(fix),
                fix.time() - lastTime,
                Integer.valueOf(0).equals(fix.speedKt()));
        if (givenFt == null) {
            return null;
        }
        long seconds = Math.max(1, fix.time() - lastTime);
        Integer climbFpm = report.tokens().climbFpm();
        boolean stands = fix.speedKt() != null && fix.speedKt() < 2 && Math.abs(requireNonNullElse(climbFpm, 0)) < 100;
        ObjectId.Station station = report.message().receiver();
        int feet = offsets.level(
                station == null ? 0 : station.name().hashCode(), givenFt, expectedFt(seconds, climbFpm, stands));
        lastFpm = climbFpm != null ? climbFpm : lastFt == NONE ? 0 : (int) (60L * (feet - lastFt) / seconds);
        lastTime = fix.time();
        lastFt = feet;
        stood = stands;
        return feet;
    }

    private @Nullable Integer expectedFt(long seconds, @Nullable Integer climbFpm, boolean stands) {
        int inFlightS = climbFpm == null ? LONGEST_GUESS_S : LONGEST_FORECAST_S;
        if (lastFt == NONE || seconds > (stands && stood ? LONGEST_FORECAST_AT_REST_S : inFlightS)) {
            return null;
        }
        return stands && stood
                ? lastFt
                : lastFt + (int) ((lastFpm + (long) requireNonNullElse(climbFpm, lastFpm)) * seconds / 120);
    }

    /** For the altitude of the last position, when it comes again by another way. */
    public @Nullable Integer again(@Nullable Integer givenFt) {
        Integer feet = unwrapped(givenFt, 0, stood);
        return feet == null ? null : feet - offsets.offsetFt();
    }

    /** An aircraft can really be at the lesser wraps, so those count only if it has just been near zero, or begins by standing there. */
    private @Nullable Integer unwrapped(@Nullable Integer feet, long seconds, boolean stands) {
        if (feet == null) {
            return null;
        }
        boolean isRecent = lastFt != NONE && seconds <= LONGEST_FORECAST_AT_REST_S;
        for (int wrapFt : WRAPS_FT) {
            int belowFt = feet - wrapFt;
            boolean fits = isRecent ? Math.abs(belowFt - lastFt) <= 500 : stands;
            if (belowFt >= LOWEST_GROUND_FT && belowFt <= 0 && (wrapFt > HIGHEST_FT || fits)) {
                return belowFt;
            }
        }
        return feet > HIGHEST_FT ? null : feet;
    }

    public void write(Binary out) {
        offsets.write(out);
        out.putLong(lastTime).putInt(lastFt).putInt(lastFpm).putFlag(stood);
    }
}
