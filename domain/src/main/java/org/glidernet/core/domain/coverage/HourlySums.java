package org.glidernet.core.domain.coverage;

import java.time.Instant;
import java.util.SortedMap;
import java.util.TreeMap;

/** One station's {@link CoverageSum} for each hour. Not thread-safe. */
public final class HourlySums {
    private final SortedMap<Instant, CoverageSum> hours = new TreeMap<>();

    /** Returns by about how many bytes that has made it grow. */
    public long add(Subtotal record) {
        CoverageSum sum = hours.get(record.of().start());
        long before = sum == null ? 0 : sum.heapBytes();
        if (sum == null) {
            sum = new CoverageSum();
            hours.put(record.of().start(), sum);
        }
        sum.add(record);
        return sum.heapBytes() - before;
    }

    /** Returns about how many bytes that has freed. */
    public long removeBefore(Instant hour) {
        SortedMap<Instant, CoverageSum> old = hours.headMap(hour);
        long bytes = old.values().stream().mapToLong(CoverageSum::heapBytes).sum();
        old.clear();
        return bytes;
    }

    /** In how many hours the station has heard something. */
    public int hours() {
        return hours.size();
    }

    public boolean isEmpty() {
        return hours.isEmpty();
    }

    /** By the start of each hour. */
    public SortedMap<Instant, Tally> within(Hours period) {
        SortedMap<Instant, Tally> tallies = new TreeMap<>();
        hours.forEach((hour, sum) -> {
            if (period.contains(hour)) {
                tallies.put(hour, sum.total());
            }
        });
        return tallies;
    }
}
