package org.glidernet.core.runtime.lifecycle;

import java.time.Duration;
import java.time.Instant;

/**
 * Moments that recur with a period. They go by the wall clock, so the threads and processes that share a period also
 * share its moments, and whoever reads their output is woken once for all of them.
 */
public record Beat(Duration period, Duration offset) {
    /** More than zero, and at most the period. It is zero for a period of zero. */
    public long nanosFrom(Instant now) {
        long periodNanos = period.toNanos();
        if (periodNanos == 0) {
            return 0;
        }
        long nowNanos = now.getEpochSecond() * 1_000_000_000 + now.getNano();
        return periodNanos - Math.floorMod(nowNanos - offset.toNanos(), periodNanos);
    }
}
