package org.glidernet.core.tools.simulation;

import static java.util.Objects.requireNonNullElse;

import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;

/**
 * Plays a recorded APRS log at its original pace, with its times moved to the present. Neighbouring lines are moved by
 * the same amount, so that the dedupe still recognises the copies of a message.
 */
public final class Playback {
    // The pace follows the median time of this many lines, because a single line's time can be minutes off.
    private static final int WINDOW = 9;
    // If the log's time jumps by more than this, forwards or backwards, playback continues at once from the new time.
    private static final long LONGEST_GAP_S = 120;
    private static final ObjectId.Station NO_RECEIVER = new ObjectId.Station("APRS");
    // In a message's path, it says that some aircraft relayed the message.
    private static final List<ObjectId> VIA_A_RELAY = List.of(new ObjectId.Aircraft(0, 0));

    private final BiConsumer<ObjectId.Station, List<Message>> send;
    private final InstantSource clock;
    private final LongPredicate waitUntil;
    private final Deque<Conversion.Converted> window = new ArrayDeque<>();
    private long reached = Long.MIN_VALUE / 2;
    private long shiftS;

    public Playback(StationLinks stations, StopSignal stop) {
        this(stations::send, InstantSource.system(), time -> StationLinks.waitUntil(time, stop));
    }

    /** {@code waitUntil} blocks until the given epoch second, and returns false if the playback was stopped first. */
    Playback(BiConsumer<ObjectId.Station, List<Message>> send, InstantSource clock, LongPredicate waitUntil) {
        this.send = send;
        this.clock = clock;
        this.waitUntil = waitUntil;
    }

    public void add(Conversion.Converted line) {
        window.add(line);
        if (window.size() == WINDOW) {
            playFirst();
        }
    }

    public void finish() {
        while (!window.isEmpty()) {
            playFirst();
        }
    }

    private void playFirst() {
        long median = window.stream()
                .mapToLong(line -> ((Timed) line.messages().get(0).body()).time())
                .sorted()
                .toArray()[(window.size() - 1) / 2];
        // At the end of the log the window shrinks. The pace is then left alone, or one wrong time could set it.
        if (window.size() == WINDOW || reached < 0) {
            if (Math.abs(median - reached) > LONGEST_GAP_S) {
                shiftS = clock.instant().getEpochSecond() - median;
                reached = median;
            }
            reached = Math.max(reached, median);
        }
        Conversion.Converted line = window.removeFirst();
        if (waitUntil.test(reached + shiftS)) {
            send.accept(
                    requireNonNullElse(line.sender(), NO_RECEIVER),
                    line.messages().stream()
                            .map(this::moved)
                            .map(message -> line.relayed() ? message.withPath(VIA_A_RELAY) : message)
                            .toList());
        }
    }

    private Message moved(Message message) {
        long time = ((Timed) message.body()).time() + shiftS;
        return message.withBody(Messages.at((Timed) message.body(), time));
    }
}
