package org.glidernet.core.domain.dedupe;

import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** What the dedupe keeps about one aircraft, station or callsign: a value in the {@code seen} store. */
public sealed interface Seen permits SeenCopies, SeenNoTrack {
    /** How far apart the timestamps may be of records that different ingest processes write at the same moment. */
    long SLACK_S = 600;

    /** A valid message is at most this much older than the newest one seen before it, so older ones are forgotten. */
    long SPAN_S = Admission.STALE_AFTER_S + Admission.FUTURE_AFTER_S + SLACK_S;

    enum Sighting {
        FIRST,
        SAME_PATH,
        OTHER_PATH
    }

    /** Null if the value is absent or damaged. */
    static @Nullable Seen read(String key, byte @Nullable [] value) {
        if (key.startsWith(SeenNoTrack.KEY_PREFIX)) {
            return Binary.read(value, in -> new SeenNoTrack(in.getLong()));
        }
        return Binary.read(value, in -> key.startsWith("station:") ? new SeenMessages(in) : new SeenFixes(in));
    }

    /** A 16-bit hash of the message's path. It is stored, so it must be the same in every process. */
    static char pathHash(Message message) {
        int hash = 0;
        for (ObjectId hop : message.path()) {
            hash = 31 * hash + hop.key().hashCode();
        }
        return (char) ((hash * 0x9E3779B1) >>> 16);
    }

    long newestTime();

    byte[] toBytes();
}
