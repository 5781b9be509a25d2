package org.glidernet.core.domain.flight.log;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.airfields.Airfields;
import org.glidernet.core.domain.capacity.Capacity;
import org.glidernet.core.domain.capacity.Room;
import org.glidernet.core.domain.capacity.Sender;
import org.glidernet.core.domain.dedupe.Seen;
import org.glidernet.core.domain.dedupe.SeenFixes;
import org.glidernet.core.domain.devices.DeviceLookup;
import org.glidernet.core.domain.flight.FlightContext;
import org.glidernet.core.domain.flight.FlightUpdate;
import org.glidernet.core.domain.flight.FlightWatch;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.track.TrackState;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.avro.Flight;
import org.jspecify.annotations.Nullable;

/** Finds the flights in a saved log by the pipeline's rules, with the log's times as the clock. */
public final class LogFlights {
    private static final int SWEEP_EVERY_S = 600;
    private static final int KEPT_S = 7_200;
    private static final Sender LOG = Sender.link("the log");

    private static final class Followed {
        private final SeenFixes seen = new SeenFixes();
        private final TrackState track = new TrackState();
        private @Nullable FlightWatch flights;
        private long heardS;
    }

    private final DeviceLookup devices;
    private final FlightContext context;
    private final long timeoutS;

    private final Map<ObjectId.Aircraft, Followed> followed = new HashMap<>();
    private final Room room;
    private long refused;
    private long nowS;
    private long sweptS;

    /** {@code rows} gets each record that {@code ogn.flights} would get. */
    public LogFlights(
            DeviceLookup devices,
            PrivacyRules rules,
            Airfields airfields,
            Duration timeout,
            Capacity capacity,
            Consumer<Flight> rows) {
        this.devices = devices;

        timeoutS = timeout.toSeconds();
        room = new Room(capacity.aircraft(), timeout.plusSeconds(KEPT_S));
        Consumer<FlightUpdate> updates = update -> {
            FlightUpdate allowed = update.changed() ? update.redactedBy(rules) : null;
            if (allowed != null) {
                rows.accept(allowed.row());
            }
        };
        context = new FlightContext(rules, airfields, timeout, updates, news -> {});
    }

    /** Takes a message that was read when the log's clock showed {@code clock}. */
    public void add(Message message, Instant clock) {
        long timeS = ((Timed) message.body()).time();
        long clockS = clock.getEpochSecond();
        nowS = Math.max(timeS, clockS);
        boolean timely = timeS <= clockS + Admission.FUTURE_AFTER_S && timeS >= clockS - Admission.STALE_AFTER_S;
        if (timely && message.source() instanceof ObjectId.Aircraft aircraft) {
            ObjectId.Station receiver = message.receiver();
            if (room.admit(aircraft.key(), LOG, receiver == null ? null : receiver.key(), clockS * 1_000, false)
                    == Room.Verdict.ADMITTED) {
                follow(followed.computeIfAbsent(aircraft, absent -> new Followed()), message, timeS);
            } else {
                refused++;
            }
        }
        if (Math.abs(clockS - sweptS) >= SWEEP_EVERY_S) {
            sweptS = clockS;
            forgetSilent(clockS);
        }
    }

    private void follow(Followed one, Message message, long timeS) {
        if (one.seen.add(message, timeS) != Seen.Sighting.FIRST) {
            return;
        }
        passTime(one, timeS);
        one.heardS = Math.max(one.heardS, timeS);
        Report enriched = Report.of(message, timeS * 1_000).enriched(devices, station -> null);
        Report report = one.track.addAircraftPosition(
                enriched, (AircraftPosition) enriched.message().body());
        if (Messages.isSound((AircraftPosition) report.message().body())) {
            one.flights = one.flights != null ? one.flights : FlightWatch.startingAt(report, context.rules());
            if (one.flights != null) {
                one.flights.add(report, timeS * 1_000, context);
            }
        }
    }

    /** The clock goes back where logs were joined. */
    private void forgetSilent(long clockS) {
        followed.values().removeIf(one -> {
            boolean gone = Math.abs(clockS - one.heardS) > timeoutS + KEPT_S;
            if (gone && one.flights != null) {
                one.flights.breakOff(clockS > one.heardS, context);
            }
            return gone;
        });
    }

    /** How many positions were left out because there was no room for their aircraft. */
    public long refused() {
        return refused;
    }

    private void passTime(Followed one, long timeS) {
        if (one.flights != null && timeS - one.heardS >= timeoutS) {
            one.flights.fallSilent(context);
        }
        if (one.flights != null && !one.flights.passTime(timeS * 1_000, context)) {
            one.flights = null;
        }
    }

    /** Call it after the last message. The log ends at {@code clock}, or at its last message's time if that is later. */
    public void finish(Instant clock) {
        long endS = Math.max(nowS, clock.getEpochSecond());
        for (Followed one : followed.values()) {
            if (one.flights != null) {
                one.flights.breakOff(endS - one.heardS >= timeoutS, context);
            }
        }
    }
}
