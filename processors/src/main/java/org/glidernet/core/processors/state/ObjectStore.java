package org.glidernet.core.processors.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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
 * A store with one mutable value for each aircraft or station. Changed values are written to the changelog once per
 * commit, in that commit's transaction. Kafka Streams has no public hook that runs before a commit, so this class
 * implements the internal {@link CachedStateStore}, whose {@code flushCache} is called at that point.
 */
public final class ObjectStore<V> extends HeapStore implements Store<V>, CachedStateStore<String, V> {
    // The stores of this thread that have unwritten changes. Kafka Streams flushes a thread's tasks one by one, and
    // waits for the broker after each. The tasks share one transaction, so the first flush writes the changes of all
    // these stores. The output then stalls for one round trip, not for one per task.
    private static final ThreadLocal<Queue<ObjectStore<?>>> CHANGED = ThreadLocal.withInitial(ArrayDeque::new);

    private final BiFunction<String, byte[], V> decode;
    private final Function<V, byte[]> encode;
    private final UnreadableValues unreadable;
    private final Map<String, V> values = new HashMap<>();
    // The changes that are not in the changelog yet. A null value means that the key was removed.
    private final Map<String, @Nullable V> unlogged = new HashMap<>();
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
        return values.get(key);
    }

    @Override
    public void put(String key, V value) {
        // Storing the same reference again would make the garbage collector rescan the map's entry, so it is skipped.
        if (values.get(key) != value) {

            values.put(key, value);
        }
        changed(key, value);
    }

    @Override
    public void remove(String key) {

        values.remove(key);
        changed(key, null);
    }

    private void changed(String key, @Nullable V value) {
        if (unlogged.isEmpty() && !CHANGED.get().contains(this)) {
            CHANGED.get().add(this);
        }
        unlogged.put(key, value);
    }

    @Override
    public void forEach(BiConsumer<String, V> action) {
        values.forEach(action);
    }

    /** An unreadable value counts as absent. Its record stays in the changelog, for a newer release, until the key gets a new value. */
    @Override
    void restore(byte @Nullable [] keyBytes, byte @Nullable [] bytes) {
        String key = new String(requireNonNull(keyBytes), UTF_8);
        values.compute(key, (same, old) -> bytes == null ? null : unreadable.orNull(() -> decode.apply(key, bytes)));
    }

    @Override
    public void flushCache() {
        for (Queue<ObjectStore<?>> changed = CHANGED.get(); !changed.isEmpty(); changed.remove()) {
            changed.element().log();
        }
    }

    private void log() {
        if (unlogged.isEmpty()) {
            return;
        }
        long nowMs = context.currentSystemTimeMs();
        Position none = Position.emptyPosition();
        unlogged.forEach((key, value) -> context.logChange(
                name(),
                Bytes.wrap(key.getBytes(UTF_8)),
                value == null ? null : encode.apply(value),
                nowMs,
                new RecordHeaders(),
                none));
        unlogged.clear();
    }

    /** Called when the task becomes a standby, which is after its last commit. */
    @Override
    public void clearCache() {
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
        values.clear();
        unlogged.clear();
    }
}
