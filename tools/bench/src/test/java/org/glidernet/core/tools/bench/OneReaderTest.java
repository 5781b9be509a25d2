package org.glidernet.core.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.Timed;
import org.junit.jupiter.api.Test;

class OneReaderTest {
    @Test
    void aFixIsKnownByItsBytesAndACopyIsARepeat() {
        Traffic traffic = new Traffic(2_000);
        OneReader latencies = new OneReader(traffic);

        Stream.of(traffic.payload(4_001, 0), traffic.payload(7, 0), traffic.payload(4_001, 1))
                .forEach(payload -> latencies.add(payload, 0));

        assertThat(List.of(latencies.distinct(), latencies.repeats(0))).containsExactly(2L, 1L);
        assertThat(traffic.numberOf(ByteBuffer.wrap(traffic.payload(4_001, 1)), 0))
                .isEqualTo(4_001);
        assertThat(MessageCodec.decode(traffic.payload(4_001, 0)).source().key())
                .isEqualTo(traffic.key(1))
                .isEqualTo("flarm:100001");
    }

    @Test
    void howeverFastARunIsItsFixesAreNotFromTheFuture() {
        Traffic traffic = new Traffic(2_000);
        long latest = Instant.now().getEpochSecond() + Admission.FUTURE_AFTER_S;

        for (long round : List.of(2_399L, 2_400L, 2_401L, 50_000L)) {
            byte[] payload = traffic.payload(round * 2_000 + 7, 0);
            assertThat(((Timed) MessageCodec.decode(payload).body()).time()).isLessThanOrEqualTo(latest);
            assertThat(traffic.numberOf(ByteBuffer.wrap(payload), 0)).isEqualTo(round * 2_000 + 7);
        }
    }
}
