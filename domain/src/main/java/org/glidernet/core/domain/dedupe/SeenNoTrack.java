package org.glidernet.core.domain.dedupe;

import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;

/**
 * The note that an APRS callsign has sent the no-track flag. A tracker's status has no flag of its own, so it is
 * withheld for as long as this note is kept.
 */
public final class SeenNoTrack implements Seen {
    static final String KEY_PREFIX = "no-track:";

    private final long time;

    public SeenNoTrack(long time) {
        this.time = time;
    }

    public static String key(String callsign) {
        return KEY_PREFIX + callsign;
    }

    @Override
    public long newestTime() {
        return time;
    }

    @Override
    public byte[] toBytes() {
        return new Binary(StoredKind.NO_TRACK_NOTE).putLong(time).toBytes();
    }
}
