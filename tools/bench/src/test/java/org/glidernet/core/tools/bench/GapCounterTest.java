package org.glidernet.core.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class GapCounterTest {
    private static List<Long> lostAndRepeated(long sent, LongStream fixes) {
        GapCounter tally = new GapCounter(2, 10);
        fixes.forEach(tally::add);
        return List.of(tally.lost(sent), tally.repeats(sent));
    }

    @Test
    void itFindsALossARepeatAndOneThatHidesTheOther() {
        assertThat(lostAndRepeated(32, LongStream.of(22, 2, 12))).containsExactly(0L, 0L);
        assertThat(lostAndRepeated(33, LongStream.of(22, 2, 12))).containsExactly(1L, 0L);
        assertThat(lostAndRepeated(32, LongStream.of(22, 2, 12, 12))).containsExactly(0L, 1L);
        assertThat(lostAndRepeated(32, LongStream.of(12, 12, 12))).containsExactly(1L, 0L);
        assertThat(lostAndRepeated(2, LongStream.empty())).containsExactly(0L, 0L);
    }

    @Test
    void aLongRunOverflowsNothingThatMatters() {
        assertThat(lostAndRepeated(50_000_000, LongStream.range(0, 5_000_000).map(i -> 2 + 10 * i)))
                .containsExactly(0L, 0L);
    }
}
