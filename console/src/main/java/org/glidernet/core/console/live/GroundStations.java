package org.glidernet.core.console.live;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** The stations heard in the last day. A flood of new names does not push out those that were there. Thread-safe. */
public final class GroundStations {
    static final Duration KEPT = Duration.ofHours(24);
    private static final long HOUR_MS = Duration.ofHours(1).toMillis();

    private final int most;
    // In the order in which they came.
    private final Map<String, GroundStation> byName = new LinkedHashMap<>();
    // Those from which no message has been accepted, the least recent first. The pipeline does not limit these.
    private final Set<String> onlyRejected = new LinkedHashSet<>();
    private final RecentCoverage coverage;

    private final Predicate<String> hidden;

    /** A station with a {@code hidden} name is kept, and left out of every answer. */
    GroundStations(int most, RecentCoverage coverage, Predicate<String> hidden) {
        this.most = most;
        this.hidden = hidden;
        this.coverage = coverage;
    }

    /** Throws {@link InvalidMessageException} if the name is not a valid station name. */
    synchronized GroundStation findOrAdd(String name) {
        onlyRejected.remove(name);
        return byNameOrNew(name);
    }

    /** As {@link #findOrAdd}, for the sender of a message that was rejected. */
    synchronized GroundStation findOrAddRejected(String name) {
        if (onlyRejected.remove(name) || !byName.containsKey(name)) {
            onlyRejected.add(name);
        }
        if (onlyRejected.size() > most / 20) {
            drop(onlyRejected.iterator().next());
        }
        return byNameOrNew(name);
    }

    private GroundStation byNameOrNew(String name) {
        GroundStation station = byName.get(name);
        if (station == null) {
            station = new GroundStation(new ObjectId.Station(name), coverage);
            if (byName.size() >= most) {
                makeRoom();
            }
            byName.put(name, station);
        }
        return station;
    }

    /** Drops a tenth: first those that have been silent for longer than they were known, and then the latest to come. */
    private void makeRoom() {
        List<GroundStation> latestFirst = new ArrayList<>(byName.values());
        Collections.reverse(latestFirst);
        long nowMs =
                latestFirst.stream().mapToLong(GroundStation::heardMs).max().orElse(0);
        Stream<GroundStation> gone =
                byName.values().stream().filter(one -> nowMs - one.heardMs() > Math.max(HOUR_MS, one.knownForMs()));
        Stream.concat(gone, latestFirst.stream())
                .distinct()
                .limit(most / 10)
                .toList()
                .forEach(one -> drop(one.name()));
    }

    private void drop(String name) {
        byName.remove(name);
        onlyRejected.remove(name);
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
        onlyRejected.retainAll(byName.keySet());
    }
}
