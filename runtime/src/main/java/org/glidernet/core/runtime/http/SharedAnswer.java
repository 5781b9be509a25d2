package org.glidernet.core.runtime.http;

import java.io.IOException;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * An answer that is costly to build when it is large. One caller builds it while the others wait, and they all share it
 * for a second. A small one is always fresh. Thread-safe.
 */
public final class SharedAnswer {
    static final int LARGE_BYTES = 32_768;
    static final Duration SHARED_FOR = Duration.ofSeconds(1);

    public interface Builder {
        byte[] build() throws IOException;
    }

    private final LongSupplier nanos;
    private byte[] last = new byte[0];
    private long builtAtNanos;

    public SharedAnswer(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /** The bytes must not be changed. */
    public synchronized byte[] get(Builder builder) throws IOException {
        if (last.length < LARGE_BYTES || nanos.getAsLong() - builtAtNanos >= SHARED_FOR.toNanos()) {
            last = builder.build();
            builtAtNanos = nanos.getAsLong();
        }
        return last;
    }
}
