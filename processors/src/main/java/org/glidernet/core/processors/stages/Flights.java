package org.glidernet.core.processors.stages;

import java.util.List;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.glidernet.core.domain.airfields.Airfield;
import org.glidernet.core.domain.airfields.Airfields;
import org.glidernet.core.domain.flight.FlightContext;
import org.glidernet.core.domain.flight.FlightWatch;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.domain.message.Parcel;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.processors.state.Deadlines;
import org.glidernet.core.processors.state.GlobalTable;
import org.glidernet.core.processors.state.ObjectStore;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timeout;
import org.jspecify.annotations.Nullable;

/**
 * Finds take-offs and landings, and says in an aircraft's timeout event whether it was in the air. It also tells the
 * console of a new no-track flag. It comes after the delay, so a flight reveals no position that is still held.
 */
public final class Flights implements Processor<String, Emitted.Onward, String, Emitted> {
    private final PipelineOptions options;
    private final String next;
    private ProcessorContext<String, Emitted> context;
    private ObjectStore<FlightWatch> store;
    private Deadlines deadlines;
    private FlightContext surroundings;
    // The timestamp of the records that the current record or tick brings about.
    private long stampMs;
    private long lastReadAtMs;

    /** {@code next} names the stage that gets each {@link Emitted.Onward} and {@link Emitted.OfFlight}. */
    public Flights(PipelineOptions options, String next) {
        this.options = options;
        this.next = next;
    }

    @Override
    public void init(ProcessorContext<String, Emitted> newContext) {
        context = newContext;
        store = StateStores.FLIGHTS.in(context);
        GlobalTable<Integer, List<Airfield>> airfields = StateStores.AIRFIELDS.in(context);
        surroundings = new FlightContext(
                new PrivacyRules(
                        StateStores.devices(context)::choice,
                        options.unregistered(),
                        options.pseudonyms().get()),
                new Airfields(airfields::get, () -> !airfields.isEmpty()),
                options.settings().get(Keys.EVENTS_TIMEOUT),
                update -> forward(update.row().getObjectId(), new Emitted.OfFlight(update), next),
                news -> forward(news.shownAs().key(), new Emitted.ForTopic(news.toBytes()), TopicSpec.NO_TRACK));
        lastReadAtMs = 0;
        deadlines = Deadlines.of(store, this::dueMs);
        PipelineOptions.everyTick(context, this::sweep);
    }

    @Override
    public void process(Record<String, Emitted.Onward> record) {
        stampMs = record.timestamp();
        Parcel parcel = record.value().parcel();
        Report report = parcel.report();
        if (report != null && report.message().source() instanceof ObjectId.Aircraft) {
            if (report.message().body() instanceof Timeout event) {
                Report judged = report.withBody(judge(record.key(), event));
                context.forward(record.withValue(new Emitted.Onward(parcel.withReport(judged))), next);
                return;
            } else if (Messages.isSound((AircraftPosition) report.message().body())) {
                follow(record.key(), report);
            }
        }
        context.forward(record, next);
    }

    private void follow(String key, Report report) {
        lastReadAtMs = report.receivedAtMs();
        FlightWatch known = store.get(key);
        FlightWatch watch = known != null ? known : FlightWatch.startingAt(report, surroundings.rules());
        // A position that was held counts as heard now, as in Track. After a long stop its timestamp is long past.
        long heardAtMs = stampMs > report.receivedAtMs() ? context.currentSystemTimeMs() : stampMs;
        if (watch != null && watch.add(report, heardAtMs, surroundings)) {
            store.put(key, watch);
            deadlines.bringForward(key, dueMs(watch));
        }
    }

    private Timeout judge(String key, Timeout event) {
        FlightWatch watch = store.get(key);
        if (watch == null) {
            return event;
        }
        watch.catchUp(event);
        Boolean inAir = watch.fallSilent(surroundings);
        store.put(key, watch);
        return new Timeout(
                event.time(),
                event.lastTime(),
                event.coordinates(),
                event.altitudeFt(),
                event.comment(),
                inAir,
                event.unknown());
    }

    private void forward(String key, Emitted value, String child) {
        context.forward(new Record<>(key, value, stampMs), child);
    }

    private void sweep(long wallClockMs) {
        stampMs = wallClockMs;
        long clearedMs = options.backlog().silentUpToMs(context.taskId().partition(), lastReadAtMs, wallClockMs);
        deadlines.sweep(clearedMs, key -> {
            FlightWatch watch = store.get(key);
            if (dueMs(watch) > clearedMs) {
                return dueMs(watch);
            } else if (watch == null || !watch.passTime(clearedMs, surroundings)) {
                store.remove(key);
                return Deadlines.NEVER;
            }
            store.put(key, watch);
            return dueMs(watch);
        });
    }

    private long dueMs(@Nullable FlightWatch watch) {
        return watch == null ? 0 : watch.dueMs(surroundings.timeout());
    }
}
