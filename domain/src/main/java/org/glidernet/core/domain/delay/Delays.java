package org.glidernet.core.domain.delay;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.arrival.Arrival;
import org.glidernet.core.domain.arrival.FirstCopy;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.privacy.Mentions;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * For how long each aircraft's positions are held back.
 *
 * @param secondsByAddress gives null for an address with no delay
 * @param areNone whether no address has a delay, as is usual
 */
public record Delays(IntFunction<@Nullable Integer> secondsByAddress, BooleanSupplier areNone) {
    /** A position that is held for longer could be stale by the time that it reaches a peer. */
    public static final Duration LONGEST = Duration.ofMinutes(45);

    public static final Delays NONE = new Delays(address -> null, () -> true);

    /** The longest delay of any address that its message or its line gives for the aircraft, or 0. */
    public int secondsFor(Arrival arrival) {
        return areNone.getAsBoolean()
                ? 0
                : arrival.match(
                        first -> secondsFor(first.report(), first.line()),
                        further -> secondsFor(further.report(), further.line()),
                        alone -> secondsFor(alone.line()));
    }

    /** For a message, with the line that it came as, if any. */
    public int secondsFor(Report report, @Nullable RelayedLine line) {
        if (report.message().source() instanceof ObjectId.Station station) {
            // A tracker that uploads for itself has its address in its name, and gives its position as its site.
            return longest(Mentions.allInName(station.name()));
        }
        int own = secondsFor(((ObjectId.Aircraft) report.message().source()).address());
        return Math.max(Math.max(own, longest(report.privacy().addresses())), secondsFor(line));
    }

    private int secondsFor(@Nullable RelayedLine line) {
        return line == null ? 0 : longest(line.line().addresses());
    }

    /** Whether it is the first copy of a position whose aircraft has a delay under its own address. */
    public boolean isOwnFirstCopy(Arrival arrival) {
        return arrival instanceof FirstCopy first
                && first.report().message().source() instanceof ObjectId.Aircraft aircraft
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
