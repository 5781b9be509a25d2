package org.glidernet.core.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.glidernet.core.schemas.MessageCodec;
import org.junit.jupiter.api.Test;

class ArrivalsTest {
    @Test
    void aFixIsKnownByItsBytesAndACopyIsARepeat() {
        Traffic traffic = new Traffic(2_000);
        Arrivals arrivals = new Arrivals(traffic);

        Stream.of(traffic.payload(4_001, 0), traffic.payload(7, 0), traffic.payload(4_001, 1))
                .forEach(payload -> arrivals.add(payload, 0));

        assertThat(List.of(arrivals.distinct(), arrivals.repeats())).containsExactly(2L, 1L);
        assertThat(traffic.numberOf(traffic.payload(4_001, 1), 0)).isEqualTo(4_001);
        assertThat(MessageCodec.decode(traffic.payload(4_001, 0)).source().key())
                .isEqualTo(traffic.key(1))
                .isEqualTo("flarm:100001");
    }
}
