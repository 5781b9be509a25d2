package org.glidernet.core.runtime.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A queue whose one reader takes all that has gathered, once a beat. After a beat with nothing, the next item is given
 * out at once, and so is a pile that has reached its size. It has no limit of its own.
 */
final class Gathering<T> {
    private final IngestPace pace;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition enough = lock.newCondition();
    private List<T> items = new ArrayList<>();
    // How many items are worth waking the reader for.
    private int wanted;
    private long nextBeatNanos = System.nanoTime();

    Gathering(IngestPace pace) {
        this.pace = pace;
    }

    void add(T item) {
        lock.lock();
        try {
            items.add(item);
            if (items.size() == wanted) {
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
            awaitItems(pace.pile(), nextBeatNanos - System.nanoTime());
            awaitItems(1, patience.toNanos());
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

    private void awaitItems(int count, long nanos) throws InterruptedException {
        wanted = count;
        for (long left = nanos; items.size() < count && left > 0; ) {
            left = enough.awaitNanos(left);
        }
    }
}
