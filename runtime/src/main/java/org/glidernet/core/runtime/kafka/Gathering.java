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
 * out at once, and so is a pile that has reached its size. It has no limit of its own.
 */
final class Gathering<T> {
    private final IngestPace pace;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition enough = lock.newCondition();
    private List<T> items = new ArrayList<>();
    // What is worth waking the reader for.
    private BooleanSupplier wanted = () -> false;
    private long mostUnderWay = 1;
    private long nextBeatNanos = System.nanoTime();

    Gathering(IngestPace pace) {
        this.pace = pace;
    }

    /** {@code underWay} counts it, and all earlier items that are not done yet. */
    void add(T item, long underWay) {
        lock.lock();
        try {
            items.add(item);
            mostUnderWay = Math.max(mostUnderWay, underWay);
            if (wanted.getAsBoolean()) {
                enough.signal();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Empty if nothing has come by the beat, nor within {@code patience} after it. */
    List<T> take(Duration patience) throws InterruptedException {
        lock.lock();
        try {
            await(this::isPile, nextBeatNanos - System.nanoTime());
            await(() -> !items.isEmpty(), patience.toNanos());
            List<T> taken = items;
            items = new ArrayList<>();
            if (!taken.isEmpty()) {
                nextBeatNanos =
                        System.nanoTime() + pace.writesAfter(taken.size()).nanosFrom(Instant.now());
            }
            return taken;
        } finally {
            lock.unlock();
        }
    }

    private boolean isPile() {
        return items.size() >= pace.pile(mostUnderWay);
    }

    private void await(BooleanSupplier condition, long nanos) throws InterruptedException {
        wanted = condition;
        for (long left = nanos; !condition.getAsBoolean() && left > 0; ) {
            left = enough.awaitNanos(left);
        }
    }
}
