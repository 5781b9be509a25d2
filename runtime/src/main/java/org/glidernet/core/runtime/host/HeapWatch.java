package org.glidernet.core.runtime.host;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.glidernet.core.domain.capacity.Capacity;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.telemetry.Notices;

/**
 * Watches how much of the heap outlives garbage collection. A JVM whose heap is nearly full does not run out of memory:
 * it collects without end, and serves nobody. So such a process is ended, with the cause named.
 */
public final class HeapWatch {
    static final Duration PERIOD = Duration.ofSeconds(1);

    private static final double TIGHT = 0.85;
    private static final Duration STALL = Duration.ofSeconds(20);
    private static final double STALLED_SHARE = 0.5;
    private static final Duration LOOK_AGAIN = Duration.ofMinutes(5);
    private static final String ADVICE =
            "raise it with -Xmx in JAVA_OPTS, or lower capacity.aircraft and capacity.stations";

    /** {@code live} is the part of the room for long-lived objects that the last collection left in use. */
    record Reading(long atMs, double live, long collectingMs) {}

    private final Notices notices;
    private final Runnable collect;
    // Those since the heap became tight, back to just over the length of a stall.
    private final Deque<Reading> readings = new ArrayDeque<>();
    private Reading lastChange = new Reading(0, 0, 0);
    private volatile boolean tight;

    HeapWatch(Notices notices, Runnable collect) {
        this.notices = notices;
        this.collect = collect;
    }

    /** What follows from this process's heap, unless the settings say otherwise. */
    public static Capacity capacity(Settings settings, boolean shared) {
        // The launcher says how much it has added for short-lived objects alone.
        long garbageBytes = Long.getLong("ogn.garbage-mb", 0) << 20;
        return Capacity.ofHeap(heapBytes() - garbageBytes, shared)
                .with(settings.find(Keys.CAPACITY_AIRCRAFT), settings.find(Keys.CAPACITY_STATIONS));
    }

    /** As it was given. {@link Runtime#maxMemory} is less, by an amount that changes while the process runs. */
    private static long heapBytes() {
        HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return options == null
                ? Runtime.getRuntime().maxMemory()
                : Long.parseLong(options.getVMOption("MaxHeapSize").getValue());
    }

    /** Whether the heap is so full that little more should be taken in. Any thread may ask. */
    public boolean isTight() {
        return tight;
    }

    static Reading read() {
        // Only the pool for long-lived objects has a usage threshold.
        double live = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(usage -> usage != null && usage.getMax() > 0)
                .mapToDouble(usage -> (double) usage.getUsed() / usage.getMax())
                .max()
                .orElse(0);
        long collectingMs = ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                .sum();
        return new Reading(System.nanoTime() / 1_000_000, live, collectingMs);
    }

    /** Throws a {@link CommandException} if the process is to end. */
    void check(Reading now) {
        tight = now.live() >= TIGHT;
        if (!tight) {
            readings.clear();
            return;
        }
        notices.raise("heap", "the heap is nearly full, so few new aircraft and stations are taken in; " + ADVICE);
        if (now.live() != lastChange.live()) {
            lastChange = now;
        } else if (now.atMs() - lastChange.atMs() >= LOOK_AGAIN.toMillis()) {
            // Only a collection shows that memory has been freed, and a quiet process may have none for hours.
            lastChange = now;
            collect.run();
        }
        readings.add(now);
        while (now.atMs() - readings.element().atMs() >= STALL.toMillis()) {
            Reading then = readings.remove();
            if (now.collectingMs() - then.collectingMs() > STALLED_SHARE * (now.atMs() - then.atMs())) {
                throw CommandException.failed("the heap of " + (heapBytes() >> 20)
                        + " MB is full, and collecting garbage takes most of the time; " + ADVICE);
            }
        }
    }
}
