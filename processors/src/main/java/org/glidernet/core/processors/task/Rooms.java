package org.glidernet.core.processors.task;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glidernet.core.domain.capacity.Capacity;
import org.glidernet.core.domain.capacity.CapacityLimit;
import org.glidernet.core.domain.capacity.Intake;
import org.glidernet.core.domain.capacity.Room;
import org.glidernet.core.domain.store.Lifetimes;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.telemetry.Meters;

/** The rooms of one process: each task's own, and those that its tasks share. Thread-safe. */
public final class Rooms {

    private final Capacity ofATask;
    private final Duration kept;
    private final BooleanSupplier heapIsTight;
    private final Map<CapacityLimit, Room> shared = new EnumMap<>(CapacityLimit.class);
    private final Map<CapacityLimit, Runnable> reports = new EnumMap<>(CapacityLimit.class);
    private final Set<Map<CapacityLimit, Room>> inUse = ConcurrentHashMap.newKeySet();

    public Rooms(Capacity capacity, int partitions, Settings settings, BooleanSupplier heapIsTight, Meters meters) {

        this.heapIsTight = heapIsTight;
        ofATask = capacity.part(partitions);
        kept = new Lifetimes(settings.get(Keys.EVENTS_TIMEOUT)).longest();
        Stream.of(CapacityLimit.PATH_NAMES, CapacityLimit.LONG_COMMENTS)
                .forEach(limit -> shared.put(limit, new Room(limit.in(capacity), kept)));
        for (CapacityLimit limit : CapacityLimit.values()) {
            Counter refusals = meters.limitReached(limit.label());
            String notice = limit.explain(capacity);
            reports.put(limit, () -> {
                refusals.increment();
                meters.notices().raise(limit.name(), notice);
            });
            meters.capacityUsed(limit.label(), () -> fullest(limit));
        }
    }

    Capacity ofATask() {
        return ofATask;
    }

    /** A task's rooms, with the objects that its stores have and when each was last heard. {@link #close} them. */
    Map<CapacityLimit, Room> open(Map<String, Long> storedAtMs) {
        Map<Boolean, Map<String, Long>> areStations = storedAtMs.entrySet().stream()
                .collect(Collectors.partitioningBy(
                        one -> one.getKey().startsWith("station:"),
                        Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        Map<CapacityLimit, Room> rooms = new EnumMap<>(shared);
        for (CapacityLimit limit : List.of(CapacityLimit.AIRCRAFT, CapacityLimit.STATIONS)) {
            Room room = new Room(limit.in(ofATask), kept);
            room.restore(requireNonNull(areStations.get(limit == CapacityLimit.STATIONS)));
            rooms.put(limit, room);
        }
        inUse.add(rooms);
        return rooms;
    }

    Intake intake(Map<CapacityLimit, Room> rooms, Predicate<String> hasSite) {
        return new Intake(
                limit -> requireNonNull(rooms.get(limit)),
                hasSite,
                heapIsTight,
                limit -> requireNonNull(reports.get(limit)).run());
    }

    void close(Map<CapacityLimit, Room> rooms) {
        inUse.remove(rooms);
    }

    private double fullest(CapacityLimit limit) {
        return inUse.stream()
                .mapToDouble(rooms -> requireNonNull(rooms.get(limit)).fullness())
                .max()
                .orElse(0);
    }
}
