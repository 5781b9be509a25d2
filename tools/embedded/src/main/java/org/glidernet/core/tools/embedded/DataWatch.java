package org.glidernet.core.tools.embedded;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.glidernet.core.runtime.config.ArchivePath;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.runtime.telemetry.Notices;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Measures the embedded Kafka's data from time to time, for the {@link DiskForecast} and the {@link SizeCap}. */
final class DataWatch {
    private static final Logger LOG = LoggerFactory.getLogger(DataWatch.class);
    private static final Duration PAUSE = Duration.ofSeconds(5);
    // Years of history are many files, and listing them is to take only a small part of the time.
    private static final int PAUSE_PER_LISTING_TIME = 50;

    private final Path folder;
    private final ArchivePath archive;
    private final KafkaClients kafka;
    private final @Nullable Long mostBytes;
    private final DiskForecast forecast;
    private final Notices notices;

    DataWatch(Settings settings, Meters meters) {
        folder = settings.get(Keys.DATA_DIR);
        archive = ArchivePath.of(settings);
        kafka = new KafkaClients(settings);
        mostBytes = settings.find(Keys.DATA_MAX_SIZE);
        notices = meters.notices();
        forecast = new DiskForecast(notices);
        meters.diskDaysLeft(forecast::daysLeft);
    }

    void runUntil(StopSignal stop) {
        SizeCap cap = mostBytes == null ? null : new SizeCap(mostBytes, notices);
        try (Admin admin = cap == null ? null : kafka.admin()) {
            Duration pause = PAUSE;
            while (!stop.await(pause)) {
                long startNanos = System.nanoTime();
                DataFolder data = DataFolder.read(folder, archive);
                pause = Duration.ofNanos(Math.max(
                        PAUSE.toNanos(),
                        Math.min(
                                Duration.ofMinutes(1).toNanos(),
                                (System.nanoTime() - startNanos) * PAUSE_PER_LISTING_TIME)));
                long roomBytes = DiskWatch.roomBytes(folder);
                boolean holds = cap != null && admin != null && enforce(cap, data, admin);
                forecast.add(
                        startNanos / 1_000_000,
                        data.recordBytes() + data.archiveBytes(),
                        roomBytes,
                        holds && data.archiveBytes() == 0 && requireNonNull(mostBytes) - data.bytes() < roomBytes);
            }
        }
    }

    private static boolean enforce(SizeCap cap, DataFolder data, Admin admin) {
        try {
            return cap.enforce(data, admin, System.currentTimeMillis());
        } catch (KafkaException e) {
            LOG.warn("cannot drop the oldest history for data.max-size, and will try again", e);
            return false;
        }
    }
}
