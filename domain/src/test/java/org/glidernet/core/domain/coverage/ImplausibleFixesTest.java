package org.glidernet.core.domain.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.track.Fix;
import org.glidernet.core.schemas.Coordinates;
import org.junit.jupiter.api.Test;

class ImplausibleFixesTest {
    @Test
    void itKeepsTheLatest32WholeInEveryQuarterOfTheEarth() {
        ImplausibleFixes kept = new ImplausibleFixes();
        List<Fix> fixes = IntStream.range(0, 40)
                .mapToObj(i -> new Fix(
                        i,
                        Coordinates.ofDegrees(i % 2 * 80 - 40, i % 3 * 170 - 170),
                        i % 5 == 0 ? null : 1_000 * i - 9_000))
                .toList();
        fixes.forEach(kept::add);

        Binary written = new Binary(StoredKind.COVERAGE_STRETCH);
        kept.write(written);
        Binary expected = new Binary(StoredKind.COVERAGE_STRETCH);
        fixes.subList(8, 40).forEach(fix -> Fix.write(expected, fix));

        assertThat(written.toBytes()).isEqualTo(expected.toBytes());
        assertThat(fixes.stream().filter(kept::has)).containsExactlyElementsOf(fixes.subList(8, 40));
    }
}
