package org.glidernet.core.processors.state;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;

/**
 * Limits each partition's {@code held} store to about 12 MB of native memory. Kafka Streams creates this class by
 * reflection.
 */
public final class SmallRocksDb implements RocksDBConfigSetter {
    private static final long BUFFER_BYTES = 4L << 20;

    private final Cache cache = new LRUCache(BUFFER_BYTES);

    @Override
    public void setConfig(String store, Options options, Map<String, Object> config) {
        // Each store would otherwise reserve 4 MB on the disk that no file's length shows.
        options.setAllowFAllocate(false);
        options.setWriteBufferSize(BUFFER_BYTES);
        options.setMaxWriteBufferNumber(2);
        options.setTableFormatConfig(((BlockBasedTableConfig) options.tableFormatConfig()).setBlockCache(cache));
    }

    @Override
    public void close(String store, Options options) {
        cache.close();
    }
}
