package org.glidernet.core.console.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import org.glidernet.core.domain.coverage.HourlySums;
import org.glidernet.core.domain.coverage.Hours;
import org.glidernet.core.domain.coverage.Subtotal;
import org.glidernet.core.domain.coverage.Tally;
import org.jspecify.annotations.Nullable;

/**
 * Every station's coverage of the last 24 hours. If that is too much for the heap, the oldest hours go. Thread-safe.
 */
public final class RecentCoverage {
    public static final long MOST_BYTES = 96L << 20;

    /** A station's figures over all the hours that are kept. */
    record Totals(
            long receptions,
            long exclusiveReceptions,
            @Nullable Integer rangeM) {}

    private static final Totals NOTHING = new Totals(0, 0, null);

    private final Map<String, HourlySums> stations = new HashMap<>();
    // The list of stations asks for all of them every few seconds, and they change less often.
    private final Map<String, Totals> totals = new HashMap<>();
    private Instant keptFrom = Instant.EPOCH;
    private long bytes;

    synchronized void add(Subtotal record) {
        if (!record.of().start().isBefore(keptFrom)) {
            bytes += stations.computeIfAbsent(record.of().station(), name -> new HourlySums())
                    .add(record);
            totals.remove(record.of().station());
        }
        while (bytes > MOST_BYTES) {
            keepFrom(keptFrom.plus(1, ChronoUnit.HOURS));
        }
    }

    synchronized void expire(long nowMs) {
        keepFrom(requireNonNull(
                Hours.dayBefore(null, Instant.ofEpochMilli(nowMs)).from()));
    }

    private void keepFrom(Instant hour) {
        if (hour.isAfter(keptFrom)) {
            keptFrom = hour;
            stations.values().forEach(sums -> bytes -= sums.removeBefore(hour));
            stations.values().removeIf(HourlySums::isEmpty);
            totals.clear();
        }
    }

    /**
     * By the start of each hour in which the station heard something. Null if the period starts before what is kept.
     */
    public synchronized @Nullable SortedMap<Instant, Tally> of(String station, Hours period) {
        if (period.from() == null || period.from().isBefore(keptFrom)) {
            return null;
        }
        return requireNonNullElseGet(stations.get(station), HourlySums::new).within(period);
    }

    synchronized Totals totalsOf(String station) {
        HourlySums sums = stations.get(station);
        return sums == null
                ? NOTHING
                : totals.computeIfAbsent(station, name -> {
                    Tally all = Tally.sum(sums.within(new Hours(null, null)).values());
                    return new Totals(all.receptions(), all.exclusiveReceptions(), all.rangeM());
                });
    }
}
