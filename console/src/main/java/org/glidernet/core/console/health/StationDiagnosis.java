package org.glidernet.core.console.health;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.glidernet.core.schemas.Reason;
import org.glidernet.core.schemas.avro.Station;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a station, for finding its problems.
 *
 * @param beacon its last status or position
 * @param health its newest health figures
 * @param firstHeardMs when the first sign of it came that the console knows of
 * @param hasRejects whether a message of the last hour was rejected
 * @param rejectsSinceAccepted the reasons of those that came after its last accepted message
 */
public record StationDiagnosis(
        @Nullable Station beacon,
        @Nullable Station health,
        long firstHeardMs,
        boolean hasRejects,
        List<Reason> rejectsSinceAccepted) {
    private static final Duration LONGEST_SILENCE = Duration.ofHours(1);
    private static final Duration BEACON_OVERDUE = Duration.ofMinutes(10);
    // A working NTP keeps a receiver within a few milliseconds.
    private static final double MOST_OFFSET_MS = 100;
    private static final long MOST_AHEAD_S = 10;
    // A message can also be old because it was a while under way.
    private static final long MOST_BEHIND_S = 120;
    // Most receivers are a Raspberry Pi, which starts to slow down at 80 degrees.
    private static final double HOT_C = 75;

    /** The worst first. */
    public List<Problem> problems(long nowMs) {
        // A clock that is far off has the beacons rejected too, so the station then only seems to be silent.
        boolean overdue = beacon == null || nowMs - beacon.getReceivedAt().toEpochMilli() > BEACON_OVERDUE.toMillis();
        Problem farOff = overdue ? clockFarOff() : null;
        return Stream.of(farOff != null ? farOff : silence(nowMs), farOff != null ? null : clock(), heat(), rejects())
                .filter(Objects::nonNull)
                .toList();
    }

    private @Nullable Problem silence(long nowMs) {
        Duration silent = Duration.ofMillis(
                nowMs - (beacon == null ? firstHeardMs : beacon.getReceivedAt().toEpochMilli()));
        if (silent.compareTo(LONGEST_SILENCE) < 0) {
            return null;
        }
        String hours = silent.toHours() == 1 ? "an hour" : silent.toHours() + " hours";
        return new Problem(
                "no-beacon",
                "It has sent no status or position of its own for over " + hours
                        + ", where one every five minutes is usual. Check its power, its internet connection and that the receiver software is running.");
    }

    private @Nullable Problem clockFarOff() {
        String advice =
                "so its messages are rejected. Check that it gives UTC, and that it reaches a time server (NTP).";
        if (rejectsSinceAccepted.contains(Reason.FUTURE)) {
            return new Problem("clock", "Its clock seems to be over five minutes ahead, " + advice);
        }
        return rejectsSinceAccepted.contains(Reason.STALE)
                ? new Problem("clock", "Its clock seems to be over an hour behind, " + advice)
                : null;
    }

    private @Nullable Problem clock() {
        long aheadS = beacon == null
                ? 0
                : Duration.between(beacon.getReceivedAt(), beacon.getTime()).toSeconds();
        Double offsetMs = health == null ? null : health.getClockOffsetMs();
        String advice = "Check that it reaches a time server (NTP).";
        if (aheadS > MOST_AHEAD_S) {
            return new Problem("clock", "Its clock is " + aheadS + " s ahead. " + advice);
        } else if (offsetMs != null && Math.abs(offsetMs) > MOST_OFFSET_MS) {
            return new Problem(
                    "clock",
                    "Its clock may be off by " + Math.round(Math.abs(offsetMs))
                            + " ms, and a receiver needs the exact time to decode aircraft. " + advice);
        }
        return -aheadS > MOST_BEHIND_S
                ? new Problem(
                        "clock",
                        "Its clock is " + -aheadS + " s behind, or its messages take that long to arrive. " + advice)
                : null;
    }

    private @Nullable Problem heat() {
        Double celsius = health == null ? null : health.getTemperatureC();
        return celsius == null || celsius < HOT_C
                ? null
                : new Problem(
                        "hot",
                        "Its processor is hot, at " + Math.round(celsius)
                                + " °C. A hot processor slows down, and may then miss aircraft. Give it shade, air or a heat sink.");
    }

    private @Nullable Problem rejects() {
        return hasRejects
                ? new Problem(
                        "rejects", "Some of its messages were rejected in the last hour. Its recent rejects say why.")
                : null;
    }
}
