package org.glidernet.core.serve.aprs;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Counts something that a client may do only so often in a minute. */
final class PerMinuteLimit {
    private final int most;
    private final LongSupplier nanos;
    private long startNanos;
    private int count;

    PerMinuteLimit(int most, LongSupplier nanos) {
        this.most = most;
        this.nanos = nanos;
        startNanos = nanos.getAsLong();
    }

    /** Counts once more, and returns whether that is within the limit. */
    boolean take() {
        if (nanos.getAsLong() - startNanos >= TimeUnit.MINUTES.toNanos(1)) {
            startNanos = nanos.getAsLong();
            count = 0;
        }
        return ++count <= most;
    }
}
