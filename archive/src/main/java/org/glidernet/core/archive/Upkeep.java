package org.glidernet.core.archive;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.archive.Erasure;
import org.glidernet.core.domain.delay.Delays;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.storage.archive.Archive;
import org.glidernet.core.storage.archive.Day;
import org.glidernet.core.storage.archive.DayChanges;
import org.glidernet.core.storage.archive.Marks;
import org.glidernet.core.storage.files.Storage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes old days, erases opt-outs and merges finished days, while this instance is the keeper. */
final class Upkeep {
    private static final Logger LOG = LoggerFactory.getLogger(Upkeep.class);
    private static final Duration TICK = Duration.ofMillis(500);
    // Files from other instances and from imports are checked against the opt-outs this often.
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(45);
    // By then validation takes no more positions of the day, and the last delayed one has been published.
    private static final Duration FINISHED_AFTER =
            Duration.ofDays(1).plusSeconds(Admission.STALE_AFTER_S).plus(Delays.LONGEST);
    private static final Duration SWEEP_EVERY = Duration.ofMinutes(10);
    private static final Duration RETRY_MERGE_AFTER = Duration.ofMinutes(5);
    private static final Duration GAP_IS_NEWS_FOR = Duration.ofDays(1);

    private record Failure(Instant at, Exception cause) {}

    private final Map<List<Storage.Item>, Failure> failedMerges = new HashMap<>();
    private final ServiceContext context;
    private final Archive archive;
    private final CurrentErasure erasure;
    private final Copier copier;
    private final Troubles troubles;
    private final ErasurePass erasing;
    private final Duration pause;
    // The files of each finished day that was not merged at the last look. Null before the first.
    private @Nullable Map<String, List<Storage.Item>> unmerged;
    private Instant sweptAt = Instant.MIN;
    private volatile double bytes = Double.NaN;
    private boolean failed;

    Upkeep(ServiceContext context, Archive archive, CurrentErasure erasure, Copier copier) {
        this.context = context;
        this.archive = archive;
        this.erasure = erasure;
        this.copier = copier;
        troubles = new Troubles(
                archive,
                context.meters(),
                "upkeep",
                "the archive cannot be merged, or cleared of opt-outs and old days; the log says why");
        erasing = new ErasurePass(context.meters().notices(), this::report);
        pause = Collections.min(List.of(context.settings().get(Keys.ARCHIVE_INTERVAL), LONGEST_PAUSE));
        context.meters()
                .archiveUpkeep(
                        () -> copier.isKeeper() ? bytes : Double.NaN,
                        () -> copier.isKeeper() ? erasing.filesLeft() : 0);
    }

    void runUntil(StopSignal stop) {
        long dueNanos = System.nanoTime();
        long version = erasure.version();
        boolean caughtUp = false;
        while (!stop.await(TICK)) {
            if (!copier.isKeeper()) {
                unmerged = null;
                dueNanos = System.nanoTime();
            } else if (System.nanoTime() - dueNanos >= 0
                    || version != erasure.version()
                    || caughtUp != copier.hasCaughtUp()) {
                version = erasure.version();
                caughtUp = copier.hasCaughtUp();
                long begunWith = version;
                pass(() -> stop.isRaised() || !copier.isKeeper() || erasure.version() != begunWith);
                dueNanos = System.nanoTime() + pause.toNanos();
            }
        }
    }

    private void pass(BooleanSupplier interrupted) {
        failed = false;
        try {
            Instant now = context.clock().instant();
            announceGaps(now);
            List<Day<?>> days = deleteOld(archive.allDays(), now);
            bytes = (double) days.stream()
                    .flatMap(day -> day.files().stream())
                    .mapToLong(Storage.Item::bytes)
                    .sum();
            Erasure rules = erasure.get();
            if (rules != null && erasing.run(days, rules, interrupted)) {
                days = archive.allDays();
            }
            if (copier.hasCaughtUp()) {
                mergeFinished(days, now, interrupted);
            }
            if (sweptAt.isBefore(now.minus(SWEEP_EVERY))) {
                sweptAt = now;
                archive.sweep(now);
            }
        } catch (IOException | RuntimeException e) {
            report(e);
        }
        if (!failed) {
            troubles.clear();
        }
    }

    /** Another process has changed a file that is gone, and the next pass sees what became of it. */
    private void report(Exception failure) {
        if (!(failure instanceof Storage.GoneException)) {
            failed = true;
            troubles.report(failure);
        }
    }

    private void announceGaps(Instant now) throws IOException {
        Instant found = archive.marks().lastGapFound();
        if (found != null && found.isAfter(now.minus(GAP_IS_NEWS_FOR))) {
            Map<String, Marks.Gap> newest = new TreeMap<>();
            archive.marks().gaps().forEach(gap -> newest.put(gap.table(), gap));
            newest.forEach((table, gap) -> context.meters().notices().raise("archive-gap-" + table, gap.toString()));
        }
    }

    /** Returns the days that stay. */
    private List<Day<?>> deleteOld(List<Day<?>> days, Instant now) {
        Duration age = context.settings().find(Keys.ARCHIVE_MAX_AGE);
        LocalDate first = age == null ? LocalDate.MIN : LocalDate.ofInstant(now.minus(age), ZoneOffset.UTC);
        for (Day<?> day : days) {
            try {
                if (day.date().isBefore(first) && !day.files().isEmpty()) {
                    archive.marks().raiseDeletedBefore(first);
                    DayChanges.delete(day);
                    LOG.info("deleted {} from the archive, as archive.max-age says", day);
                }
            } catch (IOException e) {
                report(e);
            }
        }
        return days.stream().filter(day -> !day.date().isBefore(first)).toList();
    }

    /** A day that is still gaining files, as in a backlog, would be merged again and again. So it waits until it is quiet. */
    private void mergeFinished(List<Day<?>> days, Instant now, BooleanSupplier interrupted) {
        Map<String, List<Storage.Item>> before = unmerged;
        Map<String, List<Storage.Item>> seen = new HashMap<>();
        long untilNanos = System.nanoTime() + LONGEST_PAUSE.toNanos();
        for (Day<?> day : days) {
            if (day.isMerged() || day.start().plus(FINISHED_AFTER).isAfter(now)) {
                continue;
            }
            seen.put(day.toString(), day.items());
            boolean quiet = before == null || day.items().equals(before.get(day.toString()));
            if (quiet && !interrupted.getAsBoolean() && System.nanoTime() - untilNanos < 0) {
                merge(day, now, interrupted);
            }
        }
        unmerged = seen;
        failedMerges.keySet().retainAll(seen.values());
    }

    /** It gives way to a new opt-out. One that has failed is not tried again soon, unless the day's files change. */
    private <T extends IndexedRecord> void merge(Day<T> day, Instant now, BooleanSupplier interrupted) {
        Failure earlier = failedMerges.get(day.items());
        if (earlier != null && earlier.at().plus(RETRY_MERGE_AFTER).isAfter(now)) {
            report(earlier.cause());
            return;
        }
        try {
            DayChanges.merge(
                    new Day<>(archive.calledOffWhen(interrupted), day.table(), day.date(), day.items()), () -> null);
            LOG.debug("merged the {} files of {}", day.files().size(), day);
        } catch (java.util.concurrent.CancellationException e) {
            LOG.debug("the merge of {} was called off", day);
        } catch (IOException | RuntimeException e) {
            failedMerges.put(day.items(), new Failure(now, e));
            report(e);
        }
    }
}
