package org.glidernet.core.runtime.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/**
 * A queue whose one reader takes all that has gathered, once a beat. After a beat with nothing, the next item is given
 * out at once, and so is a large pile. It has no limit of its own.
 */
final class Gathering<T> {
    private static final int PILE = 2_000;

    private final IngestPace pace;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition enough = lock.newCondition();
    private List<T> items = new ArrayList<>();
    // What is worth waking the reader for.
    private BooleanSupplier wanted = () -> false;
    private boolean hurried;
    private long nextBeatNanos = System.nanoTime();

    Gathering(IngestPace pace) {
        this.pace = pace;
    }

    void add(T item) {
        lock.lock();
        try {
            items.add(item);
            wakeIfWanted();
        } finally {
            lock.unlock();
        }
    }

    /** What has gathered so far does not wait for the beat. */
    void hurry() {
        lock.lock();
        try {
            hurried = !items.isEmpty();
            wakeIfWanted();
        } finally {
            lock.unlock();
        }
    }

    private void wakeIfWanted() {
        if (wanted.getAsBoolean()) {
            enough.signal();
        }
    }

    /** Empty if nothing has come by the beat, nor within {@code patience} after it. */
    List<T> take(Duration patience) throws InterruptedException {
        lock.lock();
        try {
            await(() -> hurried || items.size() >= PILE, nextBeatNanos - System.nanoTime());
            await(() -> !items.isEmpty(), patience.toNanos());
            List<T> taken = items;
            items = new ArrayList<>();
            hurried = false;
            if (!taken.isEmpty()) {
                nextBeatNanos =
                        System.nanoTime() + pace.writesAfter(taken.size()).nanosFrom(Instant.now());
            }
            return taken;
        } finally {
            lock.unlock();
        }
    }

    private void await(BooleanSupplier condition, long nanos) throws InterruptedException {
        wanted = condition;
        for (long left = nanos; !condition.getAsBoolean() && left > 0; ) {
            left = enough.awaitNanos(left);
        }
    }
}
