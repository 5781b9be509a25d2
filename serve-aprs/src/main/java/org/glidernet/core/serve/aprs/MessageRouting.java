package org.glidernet.core.serve.aprs;

import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.filter.IndexKeys;
import org.glidernet.core.runtime.fanout.Outlet;

/**
 * The lines that reach a client whatever its filter says: APRS messages to its login or to a source that it has
 * uploaded for, and the next position of each such message's sender.
 */
final class MessageRouting {
    static final Duration SOURCES_KEPT = Duration.ofHours(3);
    static final int MOST_SOURCES = 256;

    private static final int MOST_SENDERS = 16;
    private static final long RENEW_AFTER_MS = 60_000;

    private final String login;
    private final Outlet<OutgoingLine> outlet;
    private final Clock clock;

    // When each source was last uploaded for, to within a minute. The least recent is first.
    private final Map<String, Long> sources = new LinkedHashMap<>(4);
    private final Set<String> senders = new LinkedHashSet<>(4);

    MessageRouting(String login, Outlet<OutgoingLine> outlet, Clock clock) {
        this.login = login;
        this.outlet = outlet;
        this.clock = clock;
        outlet.list(IndexKeys.ofAddressee(login));
    }

    void alsoFor(String source) {
        long nowMs = clock.millis();
        Long atMs = sources.get(source);
        if (atMs != null && nowMs - atMs < RENEW_AFTER_MS) {
            return;
        }
        sources.remove(source);
        sources.put(source, nowMs);
        if (atMs == null) {
            outlet.list(IndexKeys.ofAddressee(source));
            if (sources.size() > MOST_SOURCES) {
                outlet.unlist(IndexKeys.ofAddressee(removeFirst(sources.keySet())));
            }
        }
    }

    boolean takes(AprsLine line) {
        String addressee = line.content().addressee();
        if (addressee != null && (addressee.equals(login) || hasUploadedFor(addressee))) {
            awaitPositionOf(line.source());
            return true;
        }
        if (line.content().is('p') && senders.remove(line.source())) {
            outlet.unlist(IndexKeys.ofSource(line.source()));
            return true;
        }
        return false;
    }

    private boolean hasUploadedFor(String source) {
        Long atMs = sources.get(source);
        return atMs != null && clock.millis() - atMs <= SOURCES_KEPT.toMillis();
    }

    private void awaitPositionOf(String sender) {
        if (senders.add(sender)) {
            outlet.list(IndexKeys.ofSource(sender));
            if (senders.size() > MOST_SENDERS) {
                outlet.unlist(IndexKeys.ofSource(removeFirst(senders)));
            }
        }
    }

    private static String removeFirst(Set<String> names) {
        String first = names.iterator().next();
        names.remove(first);
        return first;
    }
}
