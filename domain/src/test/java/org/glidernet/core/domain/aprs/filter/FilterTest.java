package org.glidernet.core.domain.aprs.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.Place;
import org.glidernet.core.domain.text.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest {
    private static final Map<String, String> LINES = new TreeMap<>(Map.of(
            "glider", "FLRDD0001>OGFLR,qAS,Rx1:/120000h4730.00N/00815.00E'",
            "relayed", "OGNDD0002>OGNTRK,Hop1,RELAY*,Hop2,qAS,Rx2:/120000h4830.00N\\00815.00E^",
            "packed", "Far>APRS,qAR,Rx2:!/5L!!<*e7>7P[",
            "site", "Rx1>OGNSDR,TCPIP*,qAC,SRV1:/120000h4730.00NI00816.00E&",
            "status", "Rx1>OGNSDR,TCPIP*,qAC,SRV1:>120000h v1",
            "weather", "CW1234>APRS,qAS,Rx2:@120000z1000.00S/17959.00W_090/005",
            "object", "Club>APRS,qAS,Rx2:;TASK1    *120000h4731.00N/00815.00E.",
            "message", "Club>APRS,qAS,Rx2::ALL      :hello"));

    private final LastPlaces places = new LastPlaces();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "r/47.5/8.25/10          | glider object site status",
                "R/+47.5/8.25/1km        | glider",
                "r/49.5/-72.75/1         | packed",
                "r/-10/179.99/10         | weather",
                "r/47.5/8.25/111.1       | glider object site status",
                "r/47.5/8.25/111.3       | glider object relayed site status",
                "a/49/8/48/9             | relayed",
                "m/1                     | site status",
                "f/TASK1/1               | object",
                "f/task1/1               | ''",
                "t/p                     | glider packed relayed site weather",
                "t/SWm                   | message status weather",
                "t/o/Rx1/5 t/c           | object weather",
                "t/* -t/p                | message object status",
                "-t/p                    | ''",
                "b/flrdd0001/Rx          | glider",
                "b/F*LR/* p/Cl           | glider message object",
                "b/FLRDD0001234          | glider",
                "d/Hop1                  | relayed",
                "d/Hop2 d/Rx2            | ''",
                "d/TCPIP* e/SRV1 q/C     | site status",
                "e/Rx1                   | glider",
                "u/OGN*                  | relayed site status",
                "o/TASK*                 | object",
                "g/ALL                   | message",
                "s/>                     | packed",
                "s//^&                   | relayed site",
                "s//^&/I                 | site",
                "q/R                     | packed",
                "q/r q//I                | ''",
                "t/o t/m q/R q/Z b/Rx1 p/CW | message object packed site status weather",
                "-e/Rx2 t/p              | glider site"
            })
    void eachKindOfTermSelectsItsLinesAndIsFoundByTheirKeys(String text, String expected) {
        LINES.values().forEach(line -> places.locate(AprsLine.parse(line), 0));
        Filter filter = new Filter(text, "Rx1");
        filter.followed().stream()
                .filter(name -> places.find(name, 0) != null)
                .forEach(name -> filter.move(name, places.find(name, 0)));

        assertThat(filter.badWords()).isEmpty();
        assertThat(LINES.keySet().stream()
                        .filter(name -> FilterFuzzer.passes(filter, places.locate(AprsLine.parse(LINES.get(name)), 0))))
                .containsExactlyElementsOf(Words.of(expected));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x/1",
                "r/47/8",
                "r/91/8/10",
                "r/47/8/0.05",
                "a/48/8/49/9",
                "a/49/179/48/-179",
                "p/A*",
                "t/x",
                "q/Y",
                "s///I",
                "m/",
                "-",
                "b"
            })
    void aBadTermCostsOnlyItself(String word) {
        Filter filter = new Filter("t/p " + word + " -b/A", "Rx1");

        assertThat(filter.badWords()).containsExactly(word);
        assertThat(filter.words()).containsExactly("-b/A", "t/p");
    }

    @Test
    void termsPastALimitAreLeftOut() {
        Filter ranges = new Filter("r/1/1/1 ".repeat(65), "Rx1");
        Filter names = new Filter("b/A/B ".repeat(501), "Rx1");

        assertThat(List.of(ranges, names))
                .allMatch(Filter::isCut)
                .map(filter -> filter.words().size())
                .containsExactly(64, 500);
    }

    @Test
    void aRangeIsNotIndexedWhereItCannotMatch() {
        LocatedLine far = places.locate(AprsLine.parse(LINES.get("packed")), 0);

        assertThat(FilterFuzzer.sharesAKey(new Filter("r/47/8/300 b/FLRDD0001 t/s m/5", "Rx1"), far))
                .isFalse();
    }

    @Test
    void theIndexMissesNothingInARangeAnywhereOnEarth() {
        Random random = new Random(1);
        int passed = 0;
        for (int i = 0; i < 20_000; i++) {
            double latitude = random.nextDouble(-90, 90);
            double longitude = random.nextDouble(-180, 180);
            double degrees = Math.pow(10, random.nextDouble(-2, 2.3));
            Filter filter = new Filter("r/" + latitude + "/" + longitude + "/" + degrees * 111, "Rx1");
            double north = Math.max(-90, Math.min(90, latitude + random.nextDouble(-1, 1) * degrees));
            double east = Math.IEEEremainder(longitude + random.nextDouble(-3, 3) * degrees, 360);
            passed += FilterFuzzer.passes(
                            filter, new LocatedLine(AprsLine.parse("A>X:a"), new Place(north, east, '/', 'z')))
                    ? 1
                    : 0;
        }
        assertThat(passed).isBetween(5_000, 15_000);
    }

    @Test
    void lastPlacesAreBoundedInNumberAndAge() {
        for (int i = 0; i <= LastPlaces.MOST; i++) {
            places.locate(AprsLine.parse("A" + i + ">X:!4730.00N/00815.00E-"), 0);
        }

        assertThat(places.find("A0", 0)).isNull();
        assertThat(places.find("A1", LastPlaces.KEPT.toMillis())).isNotNull();
        assertThat(places.find("A1", LastPlaces.KEPT.toMillis() + 1)).isNull();
    }

    @Test
    void aStationThatDoesNotKnowItsPlaceStillHasItsSymbol() {
        LocatedLine nowhere = places.locate(AprsLine.parse("Rx1>OGNSDR:/120000h0000.00NI00000.00E&"), 0);

        assertThat(Stream.of("s//&", "r/0/0/10").map(text -> FilterFuzzer.passes(new Filter(text, "Rx1"), nowhere)))
                .containsExactly(true, false);
    }

    @Test
    void aMovingRangeKeepsItsKeysUntilItsCentreHasGoneSomeWay() {
        Filter filter = new Filter("m/5", "Rx1");

        assertThat(Stream.of(47.9, 47.98).map(north -> filter.move("Rx1", new Place(north, 8.5, '/', 'z'))))
                .containsExactly(true, false);
        assertThat(FilterFuzzer.passes(filter, places.locate(AprsLine.parse("A>X:!4801.00N/00830.00E-"), 0)))
                .isTrue();
        assertThat(filter.move("Rx1", new Place(48.1, 8.5, '/', 'z'))).isTrue();
    }
}
