package org.glidernet.core.domain.aprs.relay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.glidernet.core.domain.aprs.AprsLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecentLinesTest {
    private static final long NOW = 1_780_000_000_000L;

    private final RecentLines recent = new RecentLines();

    private boolean add(String text, boolean own, long afterMs) {
        return recent.add(RelayedLine.of(AprsLine.parse(text), 0, own), NOW + afterMs);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A>X-2,qAS,Other:'>café ' | false", "a>X:'>café ' | true", "A>Y:'>café ' | true",
                        "A>X:'>café  ' | true",
                "A>X:'>café' | false", "A>X:'>caf ' | false", "A>X:'>caf  ' | false", "A>X:'>cafi ' | false"
            })
    void thePathDoesNotCountAndDamagedCopiesAreKnown(String second, boolean isNew) {
        add("A>X,qAS,Rx1:>café ", true, 0);

        assertThat(add(second.replace("'", ""), true, 1)).isEqualTo(isNew);
    }

    @Test
    void linesThatDifferInAFewDigitsAreAllNew() {
        assertThat(LongStream.range(0, 60_000)
                        .filter(i -> !add("A>X:/" + (100_000 + i % 250) + "h5000.00N/" + (1_000 + i / 250), true, 0)))
                .isEmpty();
    }

    @Test
    void theWindowRunsFromTheFirstCopy() {
        assertThat(LongStream.of(0, 20_000, 29_999, 30_000, 30_001).mapToObj(ms -> add("A>X:>a", true, ms)))
                .containsExactly(true, false, false, true, false);
    }

    @Test
    void anEchoOfOurOwnLineIsKnownForLonger() {
        add("A>X:>a", true, 0);

        assertThat(LongStream.of(89_999, 90_000).mapToObj(ms -> add("A>X:>a", false, ms)))
                .containsExactly(false, true);
    }

    @Test
    void onlyTheNewestHashesAreKept() {
        ExpiringHashes hashes = new ExpiringHashes(10);
        LongStream.rangeClosed(0, 2L * ExpiringHashes.GENERATION).forEach(hash -> hashes.put(hash, 1));

        assertThat(hashes.get(0)).isEqualTo(ExpiringHashes.ABSENT);
        assertThat(LongStream.rangeClosed(ExpiringHashes.GENERATION, 2L * ExpiringHashes.GENERATION)
                        .map(hashes::get)
                        .sum())
                .isEqualTo(ExpiringHashes.GENERATION + 1);
    }
}
