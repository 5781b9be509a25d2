package org.glidernet.core.processors;

import io.micrometer.core.instrument.Counter;
import java.util.function.BiPredicate;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/** Copies a compacted topic into a global store. A value that makes no sense leaves the last good one in force. */
final class TableUpdate implements Processor<String, byte[], Void, Void> {
    private final Store store;
    private final BiPredicate<String, byte[]> valid;
    private final Counter skipped;
    private KeyValueStore<String, byte[]> table;

    TableUpdate(Store store, BiPredicate<String, byte[]> valid, Counter skipped) {
        this.store = store;
        this.valid = valid;
        this.skipped = skipped;
    }

    @Override
    public void init(ProcessorContext<Void, Void> context) {
        table = store.in(context);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        if (record.key() != null && (record.value() == null || valid.test(record.key(), record.value()))) {
            table.put(record.key(), record.value());
        } else {
            skipped.increment();
        }
    }
}
