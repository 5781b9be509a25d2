package org.glidernet.core.domain.aprs.filter;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.Place;
import org.jspecify.annotations.Nullable;

/** The last published position of each sender and object. When it is full, the stalest is dropped. Thread-safe. */
public final class LastPlaces {
    static final int MOST = 100_000;
    static final Duration KEPT = Duration.ofHours(24);

    // An entry keeps its place in the order for this long, since moving it costs more than all the rest.
    private static final long REORDER_AFTER_MS = 60_000;

    /** It changes in place, so that the garbage collector has nothing new to keep for each line. */
    private static final class Entry {
        private double latitudeDeg;
        private double longitudeDeg;
        private char symbolTable;
        private char symbol;
        private long atMs;
        private long orderedAtMs;

        void set(Place place, long nowMs) {
            latitudeDeg = place.latitudeDeg();
            longitudeDeg = place.longitudeDeg();
            symbolTable = place.symbolTable();
            symbol = place.symbol();
            atMs = nowMs;
        }
    }

    // In the order of their last updates, to within a minute.
    private final Map<String, Entry> byName = new LinkedHashMap<>();

    /** Notes the line's position, or looks up its sender's last if it has none. */
    public synchronized LocatedLine locate(AprsLine line, long nowMs) {
        Place own = line.content().place();
        if (own == null) {
            return new LocatedLine(line, find(line.subject(), nowMs));
        }
        Entry entry = byName.get(line.subject());
        if (entry == null || nowMs - entry.orderedAtMs >= REORDER_AFTER_MS) {
            entry = new Entry();
            entry.orderedAtMs = nowMs;
            byName.remove(line.subject());
            byName.put(line.subject(), entry);
        }
        entry.set(own, nowMs);
        if (byName.size() > MOST) {
            byName.remove(byName.keySet().iterator().next());
        }
        return new LocatedLine(line, own);
    }

    public synchronized @Nullable Place find(String name, long nowMs) {
        Entry entry = byName.get(name);
        return entry == null || nowMs - entry.atMs > KEPT.toMillis()
                ? null
                : new Place(entry.latitudeDeg, entry.longitudeDeg, entry.symbolTable, entry.symbol);
    }

    public synchronized void retain(Predicate<String> wantedName) {
        byName.keySet().removeIf(wantedName.negate());
    }
}
