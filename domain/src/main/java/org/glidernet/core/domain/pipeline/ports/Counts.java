package org.glidernet.core.domain.pipeline.ports;

import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.domain.coverage.CoverageBook;

/** Is told of what the pipeline leaves out, apart from the records that it rejects. */
public interface Counts extends CoverageBook.Losses {
    void duplicate(boolean samePath);

    /** An opt-out kept a message from every output. */
    void withheld();

    /** The delay had no room for an arrival, and dropped it. */
    void noRoomToHold();

    void unreadableHeld(UnreadableValueException fault);
}
