package org.glidernet.core.processors.state;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.glidernet.core.domain.coverage.CoverageState;
import org.glidernet.core.domain.coverage.Credits;
import org.glidernet.core.domain.coverage.JournalPage;
import org.glidernet.core.domain.coverage.Listeners;
import org.glidernet.core.domain.coverage.Reception;
import org.glidernet.core.domain.coverage.StationHour;
import org.glidernet.core.domain.coverage.Subtotal;
import org.jspecify.annotations.Nullable;

/** One task's part of the {@code coverage} store: who heard each position, the journal, and the open subtotals. */
public final class CoverageBook {
    /** With a commit and the console's reading, coverage is then under 30 s behind. */
    public static final Duration ADD_UP_EVERY = Duration.ofSeconds(20);

    /** Further subtotals are closed at once, so they cost room in the topic and not on the heap. */
    public static final int MOST_OPEN = 20_000;

    /** They take 13 to 26 MB. With more, the journal is added up early. */
    public static final int MOST_PAGES = 2_000;

    private final ObjectStore<CoverageState> store;
    private final Consumer<Subtotal> output;
    private final Counter uncredited;
    private final Deadlines deadlines;
    // The keys of the pages, in the order of counting. A duplicate must come after its first copy.
    private final List<String> journal = new ArrayList<>();
    private JournalPage page = new JournalPage();
    private long addedUpAtMs;
    private int open;

    public CoverageBook(ObjectStore<CoverageState> store, Consumer<Subtotal> output, Counter uncredited) {
        this.store = store;
        this.output = output;
        this.uncredited = uncredited;
        deadlines = Deadlines.of(store, CoverageBook::keepUntilMs);
        store.forEach((key, value) -> {
            if (JournalPage.isKey(key)) {
                // The store gives its keys in no order, and the changelog's retention may have taken the first pages.
                while (journal.size() <= JournalPage.number(key)) {
                    journal.add(JournalPage.key(journal.size()));
                }
            } else if (value instanceof Subtotal) {
                open++;
            }
        });
        journal.forEach(key -> deadlines.set(key, Deadlines.NEVER));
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
    }

    private void count(Reception reception, Credits credits) {
        String key = Listeners.key(reception);
        Listeners known = store.get(key) instanceof Listeners stored ? stored : null;
        Listeners listeners = known == null ? new Listeners() : known;
        if (!listeners.add(reception, credits)) {
            uncredited.increment();
        }
        store.put(key, listeners);
        if (known == null) {
            deadlines.set(key, listeners.keepUntilMs());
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
        if (known == null && open >= MOST_OPEN) {
            output.accept(grown.close());
            return;
        }
        if (known == null) {
            open++;
            deadlines.set(key, grown.keepUntilMs());
        }
        store.put(key, grown);
        output.accept(grown);
    }

    /**
     * Keeps the store small: it closes the subtotals of past hours, and forgets positions that can have no more copies.
     */
    public void tidy(long nowMs) {
        if (journal.size() > MOST_PAGES) {
            addUp(nowMs);
        }
        // What the journal holds may still need an entry whose time has come since the last adding up.
        deadlines.sweep(addedUpAtMs, key -> {
            CoverageState value = store.get(key);
            if (keepUntilMs(value) > addedUpAtMs) {
                return keepUntilMs(value);
            }
            if (value instanceof Subtotal subtotal) {
                open--;
                output.accept(subtotal.close());
            }
            store.remove(key);
            return Deadlines.NEVER;
        });
    }

    private static long keepUntilMs(@Nullable CoverageState value) {
        return value == null ? 0 : value.keepUntilMs();
    }
}
