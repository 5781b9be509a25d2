package org.glidernet.core.processors.state;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The time at which each object must next be checked, kept in order so that a sweep visits only the objects that are
 * due. Deadlines are kept on the heap only.
 */
public final class Deadlines {
    /** What a sweep's action returns for an object that is gone. */
    public static final long NEVER = Long.MAX_VALUE;

    // Kafka Streams cannot commit during a sweep, so a sweep must be short enough for the transaction not to time out.
    private static final int MOST_PER_SWEEP = 5_000;

    private record Entry(long dueMs, String key) {}

    private final TreeSet<Entry> byTime =
            new TreeSet<>(Comparator.comparingLong(Entry::dueMs).thenComparing(Entry::key));
    private final Map<String, Entry> byKey = new HashMap<>();

    /** Computes the deadlines from the values in a store. This is how they are recovered after a restart. */
    public static <V> Deadlines of(ObjectStore<V> store, ToLongFunction<@Nullable V> dueMs) {
        Deadlines deadlines = new Deadlines();
        store.forEach((key, value) -> deadlines.set(key, dueMs.applyAsLong(value)));
        return deadlines;
    }

    public void set(String key, long dueMs) {
        Entry old = byKey.remove(key);
        if (old != null) {
            byTime.remove(old);
        }
        if (dueMs != NEVER) {
            Entry entry = new Entry(dueMs, key);
            byKey.put(key, entry);
            byTime.add(entry);
        }
    }

    /** Sets the deadline unless the key has an earlier one. */
    public void bringForward(String key, long dueMs) {
        Entry old = byKey.get(key);
        if (old == null || dueMs < old.dueMs()) {
            set(key, dueMs);
        }
    }

    /**
     * Calls {@code action} for the keys that are due, up to a limit per sweep. The action returns the key's next
     * deadline, or {@link #NEVER}.
     */
    public void sweep(long nowMs, ToLongFunction<String> action) {
        for (int i = 0;
                i < MOST_PER_SWEEP && !byTime.isEmpty() && byTime.first().dueMs() <= nowMs;
                i++) {
            String key = byTime.first().key();
            set(key, action.applyAsLong(key));
        }
    }

    /** The key with the earliest deadline, or null if there is none. */
    public @Nullable String first() {
        return byTime.isEmpty() ? null : byTime.first().key();
    }
}
