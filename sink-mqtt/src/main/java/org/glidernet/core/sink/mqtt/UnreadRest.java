package org.glidernet.core.sink.mqtt;

import java.time.Duration;
import java.time.InstantSource;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * Lets the sink rest for most of each second while traffic is steady and nobody has subscribed. It then has only to
 * count the records, which is not worth a fetch on every beat. Only one thread may use it.
 */
final class UnreadRest {
    // Two fetch what has gathered during the rest, and the others show the latency.
    private static final int POLLS_A_SECOND = 4;
    private static final Duration LOOK_FOR_SUBSCRIBERS = Duration.ofMillis(100);

    private final InstantSource clock;
    private final BooleanSupplier mayBeRead;
    private final int fullPoll;
    private long second;
    private int polls;
    private long restedFromMs;
    private long restedUntilMs;

    /** A poll of {@code fullPoll} records shows that more are waiting. */
    UnreadRest(InstantSource clock, BooleanSupplier mayBeRead, int fullPoll) {
        this.fullPoll = fullPoll;
        this.clock = clock;
        this.mayBeRead = mayBeRead;
    }

    /** Call it after each poll, with the number of its records. */
    void restIfDue(int records, Predicate<Duration> awaitStop) {
        long nowMs = clock.millis();
        if (nowMs / 1_000 != second || records >= fullPoll) {
            second = nowMs / 1_000;
            polls = 0;
        }
        if (records == 0 || ++polls < POLLS_A_SECOND || mayBeRead.getAsBoolean()) {
            return;
        }
        restedFromMs = nowMs;
        boolean stopped;
        do {
            stopped = awaitStop.test(LOOK_FOR_SUBSCRIBERS);
            restedUntilMs = clock.millis();
        } while (restedUntilMs / 1_000 == second && !stopped && !mayBeRead.getAsBoolean());
    }

    /** Whether a record with this timestamp may have waited for the last rest, and so says nothing about latency. */
    boolean hasHeldUp(long stampMs) {
        return stampMs > restedFromMs - LOOK_FOR_SUBSCRIBERS.toMillis() && stampMs < restedUntilMs;
    }
}
