package org.glidernet.core.domain.flight;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import org.glidernet.core.domain.airfields.Airfields;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.avro.Flight;
import org.jspecify.annotations.Nullable;

/** Follows the flights that one aircraft makes under one name: its own address, or one pseudonym. */
final class FlightTracker {
    // Storing it after each position would cost more than all the detection.
    private static final int STORE_EVERY_S = 16;

    private final ObjectId.Aircraft aircraft;
    private final boolean anonymous;
    private final AircraftDetails details;
    private ObjectId.@Nullable Aircraft pseudonym;
    private @Nullable FlightDetector detector;
    private long heardAtMs;
    // The time of the position from which on it must be stored again.
    private long storeAtS;

    FlightTracker(ObjectId.Aircraft aircraft, ObjectId.@Nullable Aircraft pseudonym) {
        this.aircraft = aircraft;
        this.pseudonym = pseudonym;
        anonymous = pseudonym != null;
        details = new AircraftDetails();
    }

    FlightTracker(ObjectId.Aircraft aircraft, ByteBuffer in) {
        this.aircraft = aircraft;
        anonymous = Binary.required(Binary.getName(in, Visibility.class)) != Visibility.PUBLIC;
        details = new AircraftDetails(in);
        heardAtMs = in.getLong();
        detector = Binary.getFlag(in) ? new FlightDetector(in) : null;
    }

    /** Null unless it is anonymous. For a value that was stored without it, it is worked out anew. */
    ObjectId.@Nullable Aircraft pseudonym(PrivacyRules rules) {
        if (anonymous && pseudonym == null) {
            pseudonym = requireNonNull(rules.pseudonym(
                    aircraft, details.privacy(aircraft), detector == null ? heardAtMs / 1_000 : detector.lastTime()));
        }
        return pseudonym;
    }

    /**
     * Takes the report of a sound position. Returns whether the tracker must be stored again: after it has given an
     * update, during a landing, and otherwise every few seconds. So a crash costs at most the detail of those seconds.
     *
     * @param aloft whether the aircraft is known to be in the air, if this is its first position
     */
    boolean add(Report report, long atMs, boolean aloft, FlightContext context) {
        AircraftPosition fix = (AircraftPosition) report.message().body();
        if (detector != null && fix.time() <= detector.lastTime()) {
            return false;
        }
        Sample sample = Sample.of(fix);
        endBefore(sample, AircraftKind.of(report.tokens().aircraftType()) == null, outlet(context));
        details.update(report, fix);
        heardAtMs = Math.max(heardAtMs, atMs);
        Outlet outlet = outlet(context);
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

    /** Ends the flight if this position does not belong to it. */
    private void endBefore(Sample next, boolean inGroundMode, @Nullable Outlet outlet) {
        if (detector == null || outlet == null) {
            return;
        }
        if (!detector.bridgesGapTo(next, outlet)) {
            detector = null;
        } else if (inGroundMode) {
            detector.reachGround(next, outlet);
        }
    }

    /** Whether only the day has changed its pseudonym, and it has stayed in the air up to this position. */
    boolean fliesOverMidnightTo(AircraftPosition next) {
        AircraftKind kind = AircraftKind.of(details.type());
        return anonymous
                && detector != null
                && kind != null
                && !FlightPrivacy.isSameDay(detector.lastTime(), next.time())
                && detector.fliesOnTo(Sample.of(next), kind);
    }

    /** Whether the last record of its flight has this state. */
    boolean is(FlightState state) {
        return detector != null && detector.state() == state;
    }

    /** Takes the aircraft's last place from its timeout event, which has it even after a crash. */
    void catchUp(Timeout event) {
        // An anonymous flight must not reach into the next day.
        if (detector != null
                && event.coordinates() != null
                && FlightPrivacy.isSameDay(detector.lastTime(), event.lastTime())) {
            detector.catchUp(event.lastTime(), event.coordinates(), event.altitudeFt());
        }
    }

    /** Call it when the aircraft has timed out. Returns whether it is in the air, or null if that is not known. */
    @Nullable
    Boolean fallSilent(FlightContext context) {
        Outlet outlet = outlet(context);
        return outlet == null ? Boolean.FALSE : detector == null ? null : detector.fallSilent(outlet);
    }

    /** Call it at the end of a log in which the aircraft has not timed out. */
    void breakOff(FlightContext context) {
        Outlet outlet = outlet(context);
        if (outlet != null && detector != null) {
            detector.breakOff(outlet);
        }
    }

    /** Ends its flight for good, at the last position that it has. */
    void cutOff(FlightContext context) {
        Outlet outlet = outlet(context);
        if (outlet != null && detector != null) {
            detector.cutOff(!isOverruled(context.rules()), outlet);
        }
        detector = null;
    }

    /** Whether the pilot no longer allows the name that it has. */
    boolean isOverruled(PrivacyRules rules) {
        return FlightPrivacy.isStricterNow(aircraft, details.privacy(aircraft), anonymous, rules);
    }

    /** When its last position was published. */
    long heardAtMs() {
        return heardAtMs;
    }

    /** Null for what never flies. */
    private @Nullable Outlet outlet(FlightContext context) {
        AircraftKind kind = AircraftKind.of(details.type());
        return kind == null ? null : new Outlet(this, kind, context);
    }

    private record Outlet(FlightTracker tracker, AircraftKind kind, FlightContext context)
            implements FlightDetector.Surroundings {
        @Override
        public Airfields airfields() {
            return context.airfields();
        }

        @Override
        public void publish(Journey flight, Sample last, boolean changed) {
            Flight row = FlightRows.of(tracker.aircraft, kind, flight, last, changed ? airfields() : Airfields.NONE);
            tracker.details.addTo(row);
            tracker.storeAtS = 0;
            context.updates()
                    .accept(new FlightUpdate(
                            row,
                            changed,
                            flight.track().takeUpTo(last),
                            tracker.details.privacy(tracker.aircraft),
                            tracker.pseudonym(context.rules())));
        }
    }

    boolean isAnonymous() {
        return anonymous;
    }

    /** Leaves out the pseudonym, which comes later in the stored value. */
    void write(Binary out) {
        details.write(out.putName(anonymous ? Visibility.ANONYMOUS : Visibility.PUBLIC));
        out.putLong(heardAtMs).putFlag(detector != null);
        if (detector != null) {
            detector.write(out);
        }
    }

    void writePseudonym(Binary out) {
        out.putOptionalInt(pseudonym == null ? null : pseudonym.address());
    }

    void readPseudonym(ByteBuffer in) {
        Integer address = Binary.getOptionalInt(in);
        pseudonym = address == null ? null : new ObjectId.Aircraft(0, address);
    }
}
