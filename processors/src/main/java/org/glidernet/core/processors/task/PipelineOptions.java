package org.glidernet.core.processors.task;

import java.util.function.Supplier;
import org.glidernet.core.domain.capacity.HeldLimits;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.domain.store.Lifetimes;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.telemetry.Meters;

/** What the topology is built from. */
public record PipelineOptions(
        Settings settings,
        Supplier<Pseudonyms> pseudonyms,
        Visibility unregistered,
        BacklogClock backlog,
        Rooms rooms,
        HeldLimits heldLimits,
        Meters meters,
        HistoryEncoding history) {
    Lifetimes lifetimes() {
        return new Lifetimes(settings.get(Keys.EVENTS_TIMEOUT));
    }
}
