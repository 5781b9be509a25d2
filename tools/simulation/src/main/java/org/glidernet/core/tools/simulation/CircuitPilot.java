package org.glidernet.core.tools.simulation;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.glidernet.core.schemas.Coordinates;

/** Takes a winch launch, flies a short circuit, lands where it started, and waits for the next launch. */
final class CircuitPilot implements Pilot {
    private record Phase(int seconds, double fromKt, double toKt, int climbFpm, double turnDps) {}

    // The climbs add up to nothing, and the way back is as long as the way out.
    private static final List<Phase> CIRCUIT = List.of(
            new Phase(4, 0, 50, 0, 0),
            new Phase(20, 50, 50, 2_100, 0),
            new Phase(12, 50, 50, -300, 15),
            new Phase(42, 50, 50, -400, 0),
            new Phase(12, 50, 50, -550, 15),
            new Phase(15, 50, 50, -1_000, 0),
            new Phase(10, 50, 0, 0, 0));

    private final Motion parked;
    private final Random random;
    private final Deque<Motion> ahead = new ArrayDeque<>();

    CircuitPilot(Coordinates airfield, int elevationFt, Random random) {
        this.random = random;
        parked = new Motion(airfield, elevationFt, random.nextInt(360), 0, 0, 0);
        plan(5 + random.nextInt(60));
    }

    private void plan(int waitS) {
        ahead.addAll(Collections.nCopies(waitS, parked));
        for (Phase phase : CIRCUIT) {
            for (int second = 1; second <= phase.seconds(); second++) {
                double knots = phase.fromKt() + (phase.toKt() - phase.fromKt()) * second / phase.seconds();
                Motion next = ahead.getLast().next(knots, phase.climbFpm(), phase.turnDps());
                // Rounding must not take it below the ground.
                ahead.add(new Motion(
                        next.place(),
                        Math.max(parked.altitudeFt(), next.altitudeFt()),
                        next.trackDeg(),
                        knots,
                        phase.climbFpm(),
                        phase.turnDps()));
            }
        }
    }

    @Override
    public Motion flyOneSecond() {
        if (ahead.isEmpty()) {
            plan(120 + random.nextInt(480));
        }
        return ahead.removeFirst();
    }
}
