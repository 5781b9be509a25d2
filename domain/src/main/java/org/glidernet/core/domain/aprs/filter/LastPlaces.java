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

    private record Entry(Place place, long atMs) {}

    // In the order of their last updates.
    private final Map<String, Entry> byName = new LinkedHashMap<>();

    /** Notes the line's position, or looks up its sender's last if it has none. */
    public synchronized LocatedLine locate(AprsLine line, long nowMs) {
        Place own = line.content().place();
        if (own == null) {
            return new LocatedLine(line, find(line.subject(), nowMs));
        }
        byName.remove(line.subject());
        byName.put(line.subject(), new Entry(own, nowMs));
        if (byName.size() > MOST) {
            byName.remove(byName.keySet().iterator().next());
        }
        return new LocatedLine(line, own);
    }

    public synchronized @Nullable Place find(String name, long nowMs) {
        Entry entry = byName.get(name);
        return entry == null || nowMs - entry.atMs() > KEPT.toMillis() ? null : entry.place();
    }

    public synchronized void retain(Predicate<String> wantedName) {
        byName.keySet().removeIf(wantedName.negate());
    }
}
