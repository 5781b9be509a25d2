package org.glidernet.core.runtime.net;

import java.util.concurrent.TimeUnit;

/** Measures a sender against 5,000 messages a second, in bursts of up to 20,000. Not thread-safe. */
public final class TokenBucket {
    private static final long NANOS_PER_MESSAGE = TimeUnit.SECONDS.toNanos(1) / 5_000;
    private static final int BYTES_OF_A_MESSAGE = 512;
    private static final long BURST_NANOS = 20_000 * NANOS_PER_MESSAGE;

    // When the bucket will be full again.
    private long fullAtNanos;

    public TokenBucket(long nowNanos) {
        fullAtNanos = nowNanos;
    }

    /**
     * Counts one message, and returns for how many nanoseconds the sender should now pause, or 0. A large one counts as
     * several, or one sender could fill a disk in minutes.
     */
    public long take(long nowNanos, int bytes) {
        int weight = 1 + Math.max(0, bytes - 1) / BYTES_OF_A_MESSAGE;
        fullAtNanos = (fullAtNanos - nowNanos > 0 ? fullAtNanos : nowNanos) + weight * NANOS_PER_MESSAGE;
        return Math.max(0, fullAtNanos - nowNanos - BURST_NANOS);
    }
}
