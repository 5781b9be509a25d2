package org.glidernet.core.tools.history;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.runtime.kafka.SchemaRegistry;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.storage.parquet.RowFilter;
import org.glidernet.core.storage.table.AllTables;
import org.glidernet.core.storage.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of one table, in Kafka and in the archive alike.
 *
 * @param stamps those that a wanted record can have in Kafka
 * @param publishedSince for a row of the archive, which has no timestamp: a time at or before its publication
 */
record Query<T extends IndexedRecord>(
        Table<T> table,
        Selection selection,
        OptOuts optOuts,
        TopicScan.Stamps stamps,
        Screen<T> screen,
        Function<T, Instant> publishedSince) {
    /** Applies the opt-outs. */
    interface Screen<T> {
        /** Returns the row, a copy that gives less away, or null. */
        @Nullable
        T apply(T row, long stampMs);
    }

    static Query<Position> positions(Selection selection, OptOuts optOuts) {
        return new Query<>(
                AllTables.POSITIONS,
                selection,
                optOuts,
                TopicScan.Stamps.ofMessages(selection),
                (row, stampMs) -> AllowedRows.of(row, stampMs, optOuts),
                Position::getReceivedAt);
    }

    TopicScan scan(HistoryJob job) {
        return new TopicScan(job.with(selection), job.topic(table.topic()), stamps);
    }

    void run(HistoryJob job, TopicScan scan, History.Step<T> step) throws IOException {
        Function<byte[], T> rows = table.topicReader(SchemaRegistry.patientLookup(job.settings()));
        scan.run(record -> {
            T allowed = screen.apply(rows.apply(record.value()), record.timestamp());
            return allowed != null && step.take(allowed);
        });
    }

    /** A pseudonym that is asked for also finds the rows that have yet to be given it. */
    RowFilter filterFor(LocalDate date) {
        Pseudonyms key = optOuts.rules().pseudonyms();
        long timeS = date.atStartOfDay(ZoneOffset.UTC).toEpochSecond();
        List<String> addresses = selection.addresses().stream()
                .flatMap(address ->
                        key == null ? Stream.of(address) : Stream.of(address, key.addressBehind(address, timeS)))
                .map(Addresses::hex)
                .toList();
        return new RowFilter(
                (least, greatest) -> selection.objects().isEmpty() || mayHold(least, greatest, addresses),
                requireNonNullElse(selection.from(), Instant.MIN),
                requireNonNullElse(selection.to(), Instant.MAX));
    }

    /** Aircraft are sorted by their type of address first, so rows of several types can have any address. */
    private boolean mayHold(String least, String greatest, List<String> addresses) {
        String type = least.substring(0, least.indexOf(':') + 1);
        Stream<String> wanted = table.equals(AllTables.STATIONS)
                ? selection.objects().stream()
                : addresses.stream().map(type::concat);
        return !greatest.startsWith(type)
                || wanted.anyMatch(key -> least.compareTo(key) <= 0 && key.compareTo(greatest) <= 0);
    }

    /** Whether the day is in the range. */
    boolean covers(LocalDate date) {
        Instant start = date.atStartOfDay(ZoneOffset.UTC).toInstant();
        return selection.overlaps(start, start.plus(Duration.ofDays(1)));
    }
}
