package org.glidernet.core.processors.state;

import java.util.function.Function;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.glidernet.core.runtime.telemetry.Meters;

/** Describes a store that has one instance for each partition. */
public record StoreSpec<S extends StateStore>(String name, Function<Meters, StoreBuilder<S>> builder) {
    /** The store of the task that this context belongs to. */
    public S in(ProcessorContext<?, ?> context) {
        return context.getStateStore(name);
    }
}
