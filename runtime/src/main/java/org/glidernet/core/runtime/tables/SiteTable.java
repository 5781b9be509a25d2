package org.glidernet.core.runtime.tables;

import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.schemas.Coordinates;
import org.jspecify.annotations.Nullable;

/** The values of {@code ogn.station-sites}: where each station last said that it stands. */
public final class SiteTable {
    private static final String PREFIX = "station:";

    private SiteTable() {}

    public static byte[] toBytes(Coordinates site) {
        return new Binary().putInt(site.latitude()).putInt(site.longitude()).toBytes();
    }

    /** Null also for a site that was never set. */
    public static @Nullable Coordinates read(byte @Nullable [] value) {
        return Messages.asSite(stored(value));
    }

    private static @Nullable Coordinates stored(byte @Nullable [] value) {
        return Binary.read(value, in -> new Coordinates(in.getInt(), in.getInt()));
    }

    public static boolean isValid(String key, byte[] value) {
        return nameIn(key) != null && stored(value) != null;
    }

    /** The station's name, or null if the key is no station's. */
    public static @Nullable String nameIn(String key) {
        return key.startsWith(PREFIX) ? key.substring(PREFIX.length()) : null;
    }
}
