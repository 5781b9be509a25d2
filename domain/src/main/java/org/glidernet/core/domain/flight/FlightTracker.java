package org.glidernet.core.domain.flight;

import java.time.Duration;
import java.util.function.Consumer;
import org.glidernet.core.domain.airfields.Airfields;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.avro.Flight;
import org.jspecify.annotations.Nullable;

/** Follows one aircraft's flights: the value in the {@code flights} store. */
public final class FlightTracker {
    /** How long a silent aircraft must be remembered. */
    public static final Duration LONGEST_GAP = FlightDetector.LONGEST_GAP;

    // Storing it after each position would cost more than all the detection.
    private static final int STORE_EVERY_S = 16;

    private final ObjectId.Aircraft aircraft;
    private final Visibility visibility;
    private final AircraftDetails details;
    private @Nullable FlightDetector detector;
    private long heardAtMs;
    // The time of the position from which on it must be stored again.
    private long storeAtS;

    private FlightTracker(ObjectId.Aircraft aircraft, Visibility visibility, AircraftDetails details) {
        this.aircraft = aircraft;
        this.visibility = visibility;
        this.details = details;
    }

    /**
     * The tracker for an aircraft's next position: the one that it has, or a new one, or null if it is hidden. It gets a new one when its visibility changes, so that no flight holds what was heard under another choice.
     */
    public static @Nullable FlightTracker forNext(
            @Nullable FlightTracker known, ObjectId.Aircraft aircraft, Visibility visibility) {
        if (visibility == Visibility.HIDDEN) {
            return null;
        }
        return known != null && known.visibility == visibility
                ? known
                : new FlightTracker(aircraft, visibility, new AircraftDetails());
    }

    /**
     * Takes the report of a sound position. Returns whether the tracker must be stored again: after it has given an update, during a landing, and otherwise every few seconds. So a crash costs at most the detail of those seconds.
     */
    public boolean add(Report report, Airfields airfields, Consumer<FlightUpdate> updates) {
        AircraftPosition fix = (AircraftPosition) report.message().body();
        if (detector != null && fix.time() <= detector.lastTime()) {
            return false;
        }
        Sample sample = Sample.of(fix);
        boolean aloft = endAtGapOrMidnight(sample, outlet(airfields, updates));
        details.update(report, fix);
        heardAtMs = Math.max(heardAtMs, report.receivedAtMs());
        Outlet outlet = outlet(airfields, updates);
        if (outlet == null) {
            detector = null;
        } else if (detector == null) {
            detector = aloft ? FlightDetector.aloft(sample, outlet) : new FlightDetector(sample, outlet.kind());
        } else {
            detector.add(sample, outlet);
        }
        boolean due = fix.time() >= storeAtS || (detector != null && detector.mayBeLanding());
        storeAtS = due ? fix.time() + STORE_EVERY_S : storeAtS;
        return due;
    }

    /** Drops the detector if the position does not belong to what came before. Returns whether the aircraft is known to fly on. */
    private boolean endAtGapOrMidnight(Sample next, @Nullable Outlet outlet) {
        FlightDetector before = detector;
        if (before == null || outlet == null) {
            return false;
        }
        if (visibility == Visibility.ANONYMOUS && !FlightPrivacy.isSameDay(before.lastTime(), next.time())) {
            detector = null;
            storeAtS = 0;
            // After a gap, a record under the old pseudonym would show that the new one is the same aircraft.
            return next.time() - before.lastTime() <= Leg.GAP_S && before.breakOff(outlet);
        }
        if (!before.bridgesGapTo(next, outlet)) {
            detector = null;
        }
        return false;
    }

    /** Takes the aircraft's last place from its timeout event, which has it even after a crash. */
    public void catchUp(Timeout event) {
        // An anonymous flight must not reach into the next day.
        if (detector != null
                && event.coordinates() != null
                && FlightPrivacy.isSameDay(detector.lastTime(), event.lastTime())) {
            detector.catchUp(event.lastTime(), event.coordinates(), event.altitudeFt());
        }
    }

    /** Call it when the aircraft has timed out. Returns whether it is in the air, or null if that is not known. */
    public @Nullable Boolean fallSilent(Airfields airfields, Consumer<FlightUpdate> updates) {
        Outlet outlet = outlet(airfields, updates);
        return outlet == null ? Boolean.FALSE : detector == null ? null : detector.fallSilent(outlet);
    }

    /** Call it at the end of a log in which the aircraft has not timed out. */
    public void breakOff(Airfields airfields, Consumer<FlightUpdate> updates) {
        Outlet outlet = outlet(airfields, updates);
        if (outlet != null && detector != null) {
            detector.breakOff(outlet);
        }
    }

    /** When ingest read its last position. */
    public long heardAtMs() {
        return heardAtMs;
    }

    /** Null for what never flies. */
    private @Nullable Outlet outlet(Airfields airfields, Consumer<FlightUpdate> updates) {
        AircraftKind kind = AircraftKind.of(details.type());
        return kind == null ? null : new Outlet(this, kind, airfields, updates);
    }

    private record Outlet(FlightTracker tracker, AircraftKind kind, Airfields airfields, Consumer<FlightUpdate> updates)
            implements FlightDetector.Surroundings {
        @Override
        public void publish(Journey flight, Sample last, boolean changed) {
            Flight row = FlightRows.of(tracker.aircraft, kind, flight, last, changed ? airfields : Airfields.NONE);
            tracker.details.addTo(row);
            tracker.storeAtS = 0;
            updates.accept(new FlightUpdate(row, changed, flight.track().takeUpTo(last), tracker.visibility));
        }
    }

    public byte[] toBytes() {
        Binary out = new Binary().putName(visibility);
        details.write(out);
        out.putLong(heardAtMs).putFlag(detector != null);
        if (detector != null) {
            detector.write(out);
        }
        return out.toBytes();
    }

    /** Null if the value is absent or damaged. */
    public static @Nullable FlightTracker read(String key, byte @Nullable [] value) {
        return Binary.read(value, in -> {
            ObjectId.Aircraft aircraft =
                    Binary.required(ObjectId.parse(key) instanceof ObjectId.Aircraft named ? named : null);
            FlightTracker tracker = new FlightTracker(
                    aircraft, Binary.required(Binary.getName(in, Visibility.class)), new AircraftDetails(in));
            tracker.heardAtMs = in.getLong();
            tracker.detector = Binary.getFlag(in) ? new FlightDetector(in) : null;
            return tracker;
        });
    }
}
