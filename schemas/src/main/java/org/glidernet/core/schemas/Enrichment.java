package org.glidernet.core.schemas;

import org.jspecify.annotations.Nullable;

/** Position parameters 101 to 104. Only a Core sets them: it removes them from what it receives. */
public record Enrichment(
        @Nullable String registration,
        @Nullable String competitionNumber,
        @Nullable String model,
        @Nullable Integer distanceM) {
    public static final Enrichment NONE = new Enrichment(null, null, null, null);
}
