package org.glidernet.core.processors.stages;

import io.micrometer.core.instrument.Counter;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.domain.message.Parcel;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.track.TrackState;
import org.glidernet.core.processors.state.Deadlines;
import org.glidernet.core.processors.state.HeldPositions;
import org.glidernet.core.processors.state.ObjectStore;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.tables.SiteTable;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Follows each object: it marks late and implausible fixes, keeps the stations' sites, and raises timeout events. It
 * comes after the delay, so a timeout event cannot reveal a position that is still held.
 */
public final class Track implements Processor<String, Parcel, String, Emitted> {
    private final String next;
    private final long timeoutMs;
    private final BacklogClock backlog;
    private final Counter damaged;
    private ProcessorContext<String, Emitted> context;
    private ObjectStore<TrackState> store;
    private KeyValueStore<String, byte[]> held;
    private Deadlines deadlines;
    private long lastReadAtMs;

    /** {@code next} names the stage that gets each {@link Emitted.Onward}. */
    public Track(PipelineOptions options, String next) {
        this.next = next;
        timeoutMs = options.settings().get(Keys.EVENTS_TIMEOUT).toMillis();
        backlog = options.backlog();
        damaged = options.meters().skipped(StateStores.TRACKS.name());
    }

    @Override
    public void init(ProcessorContext<String, Emitted> newContext) {
        context = newContext;
        store = StateStores.TRACKS.in(context);
        held = StateStores.HELD.in(context);
        lastReadAtMs = 0;
        deadlines = Deadlines.of(store, this::dueMs);
        PipelineOptions.everyTick(context, this::sweep);
    }

    @Override
    public void process(Record<String, Parcel> record) {
        Parcel parcel = record.value();
        lastReadAtMs = parcel.receivedAtMs();
        if (parcel.report() != null && parcel.report().duplicate()) {
            parcel = parcel.withReport(judgeDuplicate(record.key(), parcel.report()));
        } else if (parcel.report() != null) {
            Report tracked = track(record.withValue(parcel.report()));
            parcel = parcel.withReport(tracked);
            if (parcel.line() != null && tracked.message().body() instanceof AircraftPosition fix) {
                parcel = parcel.withLine(parcel.line().withClean(Messages.isSound(fix)));
            }
        }
        context.forward(record.withValue(new Emitted.Onward(parcel)), next);
    }

    private Report judgeDuplicate(String key, Report report) {
        TrackState state = store.get(key);
        return state != null && report.message().body() instanceof AircraftPosition fix
                ? state.judgeDuplicate(report, fix)
                : report;
    }

    private Report track(Record<String, Report> record) {
        TrackState state = store.get(record.key());
        // To save work, the deadline is not moved for each message. When it expires, the sweep checks the state and
        // sets a later one. It must be set here only for an object that is new or has timed out.
        boolean needsDeadline = state == null || state.isTimedOut();
        if (state == null) {
            state = new TrackState();
        }
        store.put(record.key(), state);
        // A position that was held counts as heard now. Its timestamp can be long past if its delay was shortened.
        boolean wasHeld = record.timestamp() > record.value().receivedAtMs();
        state.heard(wasHeld ? context.currentSystemTimeMs() : record.timestamp());
        if (needsDeadline) {
            deadlines.set(record.key(), dueMs(state));
        }
        Report report = record.value();
        return switch (report.message().type()) {
            case AIRCRAFT_POSITION ->
                state.addAircraftPosition(
                        report, (AircraftPosition) report.message().body());
            case STATION_POSITION, STATION_STATUS -> addStationMessage(record, state);
            case AIRCRAFT_TIMEOUT, STATION_TIMEOUT, CORE_STATUS, KEEP_ALIVE, LOGIN_REQUEST, LOGIN_RESPONSE ->
                throw new IllegalArgumentException(
                        "validation passes on no " + report.message().type().label());
        };
    }

    private Report addStationMessage(Record<String, Report> record, TrackState state) {
        Message message = record.value().message();
        Coordinates site = state.addStationMessage(message, (Timed) message.body());
        if (site != null) {
            context.forward(record.withValue(new Emitted.ForTopic(SiteTable.toBytes(site))), Topics.STATION_SITES);
        }
        return record.value();
    }

    private void sweep(long wallClockMs) {
        long clearedMs = backlog.silentUpToMs(context.taskId().partition(), lastReadAtMs, wallClockMs);
        deadlines.sweep(clearedMs, key -> visit(key, clearedMs, wallClockMs));
    }

    private long visit(String key, long clearedMs, long wallClockMs) {
        TrackState state = store.get(key);
        if (dueMs(state) > clearedMs) {
            return dueMs(state);
        }
        if (state == null || state.isTimedOut()) {
            forget(key, wallClockMs);
            return Deadlines.NEVER;
        }
        if (HeldPositions.holdsAny(held, key)) {
            // The aircraft is not silent: it has positions that the delay is still holding.
            return clearedMs + timeoutMs;
        }
        store.put(key, state);
        try {
            Message event = state.timeOut(ObjectId.parse(key), wallClockMs / 1_000);
            context.forward(
                    new Record<>(key, new Emitted.Onward(Parcel.of(Report.of(event, wallClockMs))), wallClockMs), next);
        } catch (InvalidMessageException e) {
            damaged.increment();
        }

        return dueMs(state);
    }

    private void forget(String key, long wallClockMs) {
        store.remove(key);
        if (key.startsWith("station:")) {
            context.forward(new Record<>(key, new Emitted.ForTopic(null), wallClockMs), Topics.STATION_SITES);
        }
    }

    private long dueMs(@Nullable TrackState state) {
        if (state == null) {
            return 0;
        }
        return state.heardAtMs() + (state.isTimedOut() ? StateStores.FORGET_AFTER.toMillis() : timeoutMs);
    }
}
