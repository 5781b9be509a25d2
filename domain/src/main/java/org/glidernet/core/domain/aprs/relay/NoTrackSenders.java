package org.glidernet.core.domain.aprs.relay;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.privacy.Mentions;
import org.glidernet.core.domain.store.Lifetimes;
import org.jspecify.annotations.Nullable;

/**
 * The devices from which one ingest process has lately read the no-track flag, so that other lines do not give them
 * away. The pipeline cannot do this, because those lines go to other partitions. Thread-safe.
 */
public final class NoTrackSenders {

    static final int MOST = 20_000;

    // When each was last noted, the oldest first.
    private final Map<String, Long> callsigns = new LinkedHashMap<>();
    private final Map<Integer, Long> addresses = new LinkedHashMap<>();

    /** Takes note of the line's flag, and returns whether it is a status or a beacon of a device that has sent the flag. */
    public synchronized boolean isOwnReport(AprsLine line, long nowMs) {
        if (line.isFix() && line.privacy().noTrack()) {
            note(callsigns, line.source(), nowMs);
            line.addresses().forEach(address -> note(addresses, address, nowMs));
        }
        return !line.isFix() && !mayName(line.source(), nowMs);
    }

    /** The line with these devices taken out of its path. */
    public synchronized @Nullable AprsLine withoutHops(AprsLine line, long nowMs) {
        return callsigns.isEmpty() ? line : line.withoutHops(hop -> !mayName(hop, nowMs));
    }

    /** Whether the line's body names one of them. A position may name its own aircraft, since it has its own flag. */
    public synchronized boolean areNamedIn(AprsLine line, long nowMs) {
        if (callsigns.isEmpty()) {
            return false;
        }
        List<Integer> own = line.isFix() ? line.addresses() : List.of();
        return Mentions.inText(line.body(), address -> !own.contains(address) && has(addresses, address, nowMs))
                || Stream.of(line.content().name(), line.content().addressee())
                        .anyMatch(name -> name != null && !mayName(name, nowMs));
    }

    public synchronized boolean mayName(String name, long nowMs) {
        return !has(callsigns, name, nowMs) && !Mentions.inName(name, address -> has(addresses, address, nowMs));
    }

    private static <K> boolean has(Map<K, Long> noted, K key, long nowMs) {
        Long atMs = noted.get(key);
        return atMs != null && nowMs < Lifetimes.forgottenAtMs(atMs);
    }

    private static <K> void note(Map<K, Long> noted, K key, long nowMs) {
        noted.remove(key);
        noted.put(key, nowMs);
        if (noted.size() > MOST) {
            noted.remove(noted.keySet().iterator().next());
        }
    }
}
