package org.glidernet.core.tools.history.replay;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.glidernet.core.domain.message.HistoryRows;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.storage.sort.DiskSort;
import org.glidernet.core.tools.history.HistoryJob;
import org.glidernet.core.tools.history.StoredHistory;
import org.glidernet.core.tools.history.TopicScan;
import org.jspecify.annotations.Nullable;

/**
 * The selected messages of the feed and of the archive, in the order of their own times. All are sorted before any is
 * given, because one can be written to the feed hours after newer ones.
 */
final class SortedMessages implements Closeable {
    // An entry's name. In each second the feed's come first, so that the archive's copies of them can be left out.
    private static final String FROM_FEED = "";
    private static final String FROM_ARCHIVE = "archive";

    private final HistoryJob job;
    private final StoredHistory history;
    private final DiskSort sorted = new DiskSort();
    private final Set<List<?>> givenInThisSecond = new HashSet<>();
    private final long versionOfSorted;
    private long total;
    private long taken;
    private long firstS = Long.MAX_VALUE;
    private long lastS = Long.MIN_VALUE;
    private long secondS;

    SortedMessages(HistoryJob job, StoredHistory history) {
        this.job = job;
        this.history = history;
        versionOfSorted = history.optOuts().version();
    }

    /** {@code check} is given the time of each selected message, and may throw. */
    void collect(LongConsumer check) throws IOException {
        if (history.hasKafka()) {
            collectFeed(check);
        }
        history.archivedMessages(
                job.selection(),
                row -> add(
                        HistoryRows.message(row),
                        null,
                        FROM_ARCHIVE,
                        row.getReceivedAt().toEpochMilli(),
                        check),
                row -> add(
                        HistoryRows.message(row),
                        null,
                        FROM_ARCHIVE,
                        row.getReceivedAt().toEpochMilli(),
                        check));
    }

    private void collectFeed(LongConsumer check) throws IOException {
        try (TopicScan scan =
                new TopicScan(job, job.topic(Topics.FEED), TopicScan.Stamps.ofMessages(job.selection()))) {
            if (history.hasArchive()) {
                scan.skipArchived(Map.of());
            } else {
                scan.warnIfPastRetention();
            }
            scan.run(record -> {
                Message published = MessageCodec.decode(record.value());
                Message allowed = history.optOuts().apply(published, record.timestamp());
                return allowed != null
                        && add(
                                allowed,
                                allowed.equals(published) ? record.value() : null,
                                FROM_FEED,
                                record.timestamp(),
                                check);
            });
        }
    }

    private boolean add(Message message, byte @Nullable [] bytes, String origin, long stampMs, LongConsumer check) {
        if (!(message.body() instanceof Timed body) || !isSelected(message, body)) {
            return false;
        }
        check.accept(body.time());
        sorted.add(body.time(), origin, stampMs, bytes != null ? bytes : MessageCodec.encode(message));
        firstS = Math.min(firstS, body.time());
        lastS = Math.max(lastS, body.time());
        total++;
        return true;
    }

    private boolean isSelected(Message message, Timed body) {
        ObjectId.Station receiver = message.receiver();
        Coordinates place = body instanceof AircraftPosition fix ? fix.coordinates() : null;
        if (message.source() instanceof ObjectId.Station station) {
            receiver = station;
            place = body instanceof StationPosition site ? site.coordinates() : history.siteOf(station);
        }
        return job.selection().covers(Instant.ofEpochSecond(body.time()))
                && job.selection().matches(message.source().key(), receiver == null ? null : receiver.name(), place);
    }

    /** For a progress bar. It and {@link #taken} count the copies too. */
    long total() {
        return total;
    }

    long taken() {
        return taken;
    }

    long firstS() {
        return firstS;
    }

    long lastS() {
        return lastS;
    }

    /** An entry's {@code major} is its message's time. Null after the last. */
    DiskSort.@Nullable Entry next() {
        for (DiskSort.Entry entry = sorted.next(); entry != null; entry = sorted.next()) {
            taken++;
            if (!history.hasArchive() || isNew(entry)) {
                return entry;
            }
        }
        return null;
    }

    private boolean isNew(DiskSort.Entry entry) {
        if (entry.major() != secondS) {
            secondS = entry.major();
            givenInThisSecond.clear();
        }
        Message message = MessageCodec.decode(entry.bytes());
        List<?> identity = message.source() instanceof ObjectId.Station
                ? Arrays.asList(message.source(), message.type(), ((Timed) message.body()).comment())
                : List.of(message.source());
        if (entry.name().equals(FROM_FEED)) {
            givenInThisSecond.add(identity);
            return true;
        }
        return !givenInThisSecond.contains(identity);
    }

    /**
     * Applies the opt-outs that have come since the sorting, and returns null if the message must now be left out. One that
     * has just become anonymous is filtered again, or filtering by the aircraft's real address would reveal its pseudonym.
     */
    byte @Nullable [] stillAllowed(DiskSort.Entry entry) {
        if (history.optOuts().version() == versionOfSorted) {
            return entry.bytes();
        }
        Message before = MessageCodec.decode(entry.bytes());
        Message allowed = history.optOuts().apply(before, entry.minor());
        if (before.equals(allowed)) {
            return entry.bytes();
        }
        return allowed != null && isSelected(allowed, (Timed) allowed.body()) ? MessageCodec.encode(allowed) : null;
    }

    @Override
    public void close() throws IOException {
        sorted.close();
    }
}
