package org.glidernet.core.processors.stages;

import org.glidernet.core.domain.message.Parcel;
import org.jspecify.annotations.Nullable;

/**
 * The output type of a stage that has two children: the next stage, and a sink that writes to a topic. The stage must
 * name the child when it forwards a record.
 */
public sealed interface Emitted {
    /** For the next stage. */
    record Onward(Parcel parcel) implements Emitted {}

    /** For a topic. A null value deletes the key from a compacted topic. */
    @SuppressWarnings("ArrayRecordComponent")
    record ForTopic(byte @Nullable [] value) implements Emitted {}
}
