package org.glidernet.core.runtime.tables;

import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.schemas.Coordinates;
import org.jspecify.annotations.Nullable;

/** The values of {@code ogn.station-sites}: where each station last said that it stands. */
public final class SiteTable {
    private static final String PREFIX = "station:";

    private SiteTable() {}

    public static byte[] toBytes(Coordinates site) {
        return new Binary(StoredKind.STATION_SITE)
                .putInt(site.latitude())
                .putInt(site.longitude())
                .toBytes();
    }

    /** Null also for a site that was never set. */
    public static @Nullable Coordinates read(byte @Nullable [] value) {
        return value == null ? null : Messages.asSite(stored(value));
    }

    private static Coordinates stored(byte[] value) {
        return Binary.read(StoredKind.STATION_SITE, value, in -> new Coordinates(in.getInt(), in.getInt()));
    }

    /** Throws {@link UnreadableValueException} if the value cannot be read at all. */
    public static boolean isValid(String key, byte[] value) {
        stored(value);
        return nameIn(key) != null;
    }

    /** The station's name, or null if the key is no station's. */
    public static @Nullable String nameIn(String key) {
        return key.startsWith(PREFIX) ? key.substring(PREFIX.length()) : null;
    }
}
