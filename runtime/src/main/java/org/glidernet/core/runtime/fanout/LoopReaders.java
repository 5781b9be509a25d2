package org.glidernet.core.runtime.fanout;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.netty.buffer.ByteBuf;
import io.netty.channel.EventLoop;
import io.netty.util.collection.LongObjectHashMap;
import io.netty.util.collection.LongObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.LongSupplier;

/** The readers on one event loop, and their index. All but {@link #submit} runs on that loop, so it needs no locks. */
final class LoopReaders<T extends EncodedMessage> {
    private static final int MOST_WAITING_BATCHES = 2;
    // A batch that is written to thousands of stalled readers must not take them all far past the budget.
    private static final long BYTES_BETWEEN_BUDGET_CHECKS = 8 << 20;

    private final EventLoop loop;
    private final Counter sent;
    private final LongSupplier backlogBudget;
    private final Semaphore room = new Semaphore(MOST_WAITING_BATCHES);

    private final Map<Integer, Set<Outlet<T>>> ofWholeStreams = new HashMap<>();
    private final LongObjectMap<Set<Outlet<T>>> index = new LongObjectHashMap<>();
    private final Set<Outlet<T>> behind = new HashSet<>();

    private final List<Outlet<T>> candidates = new ArrayList<>();
    // How many keys of each family the index has, and a bit for each family that has any.
    private final int[] keysInFamily = new int[16];
    private int families;
    private long messageNumber;
    private long bytesSinceBudgetCheck;

    LoopReaders(EventLoop loop, Counter sent, LongSupplier backlogBudget) {
        this.loop = loop;
        this.sent = sent;
        this.backlogBudget = backlogBudget;
    }

    void submit(List<T> messages) {
        room.acquireUninterruptibly();
        loop.execute(() -> {
            try {
                ofWholeStreams.forEach((stream, readers) -> sendWhole(stream, readers, messages));
                sendToSelectiveReaders(messages);
                keepToBudget();
            } finally {
                room.release();
            }
        });
    }

    /** They all share one buffer, unless the batch holds something that a reader sent in itself. */
    private void sendWhole(int stream, Set<Outlet<T>> readers, List<T> batch) {
        List<T> messages = readers.isEmpty()
                ? List.of()
                : batch.stream().filter(message -> message.stream() == stream).toList();
        if (messages.isEmpty()) {
            return;
        }
        // A write can close a channel, which changes the set.
        List<Outlet<T>> outlets = List.copyOf(readers);
        long[] origins = messages.stream()
                .mapToLong(EncodedMessage::origin)
                .filter(origin -> origin != 0)
                .sorted()
                .toArray();
        ByteBuf all = outlets.get(0).join(messages);
        try {
            for (Outlet<T> outlet : outlets) {
                if (Arrays.binarySearch(origins, outlet.origin()) < 0) {
                    sent.increment(messages.size());
                    outlet.sendShared(all.retainedDuplicate(), messages.size());
                } else {
                    messages.stream()
                            .filter(message -> message.origin() != outlet.origin())
                            .forEach(outlet::collect);
                    sent.increment(outlet.sendCollected());
                }
            }
        } finally {
            all.release();
        }
    }

    private void sendToSelectiveReaders(List<T> messages) {
        if (index.isEmpty()) {
            return;
        }
        List<Outlet<T>> chosen = new ArrayList<>();
        for (T message : messages) {
            messageNumber++;
            // Candidates are gathered first, because a reader may change its keys when it is asked.
            message.keys(families, this::gather);
            for (Outlet<T> outlet : candidates) {
                if (outlet.wants(message) && outlet.collect(message)) {
                    chosen.add(outlet);
                }
            }
            candidates.clear();
        }
        chosen.forEach(outlet -> sent.increment(outlet.sendCollected()));
    }

    private void gather(long key) {
        Set<Outlet<T>> listed = index.get(key);
        if (listed != null) {
            for (Outlet<T> outlet : listed) {
                if (outlet.isNewTo(messageNumber)) {
                    candidates.add(outlet);
                }
            }
        }
    }

    /** Cuts off the readers that have been behind for too long, and then those furthest behind until the rest fit. */
    private void keepToBudget() {
        bytesSinceBudgetCheck = 0;
        if (behind.isEmpty()) {
            return;
        }
        behind.removeIf(Outlet::hasCaughtUp);
        behind.stream().filter(Outlet::isOverdue).toList().forEach(Outlet::cutOff);
        long total = behind.stream().mapToLong(Outlet::ownMemory).sum();
        while (total > backlogBudget.getAsLong() && !behind.isEmpty()) {
            Outlet<T> worst = Collections.max(behind, Comparator.comparingLong(Outlet::ownMemory));
            total -= worst.ownMemory();
            worst.cutOff();
        }
    }

    /** Counts memory that a reader's backlog has just taken. */
    void noteBacklog(long bytes) {
        bytesSinceBudgetCheck += bytes;
        if (bytesSinceBudgetCheck >= BYTES_BETWEEN_BUDGET_CHECKS) {
            keepToBudget();
        }
    }

    Set<Outlet<T>> ofWholeStream(int stream) {
        return ofWholeStreams.computeIfAbsent(stream, absent -> new LinkedHashSet<>());
    }

    void list(long key, Outlet<T> outlet) {
        if (!index.containsKey(key)) {
            index.put(key, new LinkedHashSet<>(2));
            count(key, 1);
        }
        requireNonNull(index.get(key)).add(outlet);
    }

    private void count(long key, int change) {
        int family = (int) (key >>> 60);
        keysInFamily[family] += change;
        families = keysInFamily[family] > 0 ? families | 1 << family : families & ~(1 << family);
    }

    void unlist(long key, Outlet<T> outlet) {
        Set<Outlet<T>> listed = index.get(key);
        if (listed != null && listed.remove(outlet) && listed.isEmpty()) {
            index.remove(key);
            count(key, -1);
        }
    }

    /** Returns whether that is news. */
    boolean noteBehind(Outlet<T> outlet) {
        return behind.add(outlet);
    }

    void remove(Outlet<T> outlet) {
        ofWholeStreams.values().forEach(readers -> readers.remove(outlet));
        behind.remove(outlet);
    }
}
