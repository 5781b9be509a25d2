package org.glidernet.core.domain.aprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.glidernet.core.schemas.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AprsLineTest {

    private static AprsLine line(String text) {
        return AprsLine.parse(text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "X  | /120000h4730.00N/00815.00E'           | p  | 47.5   | 8.25",
                "X  | !3315.00S\\07030.00W^                 | p  | -33.25 | -70.5",
                "X  | =47  .  N/008  .  E-                  | p  | 47.593 | 8.593",
                "X  | @120000z4730.00N/00815.00E_090/005    | pw | 47.5   | 8.25",
                "X  | !/5L!!<*e7>7P[                        | p  | 49.5   | -72.75",
                "TW3P00 | `d+ l!!>/                         | p  | 47.5   | 72.251",
                "X  | ;TASK 1   *120000h4730.00N/00815.00E. | o  | 47.5   | 8.25",
                "X  | )GATE!4730.00N/00815.00E.             | i  | 47.5   | 8.25",
                "X  | }B>X,NET,A*:!4730.00N/00815.00E.      | p  | 47.5   | 8.25",
            })
    void everyFormOfPositionIsPlaced(String destination, String body, String types, double latitude, double longitude) {
        Content content = line("A>" + destination + ":" + body).content();

        assertThat(content.types()).isEqualTo(types);
        assertThat(content.place().latitudeDeg()).isCloseTo(latitude, within(0.001));
        assertThat(content.place().longitudeDeg()).isCloseTo(longitude, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "!0000.00N/00000.00E'",
                "!9130.00N/00815.00E'",
                "!4730.00X/00815.00E'",
                "/120000h4730.00N",
                ">text"
            })
    void anImpossiblePositionIsPassedOnWithNoPlace(String body) {
        assertThat(line("A>X:" + body).content().place()).isNull();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "FLRDD0001>X:/120000h4730.00N/00815.00E'/A=003000id05DD0002 | icao:DD0002",
                "OGNDD0001>X:>120000h h00 v00                               | ogn:DD0001",
                "Club>X:;FLRDD0001*120000h4730.00N/00815.00E'               | flarm:DD0001",
                "Gate>X:}FLRDD0001>X,NET,Gate*:>text                        | flarm:DD0001",
                "FNB110001>X:/120000h4730.00NI00815.00E&                    |",
                "Rx1>OGNSDR:>120000h v0.3.2                                 |"
            })
    void theAircraftIsFoundInLinesThatMakeNoMessageToo(String text, String key) {
        assertThat(line(text).aircraft()).isEqualTo(key == null ? null : ObjectId.parse(key));
    }

    @Test
    void aSecondHeaderMeansGluedLinesExceptInAThirdPartyLine() {
        assertThat(line("A>X::B        :helFLRDD0001>OGFLR,qAS,Rx1:/1200").isGlued())
                .isTrue();
        assertThat(line("A>X:}B>X,NET,A*:>text").isGlued()).isFalse();
    }

    @Property(seed = "1", tries = 2_000)
    void anyBodyIsKeptByteForByte(
            @ForAll @Size(min = 1, max = 60) List<@IntRange(min = 14, max = 255) Integer> bytes,
            @ForAll @IntRange(max = 14) int type) {
        StringBuilder text = new StringBuilder("A>TW3P00,qAS,B:").append("!=/@`';):>T$}_?".charAt(type));
        bytes.forEach(text::appendCodePoint);

        AprsLine parsed = line(text.toString());
        assertThat(parsed.toBytes()).isEqualTo(text.toString().getBytes(ISO_8859_1));
        assertIsRestoredTheSame(parsed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "FLRDD0001>OGFLR,qAS,RX:/120000h4730.00S/00815.00W'090/050/A=003000 !W59! id46DD0002 rDD0003",
                "NAV000001>OGNAVI,qAS,RX:/120000h4730.00N/00815.00E' id0440000001",
                "Club>X:;FLRDD0001*120000h4730.00N/00815.00E'",
                "Gate>X:}FLRDD0001>X,NET,Gate*::Rx1      :hello",
                "FNB110001>X:/120000h4730.00NI00815.00E&"
            })
    void theCarriedFieldsSayAllThatTheParserFound(String text) {
        assertIsRestoredTheSame(line(text));
    }

    private static void assertIsRestoredTheSame(AprsLine parsed) {
        assertThat(AprsLine.restore(parsed.toBytes(), parsed.fieldBytes()))
                .extracting(AprsLine::content, AprsLine::aircraft, AprsLine::privacy, AprsLine::isFix)
                .containsExactly(parsed.content(), parsed.aircraft(), parsed.privacy(), parsed.isFix());
    }

    @Test
    void aLaterProcessGoesByTheCarriedFieldsUnlessItCannotReadThem() {
        byte[] north = "A>X:!4730.00N/00815.00E-".getBytes(ISO_8859_1);
        byte[] fieldsOfSouth = line("A>X:!4730.00S/00815.00E-").fieldBytes();
        assertThat(AprsLine.restore(north, fieldsOfSouth).content().place().latitudeDeg())
                .isEqualTo(-47.5);

        fieldsOfSouth[0]++;
        assertThat(AprsLine.restore(north, fieldsOfSouth).content().place().latitudeDeg())
                .isEqualTo(47.5);
    }
}
