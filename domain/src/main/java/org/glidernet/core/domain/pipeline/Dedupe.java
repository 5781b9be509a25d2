package org.glidernet.core.domain.pipeline;

import java.util.Optional;
import org.glidernet.core.domain.aprs.relay.RecentLines;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.arrival.Arrival;
import org.glidernet.core.domain.arrival.FirstCopy;
import org.glidernet.core.domain.arrival.FurtherCopy;
import org.glidernet.core.domain.arrival.LineAlone;
import org.glidernet.core.domain.capacity.Capacity;
import org.glidernet.core.domain.dedupe.Seen;
import org.glidernet.core.domain.dedupe.SeenCopies;
import org.glidernet.core.domain.dedupe.SeenFixes;
import org.glidernet.core.domain.dedupe.SeenMessages;
import org.glidernet.core.domain.pipeline.ports.Counts;
import org.glidernet.core.domain.store.ExpiringStore;
import org.glidernet.core.domain.store.Lifetimes;
import org.glidernet.core.domain.store.Store;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;

/**
 * Tells the first copy of each message from the further ones. A line is judged apart from its message, by the looser
 * rule of {@link RecentLines}: it is dropped only if the same text came shortly before, by whatever path. So a
 * second station's line goes on if it differs, as in its signal strength, though the position is published once.
 */
final class Dedupe {
    private final ExpiringStore<SeenCopies> seen;
    private final RecentLines recentLines;
    private final int mostStationMessages;
    private final Counts counts;
    private int stationMessages;

    Dedupe(Store<SeenCopies> store, RecentLines recentLines, Capacity capacity, Counts counts) {
        seen = new ExpiringStore<>(store, copies -> Lifetimes.forgottenAtMs(copies.newestTime() * 1_000));
        this.recentLines = recentLines;
        this.counts = counts;
        mostStationMessages = capacity.stationMessages();
        store.forEach((key, copies) -> stationMessages += stationMessagesIn(copies));
    }

    Optional<Arrival> apply(Arrival arrival) {
        return dropRepeatedLine(arrival).flatMap(rest -> rest.match(this::judgeMessage, Optional::of, Optional::of));
    }

    private Optional<Arrival> dropRepeatedLine(Arrival arrival) {
        RelayedLine line = arrival.line();
        return line == null || recentLines.add(line, arrival.receivedAtMs())
                ? Optional.of(arrival)
                : arrival.withoutLine();
    }

    private Optional<Arrival> judgeMessage(FirstCopy copy) {
        Message message = copy.report().message();
        Seen.Copy verdict = seen.update(
                copy.key(),
                () -> message.source() instanceof ObjectId.Station ? new SeenMessages() : new SeenFixes(),
                copies -> add(message, copies),
                Seen.Copy.FIRST::equals);
        if (verdict == Seen.Copy.FIRST) {
            return Optional.of(copy);
        }
        counts.duplicate(verdict == Seen.Copy.SAME_PATH);
        if (message.body() instanceof AircraftPosition && message.receiver() != null) {
            return Optional.of(new FurtherCopy(copy.key(), copy.report(), copy.line()));
        }
        return Optional.ofNullable(copy.line()).map(line -> new LineAlone(copy.key(), line, copy.receivedAtMs()));
    }

    private Seen.Copy add(Message message, SeenCopies copies) {
        int before = stationMessagesIn(copies);
        Seen.Copy verdict = copies.add(message, ((Timed) message.body()).time());
        if (copies instanceof SeenMessages messages
                && messages.size() > before
                && stationMessages >= mostStationMessages) {
            messages.shrink();
        }
        stationMessages += stationMessagesIn(copies) - before;
        return verdict;
    }

    void forget(Now now) {
        seen.sweep(now.reachedMs(), (key, copies) -> {
            stationMessages -= stationMessagesIn(copies);
            return ExpiringStore.FORGET;
        });
    }

    private static int stationMessagesIn(SeenCopies copies) {
        return copies instanceof SeenMessages messages ? messages.size() : 0;
    }
}
