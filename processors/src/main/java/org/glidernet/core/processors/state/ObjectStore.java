package org.glidernet.core.processors.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;
import org.glidernet.core.domain.store.Store;
import org.glidernet.core.runtime.telemetry.UnreadableValues;
import org.jspecify.annotations.Nullable;

/**
 * A store with one mutable value for each aircraft or station. Changed values are written to the changelog at a
 * commit or shortly before, in its transaction. Kafka Streams has no public hook that runs before a commit, so this class
 * implements the internal {@link CachedStateStore}, whose {@code flushCache} is called at that point.
 */
public final class ObjectStore<V> extends HeapStore implements Store<V>, CachedStateStore<String, V> {
    // The stores of this thread that have unwritten changes. Kafka Streams flushes a thread's tasks one by one, and
    // waits for the broker after each. The tasks share one transaction, so the first flush writes the changes of all
    // these stores. The output then stalls for one round trip, not for one per task.
    private static final ThreadLocal<Queue<ObjectStore<?>>> CHANGED = ThreadLocal.withInitial(ArrayDeque::new);

    private static final ThreadLocal<Long> LOGGED_AHEAD_IN_TICK = ThreadLocal.withInitial(() -> -1L);
    private static final int WORTH_A_REQUEST = 1_500;
    // So many fit into the pause between two beats.
    private static final int MOST_AHEAD = 8_000;

    /** It lasts as long as its key, so a change makes no object that the garbage collector would have to keep. */
    private static final class Slot<V> {
        private final String key;
        // Null once the key has been removed.
        private @Nullable V value;
        private boolean unlogged;

        Slot(String key) {
            this.key = key;
        }
    }

    private final BiFunction<String, byte[], V> decode;
    private final Function<V, byte[]> encode;
    private final UnreadableValues unreadable;
    private final Map<String, Slot<V>> slots = new HashMap<>();
    // The changes that are not in the changelog yet, in their order.
    private final Queue<Slot<V>> unlogged = new ArrayDeque<>();
    private InternalProcessorContext<?, ?> context;

    ObjectStore(
            String name,
            BiFunction<String, byte[], V> decode,
            Function<V, byte[]> encode,
            UnreadableValues unreadable) {
        super(name);
        this.decode = decode;
        this.encode = encode;
        this.unreadable = unreadable;
    }

    @Override
    public void init(StateStoreContext newContext, StateStore root) {
        context = (InternalProcessorContext<?, ?>) newContext;
        super.init(newContext, root);
    }

    @Override
    public @Nullable V get(String key) {
        Slot<V> slot = slots.get(key);
        return slot == null ? null : slot.value;
    }

    @Override
    public void put(String key, V value) {
        Slot<V> slot = slots.computeIfAbsent(key, Slot::new);
        // Storing the same reference again would make the garbage collector rescan the slot, so it is skipped.
        if (slot.value != value) {
            slot.value = value;
        }
        changed(slot);
    }

    @Override
    public void remove(String key) {
        // The changelog can have an unreadable value for a key that has no slot.
        Slot<V> slot = requireNonNullElseGet(slots.remove(key), () -> new Slot<>(key));
        slot.value = null;
        changed(slot);
    }

    private void changed(Slot<V> slot) {
        if (unlogged.isEmpty() && !CHANGED.get().contains(this)) {
            CHANGED.get().add(this);
        }
        if (!slot.unlogged) {
            slot.unlogged = true;
            unlogged.add(slot);
        }
    }

    @Override
    public void forEach(BiConsumer<String, V> action) {
        slots.forEach((key, slot) -> action.accept(key, requireNonNull(slot.value)));
    }

    /** An unreadable value counts as absent. Its record stays in the changelog, for a newer release, until the key gets a new value. */
    @Override
    void restore(byte @Nullable [] keyBytes, byte @Nullable [] bytes) {
        String key = new String(requireNonNull(keyBytes), UTF_8);
        V value = bytes == null ? null : unreadable.orNull(() -> decode.apply(key, bytes));
        if (value == null) {
            slots.remove(key);
        } else {
            slots.computeIfAbsent(key, Slot::new).value = value;
        }
    }

    /**
     * Writes some changes of the calling thread's stores before the commit does, if they are many. They join the same
     * transaction, and its end then holds up the output for less long. A thread's tasks share one portion for each {@code tick}.
     */
    public static void logAhead(long tick) {
        if (LOGGED_AHEAD_IN_TICK.get() != tick
                && CHANGED.get().stream()
                                .mapToInt(store -> store.unlogged.size())
                                .sum()
                        >= WORTH_A_REQUEST) {
            LOGGED_AHEAD_IN_TICK.set(tick);
            logUpTo(MOST_AHEAD);
        }
    }

    @Override
    public void flushCache() {
        logUpTo(Integer.MAX_VALUE);
    }

    private static void logUpTo(int most) {
        Queue<ObjectStore<?>> changed = CHANGED.get();
        for (int left = most; left > 0 && !changed.isEmpty(); ) {
            ObjectStore<?> store = changed.element();
            left -= store.log(left);
            if (store.unlogged.isEmpty()) {
                changed.remove();
            }
        }
    }

    /** Returns how many it wrote. */
    private int log(int most) {
        int count = Math.min(most, unlogged.size());
        Position none = Position.emptyPosition();
        long nowMs = context.currentSystemTimeMs();
        for (int i = 0; i < count; i++) {
            Slot<V> slot = unlogged.element();
            context.logChange(
                    name(),
                    Bytes.wrap(slot.key.getBytes(UTF_8)),
                    slot.value == null ? null : encode.apply(slot.value),
                    nowMs,
                    new RecordHeaders(),
                    none);
            unlogged.remove().unlogged = false;
        }
        return count;
    }

    /** Called when the task becomes a standby, which is after its last commit. */
    @Override
    public void clearCache() {
        unlogged.forEach(slot -> slot.unlogged = false);
        unlogged.clear();
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<String, V> listener, boolean sendOldValues) {
        return false;
    }

    /** Clears everything, because after a failed transaction Kafka Streams reopens and restores this same instance. */
    @Override
    public void close() {
        super.close();
        slots.clear();
        unlogged.clear();
    }
}
