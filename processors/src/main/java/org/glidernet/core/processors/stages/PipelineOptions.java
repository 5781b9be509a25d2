package org.glidernet.core.processors.stages;

import java.time.Duration;
import java.time.Instant;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.glidernet.core.domain.capacity.HeldRoom;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.telemetry.Meters;

/** What the topology is built from. */
public record PipelineOptions(
        Settings settings,
        Supplier<Pseudonyms> pseudonyms,
        Visibility unregistered,
        BacklogClock backlog,
        Rooms rooms,
        HeldRoom heldRoom,
        Meters meters,
        HistoryEncoding history) {

    private static final Duration TICK = Duration.ofMillis(250);

    /**
     * Runs the action every {@code TICK}, and passes it the wall-clock time in ms. All stages and tasks tick at the
     * same instants, so that the producer can send their output in the same batches.
     */
    static void everyTick(ProcessorContext<?, ?> context, LongConsumer action) {
        context.schedule(Instant.EPOCH, TICK, PunctuationType.WALL_CLOCK_TIME, action::accept);
    }
}
