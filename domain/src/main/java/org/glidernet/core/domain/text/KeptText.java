package org.glidernet.core.domain.text;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * A text in an object that lives long, and gets a new one with each position. It is copied into the same buffer,
 * because a string would live just long enough for the garbage collector to copy it, and then to promote it.
 */
public final class KeptText {
    private static final int SPARE = 16;

    private StringBuilder buffer = new StringBuilder(0);
    private boolean present;

    public void set(@Nullable String text) {
        present = text != null;
        String kept = requireNonNullElse(text, "");
        int length = kept.length();
        if (length > buffer.capacity() || length + 4 * SPARE < buffer.capacity()) {
            buffer = new StringBuilder(length + SPARE);
        }
        buffer.setLength(0);
        buffer.append(kept);
    }

    public @Nullable String get() {
        return present ? buffer.toString() : null;
    }
}
