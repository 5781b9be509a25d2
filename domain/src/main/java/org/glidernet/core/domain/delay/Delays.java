package org.glidernet.core.domain.delay;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import org.glidernet.core.domain.message.Parcel;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.privacy.Mentions;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * For how long each aircraft's positions are held back.
 *
 * @param secondsByAddress gives null for an address with no delay
 */
public record Delays(IntFunction<@Nullable Integer> secondsByAddress) {
    /** A position that is held for longer could be stale by the time that it reaches a peer. */
    public static final Duration LONGEST = Duration.ofMinutes(45);

    /** The longest delay of any address that the report gives for its aircraft, or 0. */
    public int secondsFor(Report report) {
        int source = ((ObjectId.Aircraft) report.message().source()).address();
        int longest = secondsFor(source);
        for (int address : report.privacy().addresses()) {
            longest = address == source ? longest : Math.max(longest, secondsFor(address));
        }
        return longest;
    }

    /**
     * As for its report, but the addresses in its line count too. A station has the delay of an address in its name,
     * because a tracker that uploads for itself gives its position as its site.
     */
    public int secondsFor(Parcel parcel) {
        Report report = parcel.report();
        if (report != null && report.message().source() instanceof ObjectId.Station station) {
            return longest(Mentions.allInName(station.name()));
        }
        return Math.max(
                report == null ? 0 : secondsFor(report),
                parcel.line() == null ? 0 : longest(parcel.line().line().addresses()));
    }

    /** Whether it is the first copy of a position whose aircraft has a delay under its own address. */
    public boolean isOwnFirstCopy(Parcel parcel) {
        Report report = parcel.report();
        return report != null
                && !report.duplicate()
                && report.message().source() instanceof ObjectId.Aircraft aircraft
                && secondsFor(aircraft.address()) > 0;
    }

    private int longest(List<Integer> addresses) {
        int longest = 0;
        for (int address : addresses) {
            longest = Math.max(longest, secondsFor(address));
        }
        return longest;
    }

    private int secondsFor(int address) {
        return requireNonNullElse(secondsByAddress.apply(address), 0);
    }
}
