package org.glidernet.core.archive;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.glidernet.core.domain.archive.Erasure;
import org.glidernet.core.runtime.telemetry.Notices;
import org.glidernet.core.storage.archive.Day;
import org.glidernet.core.storage.archive.Eraser;
import org.glidernet.core.storage.files.Storage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks each file against the opt-outs once, and all of them again when there is a new one. */
final class ErasurePass {
    private static final Logger LOG = LoggerFactory.getLogger(ErasurePass.class);
    private static final String NOTICE = "archive-erasing";
    private static final Duration REPORT_EVERY = Duration.ofSeconds(10);

    private final Notices notices;
    private final Consumer<Exception> failures;
    // The files that have been checked against the rules in "applied".
    private final Set<Storage.Item> checked = new HashSet<>();
    private @Nullable Erasure applied;
    private final AtomicInteger filesLeft = new AtomicInteger();

    ErasurePass(Notices notices, Consumer<Exception> failures) {
        this.notices = notices;
        this.failures = failures;
    }

    int filesLeft() {
        return filesLeft.get();
    }

    /** Returns whether it has changed a file. One that fails costs no other, and is tried again in the next pass. */
    boolean run(List<Day<?>> days, Erasure rules, BooleanSupplier interrupted) {
        if (applied == null || !rules.isWithin(applied)) {
            checked.clear();
        }
        applied = rules;
        Set<Storage.Item> all =
                days.stream().flatMap(day -> day.files().stream()).collect(Collectors.toSet());
        checked.retainAll(all);
        filesLeft.set(all.size() - checked.size());
        Eraser eraser = new Eraser(rules);
        long rows = 0;
        long reportNanos = System.nanoTime() + REPORT_EVERY.toNanos();
        for (Day<?> day : days) {
            for (Storage.Item file : day.files()) {
                if (!checked.contains(file) && !interrupted.getAsBoolean()) {
                    rows += clean(eraser, day, file);
                }
                if (System.nanoTime() - reportNanos > 0) {
                    reportNanos = System.nanoTime() + REPORT_EVERY.toNanos();
                    notices.raise(
                            NOTICE,
                            String.format(
                                    Locale.ROOT,
                                    "opt-outs are being erased from the archive: %,d of %,d files are done",
                                    checked.size(),
                                    all.size()));
                }
            }
        }
        notices.withdraw(NOTICE);
        if (rows > 0) {
            LOG.info("opt-outs have removed or changed {} rows of the archive", rows);
        }
        return rows > 0;
    }

    private long clean(Eraser eraser, Day<?> day, Storage.Item file) {
        try {
            long rows = eraser.clean(day, file);
            checked.add(file);
            filesLeft.decrementAndGet();
            return rows;
        } catch (IOException | RuntimeException e) {
            failures.accept(e);
            return 0;
        }
    }
}
