package org.glidernet.core.tools.simulation;

import java.util.Random;
import org.glidernet.core.schemas.Coordinates;

/** Climbs in a thermal, glides to the next one, and stays over an area. */
final class SoaringPilot implements Pilot {
    private final Coordinates home;
    private final double rangeM;
    private final Random random;
    private Motion motion;
    private int secondsLeft;

    SoaringPilot(Coordinates home, double rangeM, Random random) {
        this.home = home;
        this.rangeM = rangeM;
        this.random = random;
        int trackDeg = random.nextInt(360);
        motion = new Motion(
                Motion.moved(home, trackDeg, random.nextDouble() * rangeM),
                3_000 + random.nextInt(5_000),
                trackDeg,
                0,
                0,
                random.nextInt(2));
    }

    @Override
    public Motion flyOneSecond() {
        if (secondsLeft-- > 0) {
            motion = motion.next(motion.speedKt(), motion.climbFpm(), motion.turnDps());
        } else if (motion.turnDps() == 0) {
            secondsLeft = 60 + random.nextInt(150);
            motion = motion.next(
                    46 + random.nextInt(8),
                    motion.altitudeFt() > 8_000 ? 50 : 200 + random.nextInt(450),
                    (random.nextBoolean() ? 1 : -1) * (12 + random.nextInt(7)));
        } else {
            secondsLeft = 90 + random.nextInt(240);
            double trackDeg =
                    motion.place().metresTo(home) > rangeM ? motion.place().bearingDegTo(home) : random.nextInt(360);
            motion = motion.heading(trackDeg)
                    .next(70 + random.nextInt(35), motion.altitudeFt() < 3_500 ? -40 : -150 - random.nextInt(200), 0);
        }
        return motion;
    }
}
