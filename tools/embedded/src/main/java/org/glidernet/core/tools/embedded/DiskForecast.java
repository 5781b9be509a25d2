package org.glidernet.core.tools.embedded;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.glidernet.core.runtime.telemetry.Notices;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works out when the disk will be full, from how much the data has grown in the last day, and tells the operator. */
final class DiskForecast {
    private static final Logger LOG = LoggerFactory.getLogger(DiskForecast.class);
    private static final long DAY_MS = Duration.ofDays(1).toMillis();
    private static final long SAMPLE_EVERY_MS = Duration.ofMinutes(10).toMillis();
    private static final long TELL_AFTER_MS = Duration.ofMinutes(1).toMillis();
    // At first the data grows faster than it will, since nothing has been compacted yet.
    private static final long TRUST_AFTER_MS = Duration.ofHours(1).toMillis();
    // A warning is logged each time that the days fall below one of these.
    private static final NavigableMap<Double, String> WARN_BELOW =
            new TreeMap<>(Map.of(7.0, "a week", 3.0, "3 days", 1.0, "a day", 1 / 24.0, "an hour"));

    private record Sample(long atMs, long bytes) {}

    private final Notices notices;
    private final Deque<Sample> samples = new ArrayDeque<>();
    private long tellAtMs;
    private volatile double daysLeft = Double.NaN;

    DiskForecast(Notices notices) {
        this.notices = notices;
    }

    /** Infinite if the disk will never be full, and NaN until there are two samples. Any thread may ask. */
    double daysLeft() {
        return daysLeft;
    }

    /**
     * @param roomBytes how much more the disk takes
     * @param capped whether the data will stop growing before that
     */
    void add(long nowMs, long dataBytes, long roomBytes, boolean capped) {
        if (samples.isEmpty()) {
            tellAtMs = nowMs + TELL_AFTER_MS;
        }
        if (samples.isEmpty() || nowMs - samples.getLast().atMs() >= SAMPLE_EVERY_MS) {
            samples.add(new Sample(nowMs, dataBytes));
        }
        samples.removeIf(old -> nowMs - old.atMs() > DAY_MS);
        long measuredMs = nowMs - samples.element().atMs();
        if (measuredMs > 0) {
            double bytesADay = (double) (dataBytes - samples.element().bytes()) * DAY_MS / measuredMs;
            daysLeft = capped || bytesADay <= 0 ? Double.POSITIVE_INFINITY : Math.max(0, roomBytes) / bytesADay;
            tell(nowMs, measuredMs, bytesADay);
        }
    }

    private void tell(long nowMs, long measuredMs, double bytesADay) {
        if (nowMs >= tellAtMs && Double.isFinite(daysLeft)) {
            tellAtMs = nowMs + DAY_MS;
            LOG.info(
                    "data.dir: the data grows by {} MB a day, so its disk has room for {} days",
                    Math.round(bytesADay / (1 << 20)),
                    String.format(Locale.ROOT, "%.1f", daysLeft));
        }
        Map.Entry<Double, String> within = WARN_BELOW.higherEntry(daysLeft);
        if (within != null && measuredMs >= (daysLeft < 1 ? TELL_AFTER_MS : TRUST_AFTER_MS)) {
            notices.raise(
                    "disk",
                    "the disk will be full within " + within.getValue()
                            + " at today's growth; make room in data.dir, set data.max-size, or shorten topics.retention");
        }
    }
}
