package org.glidernet.core.domain.store;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Values by key. Kafka Streams' stores are such, and so is a plain map. Only one thread may use it. */
public interface Store<V> {
    @Nullable
    V get(String key);

    /** Only this makes a value outlast a restart, also one that was changed in place. */
    void put(String key, V value);

    void remove(String key);

    /** In no order. The action must not add or remove a key. */
    void forEach(BiConsumer<String, V> action);

    /** A store that lasts as long as the process. */
    static <V> Store<V> inMemory() {
        return new MapStore<>();
    }

    /** The values of one type, in a store that holds several under different keys. */
    default <T extends V> Store<T> only(Class<T> type) {
        return new TypedView<>(this, type);
    }
}
