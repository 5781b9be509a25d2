package org.glidernet.core.runtime.telemetry;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the operator should know now, such as a limit that is being reached. A notice is logged once, and stands in the
 * process's status for as long as it is raised again and again. Thread-safe.
 */
public final class Notices {
    static final Duration STANDS_FOR = Duration.ofMinutes(5);

    private static final Logger LOG = LoggerFactory.getLogger(Notices.class);

    private record Notice(String text, long raisedNanos) {}

    private final LongSupplier nanos;
    private final Map<String, Notice> byKind = new TreeMap<>();

    Notices(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /** The text is public, so it must name no sender and no path. It is logged when it is new or has changed. */
    public synchronized void raise(String kind, String text) {
        Notice before = byKind.put(kind, new Notice(text, nanos.getAsLong()));
        if (before == null || !stands(before) || !before.text().equals(text)) {
            LOG.warn("{}", text);
        }
    }

    /** For a notice whose cause is known to be gone. */
    public synchronized void withdraw(String kind) {
        byKind.remove(kind);
    }

    public synchronized List<String> standing() {
        return byKind.values().stream().filter(this::stands).map(Notice::text).toList();
    }

    private boolean stands(Notice notice) {
        return nanos.getAsLong() - notice.raisedNanos() < STANDS_FOR.toNanos();
    }
}
