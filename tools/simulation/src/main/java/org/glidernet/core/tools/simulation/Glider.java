package org.glidernet.core.tools.simulation;

import java.util.Locale;
import java.util.Random;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;

/** A simulated glider, and the positions that stations report of it. */
final class Glider {
    private final ObjectId.Aircraft id;
    private final String details;
    private final Pilot pilot;
    private final Random random;
    private Pilot.Motion motion;

    /** {@code details} are tokens for the comment. They give a registration without a change to the device list. */
    Glider(ObjectId.Aircraft id, String details, Pilot pilot, Random random) {
        this.id = id;
        this.details = details;
        this.pilot = pilot;
        this.random = random;
        motion = pilot.flyOneSecond();
    }

    Coordinates place() {
        return motion.place();
    }

    void flyOneSecond() {
        motion = pilot.flyOneSecond();
    }

    /** The glider's position message, as a station at that distance would report it. */
    Message report(long time, double distanceM) {
        double signalDb = Math.max(1, 46 - 20 * Math.log10(1 + distanceM / 400) + random.nextGaussian());
        String comment = String.format(
                Locale.ROOT,
                "id%02X%s %+04dfpm %+.1frot %.1fdB 0e +1.2kHz gps2x3 %s",
                4 | id.addressType(),
                id.hexAddress(),
                motion.climbFpm(),
                motion.turnDps() / 3,
                signalDb,
                details);
        return Message.from(
                id,
                AircraftPosition.at(time, place())
                        .gpsAltitudeFt((int) motion.altitudeFt())
                        .trackDeg((int) motion.trackDeg())
                        .speedKt((int) motion.speedKt())
                        .comment(comment)
                        .build());
    }
}
