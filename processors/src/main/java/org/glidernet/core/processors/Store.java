package org.glidernet.core.processors;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** The state stores. Their names are in the changelog topics' names, so they never change. */
enum Store {
    SEEN,
    HELD,
    TRACKS,
    SITES,
    DEVICES,
    DELAYS;

    // A store is restored from its whole changelog, and only closed segments are compacted.
    private static final Map<String, String> CHANGELOG = Map.of(
            TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(16 << 20),
            TopicConfig.SEGMENT_MS_CONFIG, Long.toString(Duration.ofMinutes(10).toMillis()),
            TopicConfig.DELETE_RETENTION_MS_CONFIG,
                    Long.toString(Duration.ofHours(6).toMillis()));

    String storeName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Held positions can run to millions, so they go to disk. The others hold one small value for each object. */
    StoreBuilder<KeyValueStore<String, byte[]>> builder() {
        StoreBuilder<KeyValueStore<String, byte[]>> builder = Stores.keyValueStoreBuilder(
                        this == HELD
                                ? Stores.persistentKeyValueStore(storeName())
                                : Stores.inMemoryKeyValueStore(storeName()),
                        Serdes.String(),
                        Serdes.ByteArray())
                .withLoggingEnabled(new HashMap<>(CHANGELOG));
        // A chatty station's value has up to 32 kB. The cache writes that once for each commit, not for each message.
        return this == SEEN ? builder.withCachingEnabled() : builder;
    }

    KeyValueStore<String, byte[]> in(ProcessorContext<?, ?> context) {
        return context.getStateStore(storeName());
    }
}
