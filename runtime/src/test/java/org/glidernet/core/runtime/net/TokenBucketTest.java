package org.glidernet.core.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenBucketTest {
    @ParameterizedTest
    @CsvSource({"0, 20000", "512, 20000", "513, 10000", "65535, 156"})
    void aLargeMessageCountsAsSeveral(int bytes, int inABurst) {
        TokenBucket bucket = new TokenBucket(0);

        assertThat(IntStream.range(0, 30_000)
                        .filter(i -> bucket.take(0, bytes) == 0)
                        .count())
                .isEqualTo(inABurst);
    }
}
