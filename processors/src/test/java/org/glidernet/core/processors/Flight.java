package org.glidernet.core.processors;

import java.time.Instant;
import java.util.function.UnaryOperator;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;

/** A position for a test to send, changed step by step. */
record Flight(
        ObjectId.Aircraft id,
        long time,
        double northM,
        String station,
        UnaryOperator<AircraftPosition.Builder> details) {
    static final long NOON = Instant.parse("2026-06-01T12:00:00Z").getEpochSecond();
    static final Flight GLIDER = of(2, 0xDD0001);

    static Flight of(int addressType, int address) {
        return new Flight(
                new ObjectId.Aircraft(addressType, address), NOON, 0, "EPKA", fix -> fix.gpsAltitudeFt(3_000));
    }

    static Coordinates north(double metres) {
        return Coordinates.ofDegrees(47 + metres / 111_195.08, 8);
    }

    /** That many seconds after noon. */
    Flight at(long seconds) {
        return new Flight(id, NOON + seconds, northM, station, details);
    }

    Flight moved(double metres) {
        return new Flight(id, time, metres, station, details);
    }

    Flight via(String name) {
        return new Flight(id, time, northM, name, details);
    }

    Flight with(UnaryOperator<AircraftPosition.Builder> more) {
        return new Flight(id, time, northM, station, fix -> more.apply(details.apply(fix)));
    }

    Flight saying(String comment) {
        return with(fix -> fix.comment(comment));
    }

    Message message() {
        return Message.from(
                id, details.apply(AircraftPosition.at(time, north(northM))).build());
    }
}
