package org.glidernet.core.processors.state;

import java.util.function.BiConsumer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.glidernet.core.domain.store.Store;
import org.jspecify.annotations.Nullable;

/** One of Kafka Streams' own stores, as the pipeline sees it. */
public record BytesStore(KeyValueStore<String, byte[]> store) implements Store<byte[]> {
    @Override
    public byte @Nullable [] get(String key) {
        return store.get(key);
    }

    @Override
    public void put(String key, byte[] value) {
        store.put(key, value);
    }

    /** {@code delete} would first read the old value. */
    @Override
    public void remove(String key) {
        store.put(key, null);
    }

    @Override
    public void forEach(BiConsumer<String, byte[]> action) {
        try (KeyValueIterator<String, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> action.accept(entry.key, entry.value));
        }
    }
}
