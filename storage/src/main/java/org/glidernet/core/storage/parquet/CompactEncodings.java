package org.glidernet.core.storage.parquet;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesWriterForInteger;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesWriterForLong;
import org.apache.parquet.column.values.factory.DefaultV1ValuesWriterFactory;
import org.apache.parquet.column.values.factory.ValuesWriterFactory;
import org.jspecify.annotations.Nullable;

/**
 * Chooses each column's encoding for tracks. What changes little from one position to the next is stored as
 * differences. Splitting the bytes of the coordinates would save more, but Spark 3 cannot read that.
 */
final class CompactEncodings implements ValuesWriterFactory {
    private static final Set<String> STEADY = Set.of("gps_altitude_ft", "baro_altitude_ft", "distance_m");
    private static final List<String> SELDOM_REPEATED = List.of("latitude", "longitude", "comment", "tally");
    // A query can skip a row group by the least and the greatest of these. Those of the others would only cost time.
    private static final List<String> WITH_RANGES =
            List.of("object_id", "name", "time", "first_time", "start_time", "latitude", "longitude");
    private static final int FIRST_SLAB_BYTES = 1_024;

    private final ValuesWriterFactory usual = new DefaultV1ValuesWriterFactory();
    private @Nullable ParquetProperties properties;

    static ParquetProperties properties() {
        ParquetProperties.Builder builder = ParquetProperties.builder()
                .withValuesWriterFactory(new CompactEncodings())
                .withStatisticsEnabled(false)
                .withSizeStatisticsEnabled(false);
        SELDOM_REPEATED.forEach(column -> builder.withDictionaryEncoding(column, false));
        WITH_RANGES.forEach(column -> builder.withStatisticsEnabled(column, true));
        return builder.build();
    }

    @Override
    public void initialize(ParquetProperties chosen) {
        properties = chosen;
        usual.initialize(chosen);
    }

    @Override
    public ValuesWriter newValuesWriter(ColumnDescriptor column) {
        ParquetProperties chosen = requireNonNull(properties);
        if (ParquetTypes.isTime(column)) {
            return new DeltaBinaryPackingValuesWriterForLong(
                    FIRST_SLAB_BYTES, chosen.getPageSizeThreshold(), chosen.getAllocator());
        }
        return STEADY.contains(column.getPath()[0])
                ? new DeltaBinaryPackingValuesWriterForInteger(
                        FIRST_SLAB_BYTES, chosen.getPageSizeThreshold(), chosen.getAllocator())
                : usual.newValuesWriter(column);
    }
}
