package org.glidernet.core.domain.geo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.glidernet.core.schemas.Coordinates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeohashTest {
    private static String of(double latitude, double longitude) {
        int cell = Geohash.cellOf(Coordinates.ofDegrees(latitude, longitude));
        return IntStream.range(0, 4)
                .mapToObj(i -> "" + Geohash.characterOf(cell, i))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource({
        "57.64911,10.40744,u4pr",
        "42.605,-5.603,ezs4",
        "-25.382708,-49.265506,6gkz",
        "0,0,s000",
        "-90,-180,0000",
        "90,180,zzzz"
    })
    void aPlaceHasTheGeohashThatOtherProgramsGiveIt(double latitude, double longitude, String geohash) {
        assertThat(of(latitude, longitude)).isEqualTo(geohash);
    }

    @Test
    void aCoverIsAsTightAsItsSizeAllows() {
        Box valley = Box.parse("8.1,47.3,8.5,47.4");

        assertThat(Geohash.covering(valley, 2)).containsExactly("u0mv", "u0qj");
        assertThat(Geohash.covering(valley, 1)).containsExactly("u0");
        assertThat(Geohash.covering(Box.parse("0,45,44.99,90"), 50)).containsExactly("u");
        assertThat(Geohash.covering(Box.WORLD, 50)).containsExactly("");
        assertThat(Geohash.covering(Box.parse("179.9,0,-179.9,0"), 50)).containsExactly("8000", "xbpb");
    }

    @Test
    void everyPlaceInABoxIsInItsCover() {
        Random random = new Random(17);
        for (int i = 0; i < 200; i++) {
            double width = Math.pow(10, random.nextDouble(-2, 2));
            double west = random.nextDouble(-180, 180);
            double south = random.nextDouble(-90, 40);
            Box box = new Box(west, south, Math.IEEEremainder(west + width, 360), south + width / 2);
            String inside =
                    of(south + random.nextDouble(width / 2), Math.IEEEremainder(west + random.nextDouble(width), 360));

            assertThat(Geohash.covering(box, 40)).hasSizeLessThanOrEqualTo(40).anyMatch(inside::startsWith);
        }
    }
}
