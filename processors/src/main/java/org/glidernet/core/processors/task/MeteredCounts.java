package org.glidernet.core.processors.task;

import io.micrometer.core.instrument.Counter;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.domain.pipeline.ports.Counts;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.runtime.telemetry.Notices;
import org.glidernet.core.runtime.telemetry.UnreadableValues;

/** Puts what the pipeline leaves out into the metrics. */
public final class MeteredCounts implements Counts {
    private final Counter samePath;
    private final Counter otherPath;
    private final Counter withheld;
    private final Counter notHeld;
    private final Counter uncredited;
    private final Counter forgottenEarly;
    private final UnreadableValues unreadableHeld;
    private final Notices notices;

    public MeteredCounts(Meters meters) {
        samePath = meters.duplicates("same-path");
        otherPath = meters.duplicates("other-path");
        withheld = meters.withheld();
        notHeld = meters.limitReached("held");
        uncredited = meters.skipped("coverage-stations");
        forgottenEarly = meters.limitReached("coverage-memory");
        unreadableHeld = meters.unreadable(StateStores.HELD.name());
        notices = meters.notices();
    }

    @Override
    public void duplicate(boolean bySamePath) {
        (bySamePath ? samePath : otherPath).increment();
    }

    @Override
    public void withheld() {
        withheld.increment();
    }

    @Override
    public void noRoomToHold() {
        notHeld.increment();
        notices.raise(
                "held",
                "messages that name a delayed aircraft are dropped, duplicates and APRS lines first: the delay holds as much as it may; look for a sender that floods, or shorten the delays");
    }

    @Override
    public void unreadableHeld(UnreadableValueException fault) {
        unreadableHeld.report(fault);
    }

    @Override
    public void stationUncredited() {
        uncredited.increment();
    }

    @Override
    public void stretchForgottenEarly() {
        forgottenEarly.increment();
    }
}
