package org.glidernet.core.console.live;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timeout;

/** The newest timeout events. Thread-safe. */
public final class Events {
    static final Duration KEPT = Duration.ofHours(1);
    public static final int MOST_EVENTS = 500;

    /** {@code serial} numbers the events in the order in which they were read. */
    public record Event(long serial, long atMs, ObjectId source, Timeout timeout) {}

    private final TreeSet<Event> events = new TreeSet<>(Comparator.comparingLong(Event::atMs)
            .thenComparing(event -> event.source().key())
            .reversed());
    private final Predicate<Event> hidden;
    private long serial;

    /** A {@code hidden} event is kept, and left out of every answer. */
    Events(Predicate<Event> hidden) {
        this.hidden = hidden;
    }

    synchronized void add(ObjectId source, Timeout timeout, long atMs) {
        events.add(new Event(++serial, atMs, source, timeout));
        if (events.size() > MOST_EVENTS) {
            events.pollLast();
        }
    }

    public synchronized List<Event> newestFirst() {
        return events.stream().filter(hidden.negate()).toList();
    }

    synchronized void retain(Predicate<Event> wanted) {
        events.removeIf(wanted.negate());
    }

    synchronized void expire(long nowMs) {
        events.removeIf(event -> event.atMs() < nowMs - KEPT.toMillis());
    }
}
