package org.glidernet.core.domain.flight;

import java.time.Duration;
import java.util.function.Consumer;
import org.glidernet.core.domain.airfields.Airfields;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.avro.Flight;
import org.jspecify.annotations.Nullable;

/** Follows one aircraft's flights: the value in the {@code flights} store. */
public final class FlightTracker {
    /** How long a silent aircraft must be remembered. */
    public static final Duration LONGEST_GAP = FlightDetector.LONGEST_GAP;

    private final ObjectId.Aircraft aircraft;
    private final Visibility visibility;
    private final AircraftDetails details;
    private @Nullable FlightDetector detector;
    private long heardAtMs;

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

    /** Whether a position says anything about a flight. */
    public static boolean isSound(AircraftPosition fix) {
        return !fix.enrichment().late() && !fix.enrichment().implausible();
    }

    /**
     * Takes the report of a sound position. Returns whether the tracker must be stored again, which is only every few seconds. All that a crash can lose in between is the last place, and some feet of the greatest altitude.
     */
    public boolean add(Report report, Airfields airfields, Consumer<FlightUpdate> updates) {
        AircraftPosition fix = (AircraftPosition) report.message().body();
        if (detector != null && fix.time() <= detector.lastTime()) {
            return false;
        }
        Sample sample = Sample.of(fix);
        boolean firstHeard = heardAtMs == 0;
        FlightDetector before = detector;
        boolean aloft = false;
        Outlet outlet = outlet(airfields, updates);
        if (before != null && outlet != null) {
            if (!before.bridgesGapTo(sample, outlet)) {
                before = null;
            } else if (visibility == Visibility.ANONYMOUS && !FlightPrivacy.isSameDay(before.lastTime(), fix.time())) {
                aloft = before.breakOff(outlet);
                before = null;
            }
        }
        details.update(report, fix);
        heardAtMs = Math.max(heardAtMs, report.receivedAtMs());
        outlet = outlet(airfields, updates);
        if (outlet == null) {
            // It says that it is a vehicle or an obstacle.
            boolean isNew = detector != null || firstHeard;
            detector = null;
            return isNew;
        } else if (before != null) {
            return before.add(sample, outlet);
        }
        detector = aloft ? FlightDetector.aloft(sample, outlet) : new FlightDetector(sample, outlet.kind());
        return true;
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
