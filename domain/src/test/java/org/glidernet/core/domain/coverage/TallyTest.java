package org.glidernet.core.domain.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TallyTest {
    private static Tally heardAt(double bearingDeg, IntStream distancesM) {
        int[] cells =
                distancesM.map(metres -> Cells.of(bearingDeg, metres)).sorted().toArray();
        return Tally.of(cells.length, 0, cells);
    }

    @Test
    void aRangeIsWithinTwoPercentAndAHundredMetres() {
        for (int metres = 0; metres < 1_000_000; metres += 97) {
            assertThat(heardAt(0, IntStream.of(metres, metres)).rangeM()).isCloseTo(metres, within(metres / 50 + 100));
        }
    }

    @Test
    void theRangeIsThe95thPercentile() {
        assertThat(heardAt(0, IntStream.rangeClosed(1, 1_000).map(i -> i * 100)).rangeM())
                .isCloseTo(95_000, within(2_000));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 19, 20, 500})
    void oneBadPositionSetsNoRange(int good) {
        Tally withBad =
                heardAt(90, IntStream.generate(() -> 20_000).limit(good)).plus(heardAt(90, IntStream.of(15_000_000)));

        assertThat(withBad.sectors().get(9).rangeM()).isEqualTo(good == 0 ? null : 20_000 - 100);
    }

    @ParameterizedTest
    @CsvSource({"355, 0", "359.9, 0", "4.9, 0", "5, 10", "354.9, 350"})
    void aSectorIsNamedAfterItsMiddle(double bearingDeg, int sectorDeg) {
        assertThat(heardAt(bearingDeg, IntStream.of(1_000)).sectors())
                .filteredOn(sector -> sector.receptions() > 0)
                .extracting(Tally.Sector::bearingDeg)
                .containsExactly(sectorDeg);
    }

    @Test
    void partsThatWereStoredAddUpToTheWhole() {
        Random random = new Random(3);
        int[] cells = random.ints(200_000, 0, Cells.COUNT)
                .map(cell -> cell % 3 == 0 ? 7 : cell)
                .toArray();
        CoverageSum sum = new CoverageSum();
        for (int part = 0; part < 4; part++) {
            int[] some = Arrays.stream(cells, part * 50_000, (part + 1) * 50_000)
                    .sorted()
                    .toArray();
            sum.add(Subtotal.open(new StationHour("A", 0), part));
            sum.add(Subtotal.read(
                    new Subtotal(new StationHour("A", 0), part, 0, 0, part < 2, Tally.of(some.length, -part, some))
                            .toBytes()));
        }

        assertThat(sum.total().sectors())
                .isEqualTo(
                        Tally.of(0, 0, Arrays.stream(cells).sorted().toArray()).sectors());
        assertThat(sum.total().receptions()).isEqualTo(200_000);
        assertThat(sum.total().exclusiveReceptions()).isEqualTo(-6);
    }

    @Test
    void aDamagedRecordIsRefusedOrCanBeUsed() {
        byte[] sound = new Subtotal(
                        new StationHour("A", 3_600), 1, 0, 0, false, heardAt(350, IntStream.of(1, 9_000, 900_000)))
                .toBytes();
        Random random = new Random(4);
        for (int i = 0; i < 5_000; i++) {
            byte[] damaged = sound.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            try {
                Subtotal read = Subtotal.read(damaged);
                assertThat(read.tally().plus(read.tally()).sectors()).hasSize(Cells.SECTORS);
                assertThat(read.of().start()).isAfterOrEqualTo(Instant.EPOCH);
            } catch (UnreadableValueException e) {
                assertThat(e).hasMessageContaining("coverage subtotal");
            }
        }
    }
}
