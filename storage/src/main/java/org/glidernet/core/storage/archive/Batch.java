package org.glidernet.core.storage.archive;

import java.util.HexFormat;
import java.util.Locale;
import org.apache.kafka.common.Uuid;

/**
 * A range of offsets, from {@code start} to just before {@code end}.
 *
 * @param source the partition, as {@link #sourceOf} names it
 */
public record Batch(String source, long start, long end) {
    /** A topic that is made anew has another id, and its offsets start again. */
    public static String sourceOf(Uuid topicId, int partition) {
        return HexFormat.of().toHexDigits(topicId.getLeastSignificantBits()) + "-" + partition;
    }

    String filePrefix() {
        return "live-" + source + "-";
    }

    String fileName() {
        return String.format(Locale.ROOT, "%s%015d-%015d%s", filePrefix(), start, end, Day.PARQUET);
    }
}
