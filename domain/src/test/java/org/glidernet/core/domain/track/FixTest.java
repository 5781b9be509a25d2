package org.glidernet.core.domain.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.glidernet.core.schemas.Coordinates;
import org.junit.jupiter.api.Test;

class FixTest {
    @Test
    void twoFixesAgreeExactlyIfTheTrueDistanceIsWithinReach() {
        Random random = new Random(28);
        int agreeing = 0;
        for (int i = 0; i < 20_000; i++) {
            double latitude = random.nextDouble(-89.9, 89.9);
            double longitude = random.nextDouble(-179.9, 179.9);
            Coordinates from = Coordinates.ofDegrees(latitude, longitude);
            Coordinates to = Coordinates.ofDegrees(
                    latitude + random.nextDouble(-0.02, 0.02), longitude + random.nextDouble(-0.02, 0.02));

            boolean agrees = new Fix(0, from, null).agreesWith(new Fix(1, to, null));

            assertThat(agrees).isEqualTo(from.metresTo(to) <= 1_500);
            agreeing += agrees ? 1 : 0;
        }
        assertThat(agreeing).isBetween(5_000, 15_000);
    }
}
