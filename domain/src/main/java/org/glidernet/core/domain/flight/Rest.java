package org.glidernet.core.domain.flight;

import java.nio.ByteBuffer;
import org.glidernet.core.domain.binary.Binary;
import org.jspecify.annotations.Nullable;

/**
 * A spell in which an aircraft is slow and keeps its altitude. It may be on the ground, or it may hover or stand in the wind. Without terrain, only how it came there and how long it stays can tell.
 */
final class Rest {
    private static final int STANDING_KT = 8;
    private static final int SURELY_LANDED_S = 900;
    private static final int MOST_DRIFT_FT = 100;
    private static final int STEADY_RANGE_FT = 40;
    private static final int MOST_DOUBTFUL_DRIFT_M = 150;

    private final Sample start;
    private final @Nullable Sample beforeGap;
    private int signsOfGround;
    private Sample last;
    private boolean stood;
    // Since this time its altitude has stayed between the two bounds, which count from the start's.
    private long steadySince;
    private int lowFt;
    private int highFt;

    /**
     * @param beforeGap the position before the start, if there is a gap between them
     * @param signsOfGround how many of these hold: it has just descended, and it is not far above its take-off
     */
    Rest(Sample start, @Nullable Sample beforeGap, int signsOfGround) {
        this.start = start;
        this.beforeGap = beforeGap;
        this.signsOfGround = signsOfGround;
        last = start;
        steadySince = start.time();
        stood = start.speedKt() != null && start.speedKt() < STANDING_KT;
    }

    Rest(ByteBuffer in) {
        start = Binary.required(Sample.read(in));
        beforeGap = Sample.read(in);
        signsOfGround = in.get();
        last = Binary.required(Sample.read(in));
        stood = Binary.getFlag(in);
        steadySince = in.getLong();
        lowFt = in.getInt();
        highFt = in.getInt();
    }

    /** Takes in the next leg, and returns false if that ends the rest. */
    boolean goesOn(Leg leg, AircraftKind kind) {
        Sample now = leg.to();
        if (!leg.isSlowerThan(kind.movingKt)) {
            return now.isNear(last, Leg.SCATTER_M, MOST_DRIFT_FT);
        }
        // An aeroplane cannot stand in the air, so a change in its altitude is an error of its GPS.
        int feet = kind == AircraftKind.POWERED ? 0 : now.feetAbove(start);
        boolean drifts = !kind.needsRunway() && signsOfGround < 2 && now.metresTo(start) > MOST_DOUBTFUL_DRIFT_M;
        if (Math.abs(feet) > MOST_DRIFT_FT || drifts) {
            return false;
        }
        lowFt = Math.min(lowFt, feet);
        highFt = Math.max(highFt, feet);
        if (highFt - lowFt > STEADY_RANGE_FT) {
            steadySince = now.time();
            lowFt = feet;
            highFt = feet;
        }
        stood |= Math.min(leg.speedKt(), leg.progressKt()) < STANDING_KT;
        last = now;
        return true;
    }

    void settleOnGround() {
        signsOfGround = 2;
    }

    Sample start() {
        return start;
    }

    Sample last() {
        return last;
    }

    @Nullable
    Sample beforeGap() {
        return beforeGap;
    }

    private long seconds() {
        return last.time() - start.time();
    }

    /** Whether an aircraft that leaves it is taken to leave the ground. One that is first heard against a strong wind is slow too. */
    boolean isOnGround(AircraftKind kind) {
        return switch (kind) {
            case POWERED -> true;
            case GLIDER -> stood;
            case HELICOPTER, PARAGLIDER, BALLOON -> seconds() >= 8;
        };
    }

    /** Whether it shows that the movement before it was no take-off. */
    boolean endsARun(AircraftKind kind) {
        return steadyS() >= (kind.needsRunway() ? 8 : 30) || seconds() >= 75;
    }

    private long steadyS() {
        return last.time() - steadySince;
    }

    /** Whether it has lasted long enough to be a landing. The fewer the signs of ground, the longer that takes. */
    boolean isLanding(AircraftKind kind) {
        int neededS = switch (kind == AircraftKind.POWERED ? 2 : signsOfGround) {
            case 2 -> kind.restS;
            case 1 -> kind.needsRunway() ? 120 : 600;
            default -> SURELY_LANDED_S;
        };
        // The altitude of a poor GPS is never steady.
        return stood && (steadyS() >= neededS || seconds() >= SURELY_LANDED_S);
    }

    /** Whether it counts as a landing if nothing more is heard. Pilots often switch off at once. */
    boolean looksLikeLanding(AircraftKind kind) {
        return switch (kind) {
            case POWERED -> stood || signsOfGround == 2;
            case GLIDER -> signsOfGround == 2 ? stood || steadyS() > 0 : signsOfGround == 1 && stood && steadyS() >= 10;
            case HELICOPTER, PARAGLIDER, BALLOON ->
                signsOfGround == 2 ? steadyS() >= 10 || seconds() >= 60 : signsOfGround == 1 && steadyS() >= 60;
        };
    }

    void write(Binary out) {
        Sample.write(out, start);
        Sample.write(out, beforeGap);
        Sample.write(out.putByte(signsOfGround), last);
        out.putFlag(stood).putLong(steadySince).putInt(lowFt).putInt(highFt);
    }
}
