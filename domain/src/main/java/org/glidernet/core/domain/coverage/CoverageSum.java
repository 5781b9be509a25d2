package org.glidernet.core.domain.coverage;

import java.util.HashMap;
import java.util.Map;

/** Adds up records of {@code ogn.coverage}, which must come in each partition's order. Not thread-safe. */
public final class CoverageSum {
    private final Map<Long, Tally> open = new HashMap<>();
    private Tally closed = Tally.EMPTY;

    public void add(Subtotal record) {
        if (record.closed()) {
            open.remove(record.id());
            closed = closed.plus(record.tally());
        } else {
            open.put(record.id(), record.tally());
        }
    }

    public Tally total() {
        return open.values().stream().reduce(closed, Tally::plus);
    }

    /** About how much of the heap it takes. */
    long heapBytes() {
        return 200
                + closed.heapBytes()
                + open.values().stream().mapToLong(Tally::heapBytes).sum();
    }
}
