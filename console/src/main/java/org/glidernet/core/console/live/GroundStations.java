package org.glidernet.core.console.live;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** The stations heard in the last day. When it is full, the least recently used one is dropped. Thread-safe. */
public final class GroundStations {
    static final Duration KEPT = Duration.ofHours(24);
    public static final int MOST_STATIONS = 20_000;

    private final Map<String, GroundStation> byName = new LinkedHashMap<>(16, 0.75f, true);
    private final RecentCoverage coverage;

    private final Predicate<String> hidden;

    /** A station with a {@code hidden} name is kept, and left out of every answer. */
    GroundStations(RecentCoverage coverage, Predicate<String> hidden) {
        this.hidden = hidden;
        this.coverage = coverage;
    }

    /** Throws {@link InvalidMessageException} if the name is not a valid station name. */
    synchronized GroundStation findOrAdd(String name) {
        GroundStation station = byName.get(name);
        if (station == null) {
            station = new GroundStation(new ObjectId.Station(name), coverage);
            byName.put(name, station);
            if (byName.size() > MOST_STATIONS) {
                byName.remove(byName.keySet().iterator().next());
            }
        }
        return station;
    }

    public synchronized @Nullable GroundStation find(String name) {
        return hidden.test(name) ? null : byName.get(name);
    }

    public synchronized int size() {
        return byName.size();
    }

    public Stream<GroundStation> byName() {
        List<GroundStation> all;
        synchronized (this) {
            all = new ArrayList<>(byName.values());
        }
        return all.stream().filter(one -> !hidden.test(one.name())).sorted(Comparator.comparing(GroundStation::name));
    }

    synchronized void screen(PrivacyRules rules) {
        byName.keySet().removeIf(name -> !rules.mayName(name));
        byName.values().forEach(station -> station.screen(rules));
    }

    synchronized void expire(long nowMs) {
        byName.values().removeIf(station -> station.lastNewsMs() < nowMs - KEPT.toMillis());
    }
}
