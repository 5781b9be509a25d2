package org.glidernet.core.console.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.glidernet.core.domain.coverage.HourlySums;
import org.glidernet.core.domain.coverage.Hours;
import org.glidernet.core.domain.coverage.Subtotal;
import org.glidernet.core.domain.coverage.Tally;
import org.jspecify.annotations.Nullable;

/**
 * The stations' coverage of the last 24 hours. If that is too much for the heap, the stations with the fewest hours go
 * first, so that a flood of new names costs the others nothing. Only then do the oldest hours go. Thread-safe.
 */
public final class RecentCoverage {

    /** A station's figures over all the hours that are kept. */
    record Totals(
            long receptions,
            long exclusiveReceptions,
            @Nullable Integer rangeM) {}

    private static final Totals NOTHING = new Totals(0, 0, null);

    /** {@code wholeFrom} is the first hour of which nothing can have been dropped. */
    private record Kept(HourlySums sums, Instant wholeFrom) {}

    private final long mostBytes;
    private final int alwaysKept;
    // In the order in which they came.
    private final Map<String, Kept> stations = new LinkedHashMap<>();
    // The list of stations asks for all of them every few seconds, and they change less often.
    private final Map<String, Totals> totals = new HashMap<>();
    private Instant keptFrom = Instant.EPOCH;
    // The end of the newest hour in which any station has been dropped.
    private Instant droppedUpTo = Instant.EPOCH;
    private Instant newestHour = Instant.EPOCH;
    private long bytes;

    /** So many stations are {@code alwaysKept}, at the cost of their oldest hours. */
    RecentCoverage(long mostBytes, int alwaysKept) {
        this.mostBytes = mostBytes;
        this.alwaysKept = alwaysKept;
    }

    synchronized void add(Subtotal record) {
        Instant hour = record.of().start();
        if (!hour.isBefore(keptFrom)) {
            newestHour = hour.isAfter(newestHour) ? hour : newestHour;
            bytes += stations.computeIfAbsent(record.of().station(), name -> new Kept(new HourlySums(), droppedUpTo))
                    .sums()
                    .add(record);
            totals.remove(record.of().station());
        }
        if (bytes > mostBytes && stations.size() > alwaysKept) {
            dropNewcomers();
        }
        while (bytes > mostBytes) {
            keepFrom(keptFrom.plus(1, ChronoUnit.HOURS));
        }
    }

    /** Frees a tenth of the room if it can, so that it is not needed again at once. */
    private void dropNewcomers() {
        List<Map.Entry<String, Kept>> ranked = new ArrayList<>(stations.size());
        stations.forEach((name, kept) -> ranked.add(Map.entry(name, kept)));
        ranked.sort(Comparator.comparingInt(one -> -one.getValue().sums().hours()));
        droppedUpTo = newestHour.plus(1, ChronoUnit.HOURS);
        for (int i = ranked.size() - 1; i >= alwaysKept && bytes > mostBytes - mostBytes / 10; i--) {
            bytes -= ranked.get(i).getValue().sums().removeBefore(droppedUpTo);
            stations.remove(ranked.get(i).getKey());
            totals.remove(ranked.get(i).getKey());
        }
    }

    synchronized void expire(long nowMs) {
        keepFrom(requireNonNull(
                Hours.dayBefore(null, Instant.ofEpochMilli(nowMs)).from()));
    }

    private void keepFrom(Instant hour) {
        if (hour.isAfter(keptFrom)) {
            keptFrom = hour;
            stations.values().forEach(kept -> bytes -= kept.sums().removeBefore(hour));
            stations.values().removeIf(kept -> kept.sums().isEmpty());
            totals.clear();
        }
    }

    /**
     * By the start of each hour in which the station heard something. Null if the period starts before what is kept.
     */
    public synchronized @Nullable SortedMap<Instant, Tally> of(String station, Hours period) {
        Kept kept = requireNonNullElse(stations.get(station), new Kept(new HourlySums(), droppedUpTo));
        if (period.from() == null
                || period.from().isBefore(keptFrom)
                || period.from().isBefore(kept.wholeFrom())) {
            return null;
        }
        return kept.sums().within(period);
    }

    synchronized Totals totalsOf(String station) {
        Kept kept = stations.get(station);
        return kept == null
                ? NOTHING
                : totals.computeIfAbsent(station, name -> {
                    Tally all =
                            Tally.sum(kept.sums().within(new Hours(null, null)).values());
                    return new Totals(all.receptions(), all.exclusiveReceptions(), all.rangeM());
                });
    }
}
