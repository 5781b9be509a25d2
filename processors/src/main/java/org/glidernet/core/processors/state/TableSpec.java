package org.glidernet.core.processors.state;

import java.util.function.BiPredicate;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.runtime.telemetry.Meters;
import org.jspecify.annotations.Nullable;

/**
 * Describes a global store, in which every instance holds a whole compacted topic.
 *
 * @param valid tests whether a record's key and value are well-formed, or throws {@link UnreadableValueException}
 * @param key converts a record's key to a row's key, or to null if the record is not one of the table's rows
 */
public record TableSpec<K, V>(
        String name,
        String topic,
        BiPredicate<String, byte[]> valid,
        Function<String, @Nullable K> key,
        Function<byte[], @Nullable V> value) {
    public StoreBuilder<GlobalTable<K, V>> builder(Meters meters) {
        return new HeapStoreBuilder<>(name, false, () -> new GlobalTable<>(this, meters));
    }

    public GlobalTable<K, V> in(ProcessorContext<?, ?> context) {
        return context.getStateStore(name);
    }
}
