package org.glidernet.core.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoordinatesTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0, 1, 0, 111195, 0",
        "0, 179.5, 0, -179.5, 111195, 90",
        "60, 10, 60, 9, 55597, 270.4",
        "-10, 20, -11, 20, 111195, 180"
    })
    void distanceAndBearingFollowTheGreatCircle(
            double lat1, double lon1, double lat2, double lon2, double metres, double bearing) {
        Coordinates from = Coordinates.ofDegrees(lat1, lon1);
        Coordinates to = Coordinates.ofDegrees(lat2, lon2);

        assertThat(from.metresTo(to)).isCloseTo(metres, within(1.0));
        assertThat(from.bearingDegTo(to)).isCloseTo(bearing, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"90.001, 0", "0, -180.001", "0, 512", "NaN, 0"})
    void aPlaceOffTheEarthIsRefused(double latitude, double longitude) {
        assertThatThrownBy(() -> Coordinates.ofDegrees(latitude, longitude))
                .isInstanceOf(InvalidMessageException.class);
    }
}
