package org.glidernet.core.tools.history.replay;

/**
 * Computes how long a replay must wait before each message. Every wait is measured from the first message, so that
 * timing errors do not add up.
 */
final class Pace {
    private final double speed;
    private long firstTimeS;
    private long firstNanos;
    private boolean started;

    /** An infinite speed never waits. */
    Pace(double speed) {
        this.speed = speed;
    }

    /** The nanoseconds until the message with this time is due. The result is zero or negative once it is due. */
    long nanosUntil(long timeS, long nowNanos) {
        if (!started) {
            started = true;
            firstTimeS = timeS;
            firstNanos = nowNanos;
        }
        return (long) ((timeS - firstTimeS) * 1e9 / speed) - (nowNanos - firstNanos);
    }
}
