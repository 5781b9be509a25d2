package org.glidernet.core.domain.coverage;

import org.jspecify.annotations.Nullable;

/** A value in the {@code coverage} store. The start of its key says which kind it is. */
public sealed interface CoverageState permits Listeners, JournalPage, Subtotal {
    /** Null if the value is absent or damaged. */
    static @Nullable CoverageState read(String key, byte @Nullable [] value) {
        if (JournalPage.isKey(key)) {
            return JournalPage.read(value);
        }
        return key.startsWith(StationHour.KEY_PREFIX) ? Subtotal.read(value) : Listeners.read(value);
    }

    /** When it may leave the store. */
    long keepUntilMs();

    byte[] toBytes();
}
