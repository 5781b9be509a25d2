package org.glidernet.core.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Core's report on itself. The spec leaves its body empty, so every part is optional. Counts are totals since the
 * process started.
 *
 * @param waitingFor what keeps it from being ready; null if it is
 * @param peers the names in its {@code peers} setting
 * @param linkedPeers those of them that it has a link to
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
    /** Each is null in a process that runs no service that it applies to. */
    public record Counts(
            @Nullable Long stations,
            @Nullable Long messagesIn,
            @Nullable Long messagesOut,
            @Nullable Long rejected,
            @Nullable Long duplicates,
            @Nullable Long lagRecords,
            @Nullable Long latencyMs) {}

    public CoreStatus {
        if (time != null) {
            Ranges.checkTime("time", time);
        }
        services = List.copyOf(services);
        peers = List.copyOf(peers);
        linkedPeers = List.copyOf(linkedPeers);
    }
}
