package org.glidernet.core.sink.peer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CheckpointsTest {
    private final Checkpoints<Integer> checkpoints = new Checkpoints<>();

    @Test
    void aPlaceIsDeliveredOnceThePeerIsHeardWellAfterIt() {
        assertThat(IntStream.range(0, 40).mapToObj(second -> written(second, 0)))
                .containsOnlyNulls();
        assertThat(written(40, 20)).isEqualTo(5);
    }

    @Test
    void timeSpentBlockedDeliversNothing() {
        written(0, 0);

        assertThat(written(600, 600)).isNull();
    }

    private Integer written(int second, int heardAtSecond) {
        return checkpoints.written(
                () -> second, TimeUnit.SECONDS.toNanos(second), TimeUnit.SECONDS.toNanos(heardAtSecond));
    }
}
