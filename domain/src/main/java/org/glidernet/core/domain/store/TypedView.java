package org.glidernet.core.domain.store;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

record TypedView<V, T extends V>(Store<V> whole, Class<T> type) implements Store<T> {
    @Override
    public @Nullable T get(String key) {
        V value = whole.get(key);
        return type.isInstance(value) ? type.cast(value) : null;
    }

    @Override
    public void put(String key, T value) {
        whole.put(key, value);
    }

    @Override
    public void remove(String key) {
        whole.remove(key);
    }

    @Override
    public void forEach(BiConsumer<String, T> action) {
        whole.forEach((key, value) -> {
            if (type.isInstance(value)) {
                action.accept(key, type.cast(value));
            }
        });
    }
}
