package org.glidernet.core.processors.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.runtime.telemetry.UnreadableValues;
import org.jspecify.annotations.Nullable;

/**
 * A compacted topic as a global store. One thread updates it, and any thread may read it. Closing it does not clear its
 * rows: if the updating thread fails, the stream threads run on for a moment, and must still see the opt-outs and
 * delays.
 */
public final class GlobalTable<K, V> extends HeapStore {

    private final TableSpec<K, V> format;
    private final Counter skipped;
    private final UnreadableValues unreadable;
    private final Map<K, V> rows = new ConcurrentHashMap<>();

    GlobalTable(TableSpec<K, V> format, Meters meters) {
        super(format.name());
        this.format = format;
        skipped = meters.skipped(format.topic());
        unreadable = meters.unreadable(format.topic());
    }

    public @Nullable V get(K key) {
        return rows.get(key);
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    /** Applies one record of the topic. An invalid record is counted and skipped, so the previous value stays. */
    public void update(@Nullable String key, byte @Nullable [] value) {
        try {
            if (key == null || (value != null && !format.valid().test(key, value))) {
                skipped.increment();
                return;
            }
        } catch (UnreadableValueException e) {
            unreadable.report(e);
            return;
        }
        K row = format.key().apply(key);
        if (row != null) {
            rows.compute(
                    row, (same, old) -> value == null ? null : format.value().apply(value));
        }
    }

    @Override
    void restore(byte @Nullable [] key, byte @Nullable [] value) {
        update(key == null ? null : new String(key, UTF_8), value);
    }
}
