package org.glidernet.core.domain.aprs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.StationStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AprsWriterTest {
    private static final Instant NOON = Instant.parse("2026-06-01T12:00:00Z");
    private static final ObjectId.Aircraft GLIDER = new ObjectId.Aircraft(2, 0xDD0001);
    private static final AprsWriter WRITER = new AprsWriter("CORE1");

    private static AircraftPosition.Builder fix() {
        return AircraftPosition.at(NOON.getEpochSecond(), Coordinates.ofDegrees(47.5001, -8.25));
    }

    private static AprsLine write(ObjectId aircraft, AircraftPosition.Builder fix, String station) {
        return WRITER.write(
                Report.of(Message.from(aircraft, fix.build()).withPath(List.of(new ObjectId.Station(station))), 0));
    }

    @Test
    void aPositionHasItsTokensInTheOrderThatParsersExpect() {
        AircraftPosition.Builder fix = fix().gpsAltitudeFt(-12)
                .baroAltitudeFt(2_705)
                .trackDeg(90)
                .speedKt(1_200)
                .delayS(31)
                .comment("+198fpm +0.1rot id86DD0001 7.0dB");

        assertThat(write(GLIDER, fix, "EPKA").text())
                .isEqualTo(
                        "FLRDD0001>APRS,qAS,EPKA:/120000h4730.00N/00815.00W'090/999/A=-00012 !W60! id86DD0001 +198fpm +0.1rot FL027.05 7.0dB 31dly");
        assertThat(WRITER.write(Report.of(Message.from(new ObjectId.Aircraft(0, 1), fix().build()), 0))
                        .text())
                .isEqualTo("RND000001>APRS,qAS,CORE1:/120000h4730.00N/00815.00Wz !W60! id00000001");
    }

    @Test
    void aStationsMessagesLookLikeThoseOfAnUploader() {
        ObjectId station = new ObjectId.Station("EPKA");

        assertThat(Stream.of(
                                new StationPosition(NOON.getEpochSecond(), Coordinates.ofDegrees(-47.5, 8.25), 1_000),
                                new StationStatus(NOON.getEpochSecond(), "v1\r\nX>Y:z"))
                        .map(body -> WRITER.write(Report.of(Message.from(station, body), 0))
                                .text()))
                .containsExactly(
                        "EPKA>APRS,TCPIP*,qAC,CORE1:/120000h4730.00SI00815.00E&/A=001000",
                        "EPKA>APRS,TCPIP*,qAC,CORE1:>120000h v1 X>Y:z");
    }

    @ParameterizedTest
    @CsvSource({
        "Hill-2, Hill-2",
        "Long_Mountain.North, LongMs77a",
        "Long_Mountain.South, LongMsdds",
        "ABC-DEF, ABCDEd2dz",
        "_, wulk"
    })
    void aNameThatDoesNotFitIsAlwaysShortenedTheSameWay(String name, String inLine) {
        assertThat(write(GLIDER, fix(), name).entry()).isEqualTo(inLine);
    }

    @Test
    void aLongCommentLosesItsEndButNoAddressAndNoPartOfACharacter() {
        AprsLine words = write(GLIDER, fix().comment("word ".repeat(150) + "rDD0002"), "EPKA");
        AprsLine oneWord = write(GLIDER, fix().comment("ä".repeat(400)), "EPKA");

        assertThat(words.text()).endsWith(" word").contains("rDD0002").hasSizeBetween(505, 509);
        assertThat(new String(oneWord.toBytes(), UTF_8)).endsWith("ää");
    }

    @Property(seed = "1")
    void theLineIsReadBackAsTheSamePosition(
            @ForAll @IntRange(min = -5_400_000, max = 5_400_000) int north,
            @ForAll @IntRange(min = -10_800_000, max = 10_800_000) int east,
            @ForAll @IntRange(max = 4) int addressType,
            @ForAll @IntRange(min = -9_999, max = 99_999) int feet) {
        ObjectId aircraft = new ObjectId.Aircraft(addressType, 0xDD0001);
        AircraftPosition.Builder fix = AircraftPosition.at(
                        NOON.getEpochSecond(), Coordinates.ofDegrees(north / 60_000.0, east / 60_000.0))
                .gpsAltitudeFt(feet)
                .baroAltitudeFt(feet)
                .trackDeg(7)
                .speedKt(3);

        Message read = ((Conversion.Converted)
                        AprsParser.convert(write(aircraft, fix, "EPKA").text(), NOON))
                .messages()
                .get(0);

        assertThat(read.source()).isEqualTo(aircraft);
        assertThat(((AircraftPosition) read.body()).toBuilder().comment(null).build())
                .isEqualTo(fix.build());
    }

    @ParameterizedTest
    @CsvSource({"Core1, CORE1", "eu-west.glidernet, EUWESTGLI", "_, CORE"})
    void aServersNameIsCapitalsAndDigits(String cluster, String server) {
        assertThat(Calls.ofServer(cluster)).isEqualTo(server);
    }
}
