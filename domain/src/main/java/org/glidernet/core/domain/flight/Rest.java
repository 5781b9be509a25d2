package org.glidernet.core.domain.flight;

import java.nio.ByteBuffer;
import org.glidernet.core.domain.binary.Binary;
import org.jspecify.annotations.Nullable;

/**
 * A spell in which an aircraft is slow and keeps its altitude. It may be on the ground, or it may hover or stand in the wind. Without terrain, only how it came there and how long it stays can tell.
 */
final class Rest {
    static final int SHORTEST_STAY_S = 8;

    private static final int STANDING_KT = 8;
    // Slower than a walk.
    private static final int STILL_KT = 2;
    // Steeper than anyone walks with a wing on their back.
    private static final int CREEPING_FPM = 45;
    private static final int SURELY_LANDED_S = 900;
    private static final int MOST_DRIFT_FT = 100;
    private static final int STEADY_RANGE_FT = 40;
    private static final int MOST_DOUBTFUL_DRIFT_M = 150;

    private final Sample start;
    private final @Nullable Sample beforeGap;
    private final boolean atTakeoff;
    private int signsOfGround;
    private Sample last;
    private boolean stood;
    private @Nullable Sample lastStill;
    // Whether it began within seconds of an ordinary glide, and not under a reserve.
    private boolean afterAGlide;
    // Since this time its altitude has stayed between the two bounds, which count from the start's.
    private long steadySince;
    private int lowFt;
    private int highFt;

    /**
     * @param beforeGap the position before the start, if there is a gap between them
     * @param signsOfGround how many of these hold: it has just descended, and it is not far above its take-off
     * @param atTakeoff whether it is where its flight began
     */
    private Rest(Sample start, @Nullable Sample beforeGap, int signsOfGround, boolean atTakeoff) {
        this.atTakeoff = atTakeoff;
        this.start = start;
        this.beforeGap = beforeGap;
        this.signsOfGround = signsOfGround;
        last = start;
        steadySince = start.time();
        stood = start.speedKt() != null && start.speedKt() < STANDING_KT;
        lastStill = isStill(start) ? start : null;
    }

    Rest(ByteBuffer in) {
        start = Binary.required(Sample.read(in));
        beforeGap = Sample.read(in);
        signsOfGround = in.get();
        atTakeoff = Binary.getFlag(in);
        last = Binary.required(Sample.read(in));
        stood = Binary.getFlag(in);
        steadySince = in.getLong();
        lowFt = in.getInt();
        highFt = in.getInt();
        lastStill = Binary.version(in) >= 2 ? Sample.read(in) : null;
        afterAGlide = Binary.version(in) >= 2 && Binary.getFlag(in);
    }

    /** For an aircraft that is not on a flight, or is known to have landed. */
    static Rest onGround(Sample start, @Nullable Sample beforeGap) {
        return new Rest(start, beforeGap, 2, false);
    }

    /** For an aircraft that has slowed down in this leg of a flight. */
    static Rest inFlight(Leg leg, AircraftKind kind, int descentFt, @Nullable Sample takeoff) {
        Sample start = leg.to();
        int aboveFt = takeoff == null ? 0 : start.feetAbove(takeoff);
        // Higher than this, a glider that has stopped is far more likely to be in a wave than on a mountain.
        boolean descended =
                (start.altitudeFt() == null || descentFt >= 40) && (kind != AircraftKind.GLIDER || aboveFt <= 3_000);
        boolean low = aboveFt <= (kind.needsRunway() ? 1_500 : 150);
        Rest rest = new Rest(
                start,
                leg.isGap() ? leg.from() : null,
                (descended ? 1 : 0) + (low ? 1 : 0),
                takeoff != null && start.isNear(takeoff, 1_500, 200));
        rest.afterAGlide = leg.seconds() <= 15 && !leg.from().isSlowFor(kind) && leg.climbFpm() >= -400;
        return rest;
    }

    /** Takes in the next leg, and returns false if that ends the rest. */
    boolean goesOn(Leg leg, AircraftKind kind) {
        Sample now = leg.to();
        if (!leg.isSlowerThan(kind.movingKt)) {
            return now.isNear(last, Leg.SCATTER_M, MOST_DRIFT_FT);
        }
        // An aeroplane cannot stand in the air, so a change in its altitude is an error of its GPS.
        int feet = kind == AircraftKind.POWERED ? 0 : now.feetAbove(start);
        boolean drifts =
                kind != AircraftKind.POWERED && signsOfGround < 2 && now.metresTo(start) > MOST_DOUBTFUL_DRIFT_M;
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
        lastStill = isStill(now) ? now : lastStill;
        return true;
    }

    private static boolean isStill(Sample sample) {
        return sample.speedKt() != null && sample.speedKt() <= STILL_KT;
    }

    /** Where it last stood, if it has since crept up and out of this rest, as a paraglider does in a strong wind. */
    @Nullable
    Sample leftSlowlyAt(Leg out) {
        return lastStill != null
                        && out.to().feetAbove(lastStill) > MOST_DRIFT_FT / 2
                        && creepsUp(new Leg(lastStill, out.to()))
                ? lastStill
                : null;
    }

    private static boolean creepsUp(Leg way) {
        return way.seconds() > 0
                && way.climbFpm() >= CREEPING_FPM
                && !isStill(way.to())
                && way.to().isSlowFor(AircraftKind.PARAGLIDER);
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
            case HELICOPTER, PARAGLIDER, BALLOON -> seconds() >= SHORTEST_STAY_S;
        };
    }

    /** Whether it shows that the movement before it was no take-off. */
    boolean endsARun(AircraftKind kind) {
        if (kind == AircraftKind.PARAGLIDER && creepsUp(new Leg(start, last))) {
            return false;
        }
        return steadyS() >= (kind.needsRunway() ? 8 : 30) || seconds() >= 75;
    }

    private long steadyS() {
        return last.time() - steadySince;
    }

    /** Whether it has lasted long enough to be a landing. The fewer the signs of ground, the longer that takes. */
    boolean isLanding(AircraftKind kind) {
        if (kind == AircraftKind.POWERED) {
            // It may taxi back and take off again without a stop.
            return stood ? seconds() >= 20 : signsOfGround == 2 && seconds() >= 60;
        }
        int neededS = switch (kind) {
            case GLIDER, POWERED -> signsOfGround == 2 ? 20 : 120;
            case HELICOPTER -> signsOfGround == 2 ? 60 : 240;
            // Either can stand in the air for minutes. Only at a launch site does a paraglider fly again sooner than
            // this.
            case PARAGLIDER, BALLOON -> kind == AircraftKind.PARAGLIDER && atTakeoff && signsOfGround == 2 ? 150 : 600;
        };
        // The altitude of a poor GPS is never steady.
        return stood && ((signsOfGround > 0 && steadyS() >= neededS) || seconds() >= SURELY_LANDED_S);
    }

    /** Whether it counts as a landing if nothing more is heard. Pilots often switch off at once. */
    boolean looksLikeLanding(AircraftKind kind) {
        return switch (kind) {
            case POWERED -> stood || (signsOfGround == 2 && (atTakeoff || seconds() >= 10));
            case GLIDER -> signsOfGround == 2 ? stood || atTakeoff : signsOfGround == 1 && stood && steadyS() >= 10;
            case HELICOPTER, BALLOON ->
                signsOfGround == 2 ? steadyS() >= 10 || seconds() >= 60 : signsOfGround == 1 && steadyS() >= 30;
            case PARAGLIDER ->
                signsOfGround == 2
                        ? steadyS() >= 10 || seconds() >= 60 || hasStoppedDead()
                        : signsOfGround == 1 && steadyS() >= (hasStoppedDead() ? 15 : 60);
        };
    }

    /** A paraglider that only stands in the wind goes on sinking. */
    private boolean hasStoppedDead() {
        return isStill(last) && (seconds() == 0 ? afterAGlide : Math.abs(new Leg(start, last).climbFpm()) <= 90);
    }

    void write(Binary out) {
        Sample.write(out, start);
        Sample.write(out, beforeGap);
        Sample.write(out.putByte(signsOfGround).putFlag(atTakeoff), last);
        out.putFlag(stood).putLong(steadySince).putInt(lowFt).putInt(highFt);
        Sample.write(out, lastStill);
        out.putFlag(afterAGlide);
    }
}
