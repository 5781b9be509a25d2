package org.glidernet.core.domain.pipeline.ports;

import org.glidernet.core.domain.admission.Origin;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.Message;
import org.jspecify.annotations.Nullable;

/** What ingest read, before anything has judged it: a record of {@code ogn.raw}. */
public interface RawRecord {
    byte @Nullable [] payload();

    Origin origin();

    long readAtMs();

    /** The APRS line that it came as, if that is to be passed on. */
    @Nullable
    RelayedLine line();

    /** Whether it stands for an APRS line that makes no message, so that its payload is empty. */
    boolean isOnlyALine();

    /** The payload's message if that is at hand already, and is far from the largest size. Otherwise null. */
    default @Nullable Message decoded() {
        return null;
    }

    /** Keeps the record where an operator can see why it was refused. */
    void reject(InvalidMessageException why);
}
