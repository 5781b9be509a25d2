package org.glidernet.core.domain.aprs;

import org.jspecify.annotations.Nullable;

/** How a base station marks a position that a remote receiver heard, and passed on to it by radio. */
public final class Relays {
    private static final String MARK = "relayed";

    private Relays() {}

    /** Whether the name is the mark, which stands in a path in place of the station. */
    public static boolean isMark(@Nullable String name) {
        return MARK.equals(name);
    }

    /** Whether the comment's last word is the mark. */
    public static boolean endsInMark(@Nullable String comment) {
        return comment != null && (comment.endsWith(" " + MARK) || isMark(comment));
    }
}
