package org.glidernet.core.processors.state;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.glidernet.core.domain.coverage.CoverageState;
import org.glidernet.core.domain.coverage.Credits;
import org.glidernet.core.domain.coverage.Listeners;
import org.glidernet.core.domain.coverage.StationHour;
import org.glidernet.core.domain.coverage.Subtotal;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.schemas.Timed;
import org.jspecify.annotations.Nullable;

/** One task's part of the {@code coverage} store: who heard each position, the journal, and the open subtotals. */
public final class CoverageBook {
    /** With a commit and the console's reading, coverage is then under 30 s behind. */
    public static final Duration ADD_UP_EVERY = Duration.ofSeconds(20);

    /** Further subtotals are closed at once, so they cost room in the topic and not on the heap. */
    public static final int MOST_OPEN = 20_000;

    // About 5 MB. With more, the journal is added up early.
    private static final int MOST_PAGES = 1_000;

    private final ObjectStore<CoverageState> store;
    private final Consumer<Subtotal> output;
    private final Deadlines deadlines;
    private final Map<String, Credits> journal = new HashMap<>();
    private @Nullable String pageKey;
    private int open;

    public CoverageBook(ObjectStore<CoverageState> store, Consumer<Subtotal> output) {
        this.store = store;
        this.output = output;
        deadlines = Deadlines.of(store, CoverageBook::keepUntilMs);
        store.forEach((key, value) -> {
            if (value instanceof Credits page) {
                journal.put(key, page);
            } else if (value instanceof Subtotal) {
                open++;
            }
        });
    }

    /** As {@link Listeners#add}. */
    public boolean add(String aircraft, Report copy, @Nullable String station, long heldMs) {
        String key = Listeners.key(aircraft, ((Timed) copy.message().body()).time());
        Listeners known = store.get(key) instanceof Listeners stored ? stored : null;
        Listeners listeners = known == null ? new Listeners() : known;
        boolean credited = listeners.add(copy, station, heldMs, pageToWriteOn());
        store.put(key, listeners);
        if (known == null) {
            deadlines.set(key, listeners.keepUntilMs());
        }
        return credited;
    }

    private Credits pageToWriteOn() {
        Credits page = pageKey == null ? null : journal.get(pageKey);
        if (pageKey == null || page == null || page.isFull()) {
            page = new Credits();
            int number = journal.size();
            do {
                pageKey = Credits.key(number++);
            } while (journal.putIfAbsent(pageKey, page) != null);
        }
        store.put(pageKey, page);
        return page;
    }

    /** Moves the journal into the subtotals, and gives out those that have changed. */
    public void addUp(long nowMs) {
        Map<StationHour, Credits.Sum> sums = new HashMap<>();
        journal.forEach((key, page) -> {
            page.addTo(sums);
            store.remove(key);
        });
        journal.clear();
        sums.forEach((hour, sum) -> addToSubtotal(hour, sum, nowMs));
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
        deadlines.sweep(nowMs, key -> {
            CoverageState value = store.get(key);
            if (keepUntilMs(value) > nowMs) {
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
