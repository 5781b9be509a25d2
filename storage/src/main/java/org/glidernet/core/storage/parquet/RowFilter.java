package org.glidernet.core.storage.parquet;

import java.time.Instant;
import java.util.function.BiPredicate;

/**
 * Which rows a reader wants, by whom they are about and by their time. It may get others too.
 *
 * @param subjects is given the least and the greatest subject of some rows, and says whether any between them is wanted
 * @param to the first moment that is not wanted
 */
public record RowFilter(BiPredicate<String, String> subjects, Instant from, Instant to) {
    public static final RowFilter ALL = new RowFilter((least, greatest) -> true, Instant.MIN, Instant.MAX);

    public boolean wants(String subject, Instant time) {
        return !time.isBefore(from) && time.isBefore(to) && subjects.test(subject, subject);
    }
}
