package org.glidernet.core.sink.peer;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Estimates how much of the feed a peer has received, since the protocol has no acknowledgements over TCP. A place in
 * the feed counts as delivered once writes have kept succeeding for {@code OVERLAP_S} seconds after it, and the peer
 * has been heard at least that long after it. After a broken connection, sending resumes from the last such place.
 */
final class Checkpoints<T> {
    static final int OVERLAP_S = 15;

    private static final long SECOND_NANOS = 1_000_000_000;

    private record Checkpoint<T>(long nanos, T place) {}

    // This stays small: one checkpoint is added per second, and PeerLink closes a link that is silent for 45 s.
    private final Deque<Checkpoint<T>> pending = new ArrayDeque<>();

    /**
     * Records that everything before {@code place} has been written to the socket. Returns the newest place that has
     * just come to count as delivered, or null if there is none.
     */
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
