package org.glidernet.core.schemas;

import org.jspecify.annotations.Nullable;

/** A Core's report on itself. The spec leaves its body empty, so even the time is optional. */
public record CoreStatus(@Nullable Long time, UnknownParameters unknown) implements Body {
    public CoreStatus {
        if (time != null) {
            Ranges.checkTime("time", time);
        }
    }
}
