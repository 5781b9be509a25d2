package org.glidernet.core.domain.store;

import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A store in which every value has a time at which it is due. Whatever changes a value here also stores it again
 * and keeps its deadline, so that no caller has to think of either.
 */
public final class ExpiringStore<V> {
    /** What a visit returns for a value that is to leave the store. */
    public static final long FORGET = Long.MIN_VALUE;

    // Kafka Streams cannot commit during a sweep, so a sweep must be short enough for the transaction not to time out.
    private static final int MOST_PER_SWEEP = 5_000;

    /** What is done with a value that is due. */
    public interface Visit<V> {
        /** Returns when the value is due next, or {@link #FORGET}. */
        long at(String key, V value);
    }

    private final Store<V> store;
    private final ToLongFunction<V> dueMs;
    // They are not stored, since they follow from the values. To save work one is never put off by an update, but only
    // when a sweep finds that it came too early.
    private final Deadlines deadlines = new Deadlines();

    public ExpiringStore(Store<V> store, ToLongFunction<V> dueMs) {
        this.store = store;
        this.dueMs = dueMs;
        store.forEach((key, value) -> deadlines.set(key, dueMs.applyAsLong(value)));
    }

    /** For reading. A change must go through {@link #update}. */
    public @Nullable V find(String key) {
        return store.get(key);
    }

    /** Applies {@code change} to the key's value, which {@code create} makes if there is none, and stores it. */
    public <R> R update(String key, Supplier<V> create, Function<V, R> change) {
        return update(key, create, change, result -> true);
    }

    /** As the other, but a known value is stored again only if the result says that this is worth the cost. */
    public <R> R update(String key, Supplier<V> create, Function<V, R> change, Predicate<R> worthStoring) {
        V known = store.get(key);
        V value = known == null ? create.get() : known;
        long wasDueMs = known == null ? Long.MAX_VALUE : dueMs.applyAsLong(known);
        R result = change.apply(value);
        if (known == null || dueMs.applyAsLong(value) < wasDueMs) {
            put(key, value);
        } else if (worthStoring.test(result)) {
            store.put(key, value);
        }
        return result;
    }

    /** For a value that replaces the last one. */
    public void put(String key, V value) {
        store.put(key, value);
        deadlines.bringForward(key, dueMs.applyAsLong(value));
    }

    public void remove(String key) {
        store.remove(key);
        deadlines.remove(key);
    }

    /** Takes out the value that is due first, however far off that is. Null if there is none. */
    public @Nullable V removeEarliest() {
        String key = deadlines.firstDueBy(Long.MAX_VALUE);
        if (key == null) {
            return null;
        }
        V value = store.get(key);
        remove(key);
        return value;
    }

    /** Visits what is due, up to a limit. Returns whether it got through all of that. */
    public boolean sweep(long nowMs, Visit<V> visit) {
        for (int i = 0; i < MOST_PER_SWEEP; i++) {
            String key = deadlines.firstDueBy(nowMs);
            if (key == null) {
                return true;
            }
            visitWhileDue(key, nowMs, visit);
        }
        return false;
    }

    /** Visits this key's value for as long as it is due. A value whose visit fails is gone, and holds up no other. */
    public void sweep(String key, long nowMs, Visit<V> visit) {
        V value = store.get(key);
        if (value != null && dueMs.applyAsLong(value) <= nowMs) {
            visitWhileDue(key, nowMs, visit);
        }
    }

    private void visitWhileDue(String key, long nowMs, Visit<V> visit) {
        V value = store.get(key);
        if (value == null) {
            deadlines.remove(key);
            return;
        }
        long nextMs = dueMs.applyAsLong(value);
        while (nextMs <= nowMs) {
            nextMs = FORGET;
            try {
                nextMs = visit.at(key, value);
            } finally {
                if (nextMs == FORGET) {
                    remove(key);
                }
            }
            if (nextMs == FORGET) {
                return;
            }
            store.put(key, value);
        }
        deadlines.set(key, nextMs);
    }
}
