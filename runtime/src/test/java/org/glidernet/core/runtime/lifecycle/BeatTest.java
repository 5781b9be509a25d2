package org.glidernet.core.runtime.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class BeatTest {
    private final Beat beat = new Beat(Duration.ofMillis(60), Duration.ofMillis(3));

    @Test
    void whoeverAsksWithinAPeriodIsGivenTheSameMoment() {
        Instant moment = Instant.parse("2026-06-01T12:00:00.003Z");

        for (int beforeMs = 1; beforeMs <= 60; beforeMs++) {
            Instant now = moment.minusMillis(beforeMs);
            assertThat(now.plusNanos(beat.nanosFrom(now))).isEqualTo(moment);
        }
    }

    @Test
    void withNoPeriodThereIsNoWait() {
        assertThat(new Beat(Duration.ZERO, Duration.ofMillis(3)).nanosFrom(Instant.now()))
                .isZero();
    }
}
