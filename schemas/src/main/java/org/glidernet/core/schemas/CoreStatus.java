package org.glidernet.core.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Core's report on itself. The spec leaves its body empty, so every part is optional. Counts are totals since the
 * process started.
 *
 * @param waitingFor what keeps the process from being ready, or null if it is ready
 * @param peers the names in its {@code peers} setting
 * @param linkedPeers the peers to which it has a link
 */
public record CoreStatus(
        @Nullable Long time,
        @Nullable String version,
        @Nullable Long uptimeS,
        List<String> services,
        Counts counts,
        @Nullable Long intervalMs,
        @Nullable String waitingFor,
        List<String> peers,
        List<String> linkedPeers,
        UnknownParameters unknown)
        implements Body {
    /** A count is null if the process runs no service that measures it. */
    public record Counts(
            @Nullable Long stations,
            @Nullable Long messagesIn,
            @Nullable Long messagesOut,
            @Nullable Long rejected,
            @Nullable Long duplicates,
            @Nullable Long lagRecords,
            @Nullable Long latencyMs,
            @Nullable Long aprsReaders,
            @Nullable Long aprsUploaders) {

        /** For a process that serves no APRS clients. */
        public Counts(
                @Nullable Long stations,
                @Nullable Long messagesIn,
                @Nullable Long messagesOut,
                @Nullable Long rejected,
                @Nullable Long duplicates,
                @Nullable Long lagRecords,
                @Nullable Long latencyMs) {
            this(stations, messagesIn, messagesOut, rejected, duplicates, lagRecords, latencyMs, null, null);
        }
    }

    public CoreStatus {
        if (time != null) {
            Ranges.checkTime("time", time);
        }
        services = List.copyOf(services);
        peers = List.copyOf(peers);
        linkedPeers = List.copyOf(linkedPeers);
    }
}
