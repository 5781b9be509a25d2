package org.glidernet.core.domain.store;

import java.time.Duration;
import org.glidernet.core.domain.admission.Admission;

/**
 * The life of an object that has fallen silent: when it times out, and when each thing that is known of it is forgotten.
 *
 * @param timeout the silence after which an object times out
 */
public record Lifetimes(Duration timeout) {
    /** For how long a silent object is remembered. A longer gap therefore always ends a flight. */
    public static final Duration MEMORY = Duration.ofHours(2);

    /** How far apart the timestamps may be of records that different ingest processes write at the same moment. */
    public static final long CLOCK_SLACK_S = 600;

    public long timesOutAtMs(long heardAtMs) {
        return heardAtMs + timeout.toMillis();
    }

    /** For which of its messages have been seen, its no-track flag, and its track once it has timed out. */
    public static long forgottenAtMs(long heardAtMs) {
        return heardAtMs + MEMORY.toMillis();
    }

    /** Until then a flight that was lost can go on. */
    public long flightForgottenAtMs(long heardAtMs) {
        return heardAtMs + longest().toMillis();
    }

    /** For who heard a position. Validation accepts no later copy, and the delay holds a copy as long as the first. */
    public static long listenersForgottenAtMs(long positionS, int heldS) {
        return (positionS + Admission.STALE_AFTER_S + CLOCK_SLACK_S + heldS) * 1_000;
    }

    /** After so much silence its room is free and its changelog records may go. Only a backlog keeps it longer. */
    public Duration longest() {
        return timeout.plus(MEMORY);
    }
}
