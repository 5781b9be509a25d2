package org.glidernet.core.domain.dedupe;

import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.store.Lifetimes;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;

/** What the dedupe keeps about one aircraft, station or callsign: a value in the {@code seen} store. */
public sealed interface Seen permits SeenCopies, SeenNoTrack {

    /** A valid message is at most this much older than the newest one seen before it, so older ones are forgotten. */
    long SPAN_S = Admission.STALE_AFTER_S + Admission.FUTURE_AFTER_S + Lifetimes.CLOCK_SLACK_S;

    /** Which copy of a message it is: the first, or a further one by the same path or by another. */
    enum Copy {
        FIRST,
        SAME_PATH,
        OTHER_PATH
    }

    static Seen read(String key, byte[] value) {
        if (key.startsWith(SeenNoTrack.KEY_PREFIX)) {
            return Binary.read(StoredKind.NO_TRACK_NOTE, value, in -> new SeenNoTrack(in.getLong()));
        }
        return key.startsWith("station:")
                ? Binary.read(StoredKind.SEEN_MESSAGES, value, SeenMessages::new)
                : Binary.read(StoredKind.SEEN_FIXES, value, SeenFixes::new);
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
