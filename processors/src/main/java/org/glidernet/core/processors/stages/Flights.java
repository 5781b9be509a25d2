package org.glidernet.core.processors.stages;

import java.util.List;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.glidernet.core.domain.airfields.Airfield;
import org.glidernet.core.domain.airfields.Airfields;
import org.glidernet.core.domain.flight.FlightTracker;
import org.glidernet.core.domain.flight.FlightUpdate;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.processors.state.Deadlines;
import org.glidernet.core.processors.state.GlobalTable;
import org.glidernet.core.processors.state.ObjectStore;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timeout;
import org.jspecify.annotations.Nullable;

/** Finds take-offs and landings, and says in an aircraft's timeout event whether it was in the air. It comes after the delay, so a flight reveals no position that is still held. */
public final class Flights implements Processor<String, Emitted.Onward, String, Emitted> {
    private final PipelineOptions options;
    private final long keptMs;
    private ProcessorContext<String, Emitted> context;
    private ObjectStore<FlightTracker> store;
    private Deadlines deadlines;
    private PrivacyRules rules;
    private Airfields airfields;

    public Flights(PipelineOptions options) {
        this.options = options;
        keptMs = options.settings()
                .get(Keys.EVENTS_TIMEOUT)
                .plus(FlightTracker.LONGEST_GAP)
                .toMillis();
    }

    @Override
    public void init(ProcessorContext<String, Emitted> newContext) {
        context = newContext;
        store = StateStores.FLIGHTS.in(context);
        deadlines = Deadlines.of(store, this::forgetAtMs);
        rules = new PrivacyRules(StateStores.devices(context)::choice, options.unregistered(), null);
        GlobalTable<Integer, List<Airfield>> table = StateStores.AIRFIELDS.in(context);
        airfields = new Airfields(table::get, () -> !table.isEmpty());
        PipelineOptions.everyTick(context, wallClockMs -> forgetSilent());
    }

    @Override
    public void process(Record<String, Emitted.Onward> record) {
        Report report = record.value().parcel().report();
        if (report != null && report.message().source() instanceof ObjectId.Aircraft aircraft) {
            if (report.message().body() instanceof Timeout event) {
                Report judged = report.withBody(judge(record, event));
                context.forward(record.withValue(
                        new Emitted.Onward(record.value().parcel().withReport(judged))));
                return;
            } else if (Messages.isSound((AircraftPosition) report.message().body())) {
                follow(record, aircraft, report);
            }
        }
        context.forward(record);
    }

    private void follow(Record<String, ?> record, ObjectId.Aircraft aircraft, Report report) {
        FlightTracker known = store.get(record.key());
        FlightTracker tracker = FlightTracker.forNext(known, aircraft, rules.visibility(aircraft, report.tokens()));
        if (tracker == null && known != null) {
            store.remove(record.key());
        } else if (tracker != null && tracker.add(report, airfields, update -> forward(record, update))) {
            store.put(record.key(), tracker);
            if (known == null) {
                deadlines.set(record.key(), forgetAtMs(tracker));
            }
        }
    }

    private Timeout judge(Record<String, ?> record, Timeout event) {
        FlightTracker tracker = store.get(record.key());
        if (tracker == null) {
            return event;
        }
        tracker.catchUp(event);
        Boolean inAir = tracker.fallSilent(airfields, update -> forward(record, update));
        store.put(record.key(), tracker);
        return new Timeout(
                event.time(),
                event.lastTime(),
                event.coordinates(),
                event.altitudeFt(),
                event.comment(),
                inAir,
                event.unknown());
    }

    private void forward(Record<String, ?> cause, FlightUpdate update) {
        context.forward(cause.withValue(new Emitted.OfFlight(update)));
    }

    private void forgetSilent() {
        deadlines.removeDue(
                store, options.backlog().clearedUpToMs(context.taskId().partition()), this::forgetAtMs);
    }

    private long forgetAtMs(@Nullable FlightTracker tracker) {
        return tracker == null ? 0 : tracker.heardAtMs() + keptMs;
    }
}
