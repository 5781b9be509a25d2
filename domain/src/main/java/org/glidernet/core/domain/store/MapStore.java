package org.glidernet.core.domain.store;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

final class MapStore<V> implements Store<V> {
    private final Map<String, V> values = new HashMap<>();

    @Override
    public @Nullable V get(String key) {
        return values.get(key);
    }

    @Override
    public void put(String key, V value) {
        values.put(key, value);
    }

    @Override
    public void remove(String key) {
        values.remove(key);
    }

    @Override
    public void forEach(BiConsumer<String, V> action) {
        values.forEach(action);
    }
}
