package org.glidernet.core.processors.stages;

import org.glidernet.core.domain.flight.FlightUpdate;
import org.glidernet.core.domain.message.Parcel;
import org.jspecify.annotations.Nullable;

/** The output type of a stage that emits more than parcels. If it has a sink as a second child, it must name the child when it forwards a record. */
public sealed interface Emitted {
    /** For the next stage. */
    record Onward(Parcel parcel) implements Emitted {}

    /** For the next stage too. */
    record OfFlight(FlightUpdate update) implements Emitted {}

    /** For a topic. A null value deletes the key from a compacted topic. */
    @SuppressWarnings("ArrayRecordComponent")
    record ForTopic(byte @Nullable [] value) implements Emitted {}
}
