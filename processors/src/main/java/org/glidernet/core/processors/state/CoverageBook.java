package org.glidernet.core.processors.state;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.glidernet.core.domain.capacity.Capacity;
import org.glidernet.core.domain.coverage.CoverageState;
import org.glidernet.core.domain.coverage.Credits;
import org.glidernet.core.domain.coverage.JournalPage;
import org.glidernet.core.domain.coverage.Listeners;
import org.glidernet.core.domain.coverage.Reception;
import org.glidernet.core.domain.coverage.StationHour;
import org.glidernet.core.domain.coverage.Subtotal;
import org.glidernet.core.runtime.telemetry.Meters;
import org.jspecify.annotations.Nullable;

/** One task's part of the {@code coverage} store: who heard each position, the journal, and the open subtotals. */
public final class CoverageBook {
    /** With a commit and the console's reading, coverage is then under 30 s behind. */
    public static final Duration ADD_UP_EVERY = Duration.ofSeconds(20);

    private final ObjectStore<CoverageState> store;
    private final Consumer<Subtotal> output;
    private final Counter uncredited;
    private final Counter forgottenEarly;
    private final Capacity capacity;
    private final BooleanSupplier heapIsTight;
    private final Deadlines stretches = new Deadlines();
    private final Deadlines subtotals = new Deadlines();
    // The keys of the pages, in the order of counting. A duplicate must come after its first copy.
    private final List<String> journal = new ArrayList<>();
    private JournalPage page = new JournalPage();
    private long addedUpAtMs;
    private long stretchBytes;
    private long subtotalBytes;

    /** {@code capacity} is the task's. */
    public CoverageBook(
            ObjectStore<CoverageState> store,
            Consumer<Subtotal> output,
            Capacity capacity,
            BooleanSupplier heapIsTight,
            Meters meters) {
        this.heapIsTight = heapIsTight;
        this.store = store;
        this.output = output;
        this.capacity = capacity;
        uncredited = meters.skipped("coverage-stations");
        forgottenEarly = meters.limitReached("coverage-memory");
        store.forEach((key, value) -> {
            if (JournalPage.isKey(key)) {
                // The store gives its keys in no order, and the changelog's retention may have taken the first pages.
                while (journal.size() <= JournalPage.number(key)) {
                    journal.add(JournalPage.key(journal.size()));
                }
            } else if (value instanceof Subtotal subtotal) {
                subtotalBytes += subtotal.heapBytes();
                subtotals.set(key, subtotal.keepUntilMs());
            } else {
                stretchBytes += value instanceof Listeners stretch ? stretch.heapBytes() : 0;
                stretches.set(key, keepUntilMs(value));
            }
        });
    }

    /** Only writes it down. It is counted at the next {@link #addUp}. */
    public void add(Reception reception) {
        if (page.isFull()) {
            page = new JournalPage();
        }
        if (page.isEmpty()) {
            journal.add(JournalPage.key(journal.size()));
        }
        page.add(reception);
        store.put(journal.get(journal.size() - 1), page);
    }

    /** Moves the journal into the subtotals, and gives out those that have changed. */
    public void addUp(long nowMs) {
        Credits credits = new Credits();
        for (String key : journal) {
            if (store.get(key) instanceof JournalPage written) {
                written.receptions().forEach(reception -> count(reception, credits));
            }
            store.remove(key);
        }
        journal.clear();
        page = new JournalPage();
        addedUpAtMs = nowMs;
        credits.forEach((hour, sum) -> addToSubtotal(hour, sum, nowMs));
        // The oldest stretches serve only copies that come very late, so they are the first to make room.
        for (String oldest; stretchBytes > allowed(capacity.stretchBytes()) && (oldest = stretches.first()) != null; ) {
            forgottenEarly.increment(store.get(oldest) instanceof Listeners stretch && stretch.isRecent(nowMs) ? 1 : 0);
            stretches.set(oldest, Deadlines.NEVER);
            forget(oldest);
        }
    }

    /** Coverage can do with less, where the aircraft that the Core knows cannot. */
    private long allowed(long bytes) {
        return heapIsTight.getAsBoolean() ? bytes / 2 : bytes;
    }

    private void count(Reception reception, Credits credits) {
        String key = Listeners.key(reception);
        Listeners known = store.get(key) instanceof Listeners stored ? stored : null;
        Listeners listeners = known == null ? new Listeners() : known;
        stretchBytes -= known == null ? 0 : known.heapBytes();
        if (!listeners.add(reception, credits)) {
            uncredited.increment();
        }
        stretchBytes += listeners.heapBytes();
        store.put(key, listeners);
        if (known == null) {
            stretches.set(key, listeners.keepUntilMs());
        }
    }

    private void addToSubtotal(StationHour hour, Credits.Sum sum, long nowMs) {
        String key = hour.key();
        Subtotal known = store.get(key) instanceof Subtotal stored ? stored : null;
        // The id is random, so that no subtotal replaces another, even after the state has been deleted.
        Subtotal grown = (known != null
                        ? known
                        : Subtotal.open(hour, ThreadLocalRandom.current().nextLong()))
                .plus(sum, nowMs);
        subtotalBytes -= known == null ? 0 : known.heapBytes();
        if (subtotalBytes + grown.heapBytes() > allowed(capacity.subtotalBytes())) {
            // Closed at once, it costs room in the topic and not on the heap.
            if (known != null) {
                subtotals.set(key, Deadlines.NEVER);
                store.remove(key);
            }
            output.accept(grown.close());
            return;
        }
        subtotalBytes += grown.heapBytes();
        subtotals.bringForward(key, grown.keepUntilMs());
        store.put(key, grown);
        output.accept(grown);
    }

    /**
     * Keeps the store small: it closes the subtotals of past hours, and forgets positions that can have no more copies.
     */
    public void tidy(long nowMs) {
        if (journal.size() > capacity.journalPages()) {
            addUp(nowMs);
        }
        // What the journal holds may still need an entry whose time has come since the last adding up.
        stretches.sweep(addedUpAtMs, this::forgetIfDue);
        subtotals.sweep(addedUpAtMs, this::forgetIfDue);
    }

    private long forgetIfDue(String key) {
        long dueMs = keepUntilMs(store.get(key));
        if (dueMs > addedUpAtMs) {
            return dueMs;
        }
        forget(key);
        return Deadlines.NEVER;
    }

    private void forget(String key) {
        CoverageState value = store.get(key);
        if (value instanceof Subtotal subtotal) {
            subtotalBytes -= subtotal.heapBytes();
            output.accept(subtotal.close());
        } else if (value instanceof Listeners stretch) {
            stretchBytes -= stretch.heapBytes();
        }
        store.remove(key);
    }

    private static long keepUntilMs(@Nullable CoverageState value) {
        return value == null ? 0 : value.keepUntilMs();
    }
}
