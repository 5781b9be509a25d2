package org.glidernet.core.storage.table;

import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.domain.archive.Erasure;
import org.glidernet.core.domain.archive.NamedAddresses;
import org.jspecify.annotations.Nullable;

/** One kind of row. Rows are sorted by their UTC day, their subject and their time. */
public interface Table<T extends IndexedRecord> {
    /** That of its folder. */
    String name();

    String topic();

    T blank();

    String subjectColumn();

    String timeColumn();

    /** The aircraft or the station that the row is about. */
    String subject(T row);

    Instant time(T row);

    /** Reads the values of its topic. */
    Function<byte[], T> topicReader(IntFunction<@Nullable Schema> registry);

    /** For temporary files. */
    byte[] encode(T row);

    T decode(byte[] bytes);

    /** Whether a record of its topic replaces an earlier row, where other tables only gain rows. */
    default boolean hasUpdates() {
        return false;
    }

    /** Of several rows with the same subject and time, given in the order in which they came, those that stay. */
    List<T> settle(List<T> rows);

    /** What is left of the row, which it may change. */
    @Nullable
    T erase(T row, Erasure erasure);

    void addAddresses(T row, NamedAddresses named);

    default long epochDay(T row) {
        return Math.floorDiv(time(row).getEpochSecond(), 86_400);
    }

    /** The order within a day. */
    default int compare(T one, T other) {
        int bySubject = subject(one).compareTo(subject(other));
        return bySubject != 0 ? bySubject : time(one).compareTo(time(other));
    }
}
