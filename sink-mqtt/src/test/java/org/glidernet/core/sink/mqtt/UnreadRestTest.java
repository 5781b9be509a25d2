package org.glidernet.core.sink.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class UnreadRestTest {
    private long nowMs = 5_000;
    private long subscribedAtMs = Long.MAX_VALUE;
    private final UnreadRest rest =
            new UnreadRest(() -> Instant.ofEpochMilli(nowMs), () -> nowMs >= subscribedAtMs, 2_000);

    @Test
    void steadyTrafficThatNobodyReadsIsLeftUntilTheNextSecond() {
        poll(3, 20);
        assertThat(nowMs).isEqualTo(5_000);

        poll(1, 20);
        assertThat(nowMs).isEqualTo(6_000);
        assertThat(rest.hasHeldUp(5_500)).isTrue();
        assertThat(rest.hasHeldUp(6_000)).isFalse();
    }

    @Test
    void aSubscriberEndsTheRestAndPreventsTheNext() {
        subscribedAtMs = 5_150;

        poll(50, 20);

        assertThat(nowMs).isEqualTo(5_200);
    }

    @Test
    void neitherABacklogNorSilenceMakesItRest() {
        poll(50, 2_000);
        poll(50, 0);

        assertThat(nowMs).isEqualTo(5_000);
    }

    private void poll(int times, int records) {
        for (int i = 0; i < times; i++) {
            rest.restIfDue(records, wait -> {
                nowMs += wait.toMillis();
                return false;
            });
        }
    }
}
