package org.glidernet.core.domain.coverage;

/** A value in the {@code coverage} store. The start of its key says which kind it is. */
public sealed interface CoverageState permits CoverageStretch, JournalPage, Subtotal {
    static CoverageState read(String key, byte[] value) {
        if (JournalPage.isKey(key)) {
            return JournalPage.read(value);
        }
        return key.startsWith(StationHour.KEY_PREFIX) ? Subtotal.read(value) : CoverageStretch.read(value);
    }

    byte[] toBytes();
}
