package org.glidernet.core.domain.pipeline.log;

import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.domain.pipeline.ports.Counts;

/** A run over a log has no metrics. */
final class NoCounts implements Counts {
    @Override
    public void duplicate(boolean samePath) {}

    @Override
    public void withheld() {}

    @Override
    public void noRoomToHold() {}

    @Override
    public void unreadableHeld(UnreadableValueException fault) {}

    @Override
    public void stationUncredited() {}

    @Override
    public void stretchForgottenEarly() {}
}
