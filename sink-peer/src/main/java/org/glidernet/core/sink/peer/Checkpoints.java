package org.glidernet.core.sink.peer;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * TCP has no acknowledgements. So a place in the feed counts as delivered only when the link has gone on taking data
 * for a while after it, and the peer has been heard since. After a break, sending resumes from there.
 */
final class Checkpoints<T> {
    static final int OVERLAP_S = 15;

    private static final long SECOND_NANOS = 1_000_000_000;

    private record Checkpoint<T>(long nanos, T place) {}

    // One a second, and a link that is silent for 65 s is closed.
    private final Deque<Checkpoint<T>> pending = new ArrayDeque<>();

    /** Notes that all before {@code place} has been written. Returns a place that is now delivered, if there is one. */
    @Nullable
    T written(Supplier<T> place, long nowNanos, long lastHeardNanos) {
        if (pending.isEmpty() || nowNanos - pending.getLast().nanos() >= SECOND_NANOS) {
            pending.add(new Checkpoint<>(nowNanos, place.get()));
        }
        T delivered = null;
        while (pending.size() > OVERLAP_S && lastHeardNanos - pending.getFirst().nanos() >= OVERLAP_S * SECOND_NANOS) {
            delivered = pending.removeFirst().place();
        }
        return delivered;
    }
}
