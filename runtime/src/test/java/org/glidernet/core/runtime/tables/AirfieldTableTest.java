package org.glidernet.core.runtime.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.stream.IntStream;
import org.glidernet.core.domain.airfields.Airfield;
import org.glidernet.core.domain.airfields.AirfieldList;
import org.glidernet.core.schemas.Coordinates;
import org.junit.jupiter.api.Test;

class AirfieldTableTest {
    private static AirfieldList of(int count) throws IOException {
        return AirfieldList.of(IntStream.range(0, count)
                .mapToObj(i -> new Airfield("F" + i, null, Coordinates.ofDegrees(47, i / 10.0), null, 2_000))
                .toList());
    }

    @Test
    void aListThatIsMuchShorterNeedsForce() throws IOException {
        assertThat(AirfieldTable.changes(of(12), of(2), false)).hasToString("2 airfields: 0 added, 10 removed");
        assertThat(AirfieldTable.changes(of(200), of(180), false).removed()).isEqualTo(20);
        assertThat(AirfieldTable.changes(of(200), of(179), true).removed()).isEqualTo(21);
        assertThatThrownBy(() -> AirfieldTable.changes(of(200), of(179), false))
                .hasMessageContaining("would shrink from 200 to 179");
    }
}
