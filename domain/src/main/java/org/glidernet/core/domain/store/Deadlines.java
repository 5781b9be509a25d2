package org.glidernet.core.domain.store;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A time for each key, kept in order so that a sweep visits only the keys that are due. */
final class Deadlines {
    private record Entry(long dueMs, String key) {}

    private final TreeSet<Entry> byTime =
            new TreeSet<>(Comparator.comparingLong(Entry::dueMs).thenComparing(Entry::key));
    private final Map<String, Entry> byKey = new HashMap<>();

    /** Sets the deadline unless the key has an earlier one. */
    void bringForward(String key, long dueMs) {
        Entry old = byKey.get(key);
        if (old == null || dueMs < old.dueMs()) {
            set(key, dueMs);
        }
    }

    void set(String key, long dueMs) {
        remove(key);
        Entry entry = new Entry(dueMs, key);
        byKey.put(key, entry);
        byTime.add(entry);
    }

    void remove(String key) {
        Entry old = byKey.remove(key);
        if (old != null) {
            byTime.remove(old);
        }
    }

    /** The key with the earliest deadline, or null if none is due by that time. */
    @Nullable
    String firstDueBy(long timeMs) {
        return byTime.isEmpty() || byTime.first().dueMs() > timeMs
                ? null
                : byTime.first().key();
    }
}
