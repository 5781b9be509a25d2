package org.glidernet.core.domain.pipeline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.glidernet.core.domain.aprs.relay.RecentLines;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.arrival.Arrival;
import org.glidernet.core.domain.arrival.FirstCopy;
import org.glidernet.core.domain.capacity.HeldLimits;
import org.glidernet.core.domain.delay.Delays;
import org.glidernet.core.domain.delay.HeldArrivals;
import org.glidernet.core.domain.pipeline.ports.Counts;
import org.glidernet.core.domain.store.Store;

/**
 * Holds a delayed aircraft's positions and APRS lines, and releases them in the order in which they came. What counts is
 * the delay that is in force now, so a change applies to what is already held.
 */
final class Delay {
    // Kafka Streams cannot commit during a tick, so a tick must be short enough for the transaction not to time out.
    private static final int MOST_PER_TICK = 5_000;

    private final HeldArrivals held;
    private final Delays delays;
    private final RecentLines recentLines;
    private final HeldLimits limits;
    private final Counts counts;

    Delay(Store<byte[]> store, Delays delays, RecentLines recentLines, HeldLimits limits, Counts counts) {
        held = new HeldArrivals(store, counts::unreadableHeld);
        this.delays = delays;
        this.recentLines = recentLines;
        this.limits = limits;
        this.counts = counts;
    }

    /** What must be held and has no room is dropped, since it must not go out early. */
    Optional<Arrival> apply(Arrival arrival) {
        if (delays.secondsFor(arrival) == 0 && !held.holdsAny(arrival.key())) {
            return Optional.of(arrival);
        }
        if (!held.add(arrival, delays.isOwnFirstCopy(arrival), limits)) {
            counts.noRoomToHold();
        }
        return Optional.empty();
    }

    boolean holdsAny(String key) {
        return held.holdsAny(key);
    }

    /** Takes one from each aircraft in turn, so that one long queue cannot delay the others. */
    void releaseDue(Now now, BiConsumer<Arrival, Release> next) {
        Deque<String> turns = new ArrayDeque<>(held.aircraft());
        for (int released = 0; released < MOST_PER_TICK && !turns.isEmpty(); ) {
            String aircraft = turns.removeFirst();
            if (releaseOldestIfDue(aircraft, now.wallClockMs(), next)) {
                turns.addLast(aircraft);
                released++;
            }
        }
    }

    private boolean releaseOldestIfDue(String aircraft, long nowMs, BiConsumer<Arrival, Release> next) {
        Arrival oldest = held.peek(aircraft);
        int delayS = oldest == null ? 0 : delays.secondsFor(oldest);
        if (oldest == null || oldest.receivedAtMs() + delayS * 1_000L > nowMs) {
            return false;
        }
        held.removeOldest(aircraft);
        // The message states its delay in parameter 100. If the delay was cleared, the time actually held is used.
        long statedS = delayS > 0 ? delayS : (nowMs - oldest.receivedAtMs()) / 1_000;
        // Readers of history rely on a record's timestamp being at most the longest delay after its ingest time.
        long stampMs = oldest.receivedAtMs() + Math.min(statedS, Delays.LONGEST.toSeconds()) * 1_000;
        RelayedLine line = oldest.line();
        if (line != null && line.own()) {
            // It goes upstream only now, so its echo is still to come.
            recentLines.remember(line, stampMs);
        }
        if (statedS == 0) {
            next.accept(oldest, Release.atOnce(oldest));
        } else {
            next.accept(
                    oldest instanceof FirstCopy first
                            ? first.with(first.report().delayedBy(statedS))
                            : oldest,
                    new Release(stampMs, nowMs));
        }
        return true;
    }
}
