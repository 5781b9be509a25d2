package org.glidernet.core.runtime.http;

import java.io.IOException;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * An answer that is costly to build when it is large. One caller builds it while the others wait, and they all share it
 * for a second. A small one is shared only with those who asked before it was begun, so it is always fresh. Thread-safe.
 */
public final class SharedAnswer {
    static final int LARGE_BYTES = 32_768;
    static final Duration SHARED_FOR = Duration.ofSeconds(1);

    public interface Builder {
        byte[] build() throws IOException;
    }

    private final LongSupplier nanos;
    private byte[] last = new byte[0];
    private long begunAtNanos;
    private long builtAtNanos;

    public SharedAnswer(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /** The bytes must not be changed. */
    public byte[] get(Builder builder) throws IOException {
        return get(builder, nanos.getAsLong());
    }

    synchronized byte[] get(Builder builder, long askedAtNanos) throws IOException {
        boolean fresh = last.length > 0 && begunAtNanos - askedAtNanos > 0;
        if (!fresh && (last.length < LARGE_BYTES || askedAtNanos - builtAtNanos >= SHARED_FOR.toNanos())) {
            long begun = nanos.getAsLong();
            last = builder.build();
            begunAtNanos = begun;
            builtAtNanos = nanos.getAsLong();
        }
        return last;
    }
}
