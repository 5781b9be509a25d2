package org.glidernet.core.domain.capacity;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeldLimitsTest {
    @Test
    void fewerPartitionsHoldAsMuchInAllAndMoreHoldMore() {
        assertThat(HeldLimits.USUAL.forOneOf(1)).isEqualTo(new HeldLimits(3L << 30, 16 << 20, 60_000));
        assertThat(HeldLimits.USUAL.forOneOf(6)).isEqualTo(HeldLimits.USUAL);
        assertThat(HeldLimits.USUAL.forOneOf(84)).isEqualTo(HeldLimits.USUAL);
    }
}
