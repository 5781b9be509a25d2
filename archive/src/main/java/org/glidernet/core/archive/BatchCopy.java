package org.glidernet.core.archive;

import io.micrometer.core.instrument.Counter;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import org.apache.avro.generic.IndexedRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.errors.SerializationException;
import org.glidernet.core.domain.archive.Erasure;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.SchemaRegistry;
import org.glidernet.core.runtime.telemetry.Notices;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.storage.archive.Archive;
import org.glidernet.core.storage.archive.Batch;
import org.glidernet.core.storage.archive.DayChanges;
import org.glidernet.core.storage.archive.Marks;
import org.glidernet.core.storage.sort.Lookahead;
import org.glidernet.core.storage.table.RowSort;
import org.glidernet.core.storage.table.Table;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies one table's records from Kafka, a batch at a time. */
final class BatchCopy<T extends IndexedRecord> {
    private static final Logger LOG = LoggerFactory.getLogger(BatchCopy.class);
    private static final int MOST_STRAYS = 100;

    private final Archive archive;
    private final Table<T> table;
    private final Clock clock;
    private final Function<byte[], T> rows;
    private final Counter copied;
    private final Counter gaps;
    private final Counter skipped;
    private final Notices notices;
    // Of the batch that is being read.
    private long newestStampMs;
    private long records;
    private long unreadable;
    private long mayBeNewer;
    private boolean endsUnreadable;

    BatchCopy(ServiceContext context, Archive archive, Table<T> table) {
        this.archive = archive;
        this.table = table;
        clock = context.clock();
        rows = table.topicReader(SchemaRegistry.patientLookup(context.settings()));
        copied = context.meters().archivedRecords(table.name());
        gaps = context.meters().archiveGaps();
        skipped = context.meters().skipped("archive");
        notices = context.meters().notices();
    }

    /** Returns what is left. */
    Partitions.Backlog copyNext(Partitions kafka, Partitions.Backlog backlog, Erasure erasure) throws IOException {
        Marks.Progress done = backlog.done();
        if (done == null || done.offset() < backlog.first() || done.offset() > backlog.end()) {
            Marks.Progress start = findStart(kafka, backlog);
            archive.marks().setProgress(backlog.source(), start, done);
            return backlog.after(start);
        }
        Batch batch = kafka.claim(backlog, done.offset());
        newestStampMs = done.stampMs();
        records = 0;
        unreadable = 0;
        mayBeNewer = 0;
        endsUnreadable = false;
        try (RowSort<T> sort = archive.newSort(table)) {
            kafka.read(backlog.partition(), batch, record -> add(record, erasure, sort));
            requireOnlyStrays(kafka, backlog, batch);
            Lookahead<T> sorted = new Lookahead<>(sort);
            for (T first = sorted.peek(); first != null; first = sorted.peek()) {
                long day = table.epochDay(first);
                DayChanges.addBatch(
                        archive,
                        table,
                        LocalDate.ofEpochDay(day),
                        batch,
                        sorted.asLongAs(row -> table.epochDay(row) == day));
            }
        }
        Marks.Progress now = new Marks.Progress(batch.end(), newestStampMs);
        archive.marks().setProgress(backlog.source(), now, done);
        copied.increment((double) records);
        reportUnreadable(backlog, batch);
        kafka.release(backlog.partition(), batch);
        return backlog.after(now);
    }

    private void add(ConsumerRecord<String, byte[]> record, Erasure erasure, RowSort<T> sort) {
        newestStampMs = Math.max(newestStampMs, record.timestamp());
        T row = read(record);
        endsUnreadable = row == null && record.value() != null;
        unreadable += endsUnreadable ? 1 : 0;
        mayBeNewer += endsUnreadable && startsLikeOurs(record.value()) ? 1 : 0;
        T allowed = row == null ? null : table.erase(row, erasure);
        if (allowed != null) {
            sort.add(allowed);
            records++;
        }
    }

    /** With Avro's marker, a schema registry's zero, or the version of an internal value. */
    private static boolean startsLikeOurs(byte[] value) {
        return value.length > 0 && (value[0] == (byte) 0xC3 || (value[0] >= 0 && value[0] < '\t'));
    }

    private @Nullable T read(ConsumerRecord<String, byte[]> record) {
        try {
            return record.value() == null ? null : rows.apply(record.value());
        } catch (SerializationException | InvalidMessageException | UnreadableValueException e) {
            return null;
        }
    }

    /** A few unreadable records are left out once a readable one follows. Otherwise they may be from a newer release. */
    private void requireOnlyStrays(Partitions kafka, Partitions.Backlog backlog, Batch batch) throws IOException {
        if (endsUnreadable) {
            kafka.read(
                    backlog.partition(),
                    kafka.following(backlog, batch),
                    record -> endsUnreadable &= read(record) == null);
        }
        if (endsUnreadable || mayBeNewer > MOST_STRAYS) {
            throw new IOException(unreadable + " records between the offsets " + batch.start() + " and " + batch.end()
                    + " of " + backlog.partition()
                    + " cannot be read; if a newer release wrote them, upgrade this process");
        }
    }

    private void reportUnreadable(Partitions.Backlog backlog, Batch batch) {
        if (unreadable > 0) {
            LOG.warn(
                    "{} records between the offsets {} and {} of {} cannot be read",
                    unreadable,
                    batch.start(),
                    batch.end(),
                    backlog.partition());
            skipped.increment((double) unreadable);
            String text = "records of " + table.topic() + " cannot be read, and are left out of the archive";
            notices.raise(text, text);
        }
    }

    /** For a partition that is new to the archive, or in which the archive's place is gone. */
    private Marks.Progress findStart(Partitions kafka, Partitions.Backlog backlog) throws IOException {
        Marks.Progress done = backlog.done();
        if (done == null) {
            OffsetAndTimestamp oldest = kafka.firstSince(backlog.partition(), 0);
            return new Marks.Progress(backlog.first(), oldest == null ? clock.millis() : oldest.timestamp());
        } else if (done.offset() > backlog.end()) {
            LOG.warn(
                    "{} has become shorter than the archive knew it, so it is copied from the time that the archive had reached",
                    backlog.partition());
            OffsetAndTimestamp next = kafka.firstSince(backlog.partition(), done.stampMs() + 1);
            return new Marks.Progress(
                    next == null ? backlog.end() : Math.min(backlog.end(), next.offset()), done.stampMs());
        }
        OffsetAndTimestamp oldest = kafka.firstSince(backlog.partition(), 0);
        Instant to = oldest == null ? clock.instant() : Instant.ofEpochMilli(oldest.timestamp());
        Instant from = Instant.ofEpochMilli(Math.min(done.stampMs(), to.toEpochMilli()));
        Marks.Gap gap = new Marks.Gap(
                table.name(),
                from.truncatedTo(ChronoUnit.SECONDS),
                to.truncatedTo(ChronoUnit.SECONDS).plusSeconds(1));
        LOG.error("{}: up to {} records of {} are lost", gap, backlog.first() - done.offset(), backlog.partition());
        gaps.increment();
        archive.marks().addGap(gap, clock.instant());
        return new Marks.Progress(backlog.first(), done.stampMs());
    }
}
