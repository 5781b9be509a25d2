package org.glidernet.core.processors;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.glidernet.core.processors.Flight.GLIDER;
import static org.glidernet.core.processors.Flight.NOON;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.streams.test.TestRecord;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrivacyTest {
    private static final Device UNTRACKED = new Device('F', "LS-4", "X-GONE", "1", false, true);
    private static final Device UNIDENTIFIED = new Device('F', "LS-4", "X-ANON", "2", true, false);

    @RegisterExtension
    private final Driver pipeline = new Driver();

    @Test
    void noOutputHoldsAnAddressThatOptedOutOrIsAnonymous() {
        pipeline.list(0xC1D2E3, UNTRACKED);
        pipeline.list(0xC4D5E6, UNIDENTIFIED);
        pipeline.site("EPKA", 0, Flight.north(0));
        pipeline.runs("serve-aprs");
        ObjectId peer = new ObjectId.Core("Core2");
        for (String hex : List.of("C1D2E3", "C4D5E6")) {
            int address = HexFormat.fromHexDigits(hex);
            pipeline.receive(Flight.of(2, address).saying("id06" + hex));
            pipeline.receive(Flight.of(1, address).saying("id05" + hex.toLowerCase(Locale.ROOT)));
            pipeline.receive(Flight.of(1, address & 0xffff).saying("r" + hex));
            pipeline.site("OGN" + hex, 0, Flight.north(0));
            pipeline.receive(Flight.of(2, address >> 8).via("OGN" + hex));
            pipeline.receive(
                    peer,
                    GLIDER.at(address % 100).message().withPath(List.of(new ObjectId.Aircraft(2, address), peer)));
            linesThatName(hex).forEach(pipeline::receiveAprs);
            String plain = HexFormat.of()
                    .formatHex(MessageCodec.encode(Flight.of(3, address).message()));
            pipeline.receive(peer, HexFormat.of().parseHex(plain.replace("0101a3", "0101a4184d43" + hex)));
        }
        pipeline.receive(Flight.of(2, 0xC7D8E9).saying("id46C7D8E9"));
        pipeline.receiveAprs("FLRC7D8E9>OGFLR,qAS,EPKA:>120000h h00");
        pipeline.pass(1_800);

        assertThat(pipeline.feed()).hasSize(18);
        assertThat(pipeline.events()).hasSize(8);
        for (String topic : List.of(Topics.FEED, Topics.EVENTS, Topics.POSITIONS, Topics.STATIONS, Topics.APRS)) {
            assertThat(pipeline.records(topic)).isNotEmpty().allSatisfy(record -> {
                String text = record.key()
                        + record.headers()
                        + new String(record.value(), ISO_8859_1)
                        + HexFormat.of().formatHex(record.value());
                assertThat(text).doesNotContainIgnoringCase("C1D2E3", "C4D5E6", "C7D8E9", "X-GONE", "X-ANON");
            });
        }
    }

    /** One line for each place where an address can stand. */
    private static Stream<String> linesThatName(String hex) {
        String place = "4700.00N/00800.00E'";
        return Stream.of(
                        "FLR#>X,qAS,EPKA:/120100h" + place,
                        "FLR#>X,qAS,EPKB:/120100h" + place + " a copy",
                        "FLR#>X,qAS,EPKA:/090000h" + place + " a wrong clock",
                        "Phone>X,qAS,EPKA:/090000h" + place + "/A=003000id06#",
                        "Phone>X,qAS,EPKA:/090000h" + place + " r#",
                        "Phone>X,qAS,EPKA:!/5L!!<*e7'7P[id06" + hex.toLowerCase(Locale.ROOT),
                        "OGN#>X,qAS,EPKA:>120000h h00",
                        "Phone>X,qAS,EPKA:>120000h SN=OGN#",
                        "EPKA>OGNSDR,TCPIP*,qAC,S:>1201" + hex.charAt(1) + "0h v0.3.2 heard FLR#",
                        "FLRDD0001>X,qAS,EPKA:/1201" + hex.charAt(1) + "2h" + place + " relayOGN#",
                        "OGN#>OGNSDR,TCPIP*,qAC,S:/120100h4700.00NI00800.00E&",
                        "#>X,TCPIP*,qAC,S:>120100h a login",
                        "Club>X,qAS,EPKA:;FLR#*120000h" + place,
                        "Club>X,qAS,EPKA:)#!" + place,
                        "Club>X,qAS,EPKA::FLR#:land now",
                        "Club>X,qAS,EPKA:}FLR#>X,NET,Club*:>text",
                        "FLRDD0001>X,OGN#*,qAS,EPKA:/1201" + hex.charAt(1) + "0h" + place,
                        "FLRDD0001>X,qAS,OGN#:/1201" + hex.charAt(1) + "1h" + place)
                .map(line -> line.replace("#", hex));
    }

    @ParameterizedTest
    @CsvSource({
        "id46DD0001, 0",
        "+0fpm idC6dd0001, 0",
        "id4440DD0001, 0",
        "id47N0ABC7DD0001, 0",
        "id86DD0001, 1",
        "id470000000000040, 1"
    })
    void theNoTrackBitIsAnOptOutAndTheStealthBitIsNot(String comment, int published) {
        pipeline.receive(GLIDER.saying(comment));
        pipeline.pass(1_800);

        assertThat(Stream.of(pipeline.feed(), pipeline.positions(), pipeline.events())
                        .map(List::size))
                .containsOnly(published);
        assertThat(pipeline.meters.withheld().count()).isEqualTo(2 * (1 - published));
    }

    @Test
    void anAnonymousAircraftKeepsItsTrackUnderOnePseudonym() {
        pipeline.list(0xDD0001, UNIDENTIFIED);
        pipeline.receive(GLIDER.saying("id86DD0001 +198fpm"));
        pipeline.receive(GLIDER.at(1));
        pipeline.pass(1_800);

        ObjectId pseudonym = new Pseudonyms(Driver.PRIVACY_KEY).of(0xDD0001, NOON);
        assertThat(pipeline.feed().get(0))
                .isEqualTo(Message.from(pseudonym, GLIDER.message().body())
                        .withPath(List.of(new ObjectId.Station("EPKA"))));
        assertThat(Stream.of(Topics.FEED, Topics.POSITIONS, Topics.EVENTS)
                        .flatMap(topic -> pipeline.records(topic).stream())
                        .map(TestRecord::key))
                .hasSize(5)
                .containsOnly(pseudonym.key())
                .allMatch(key -> key.startsWith("random:"));
        assertThat(pipeline.positions().get(0))
                .extracting(Position::getAircraftType, Position::getClimbFpm, Position::getModel)
                .containsOnlyNulls();
    }

    @ParameterizedTest
    @CsvSource({
        "publish, flarm:DD0001 flarm:DD0002 random:DD0001",
        "anonymous, flarm:DD0001 pseudonym pseudonym",
        "hide, flarm:DD0001"
    })
    void theOperatorChoosesWhatIsShownOfUnregisteredDevices(String setting, String shown) {
        try (Driver site = new Driver("privacy.unregistered=" + setting)) {
            site.list(0xDD0001, new Device('F', null, null, null, true, true));
            site.receive(GLIDER.saying("rDD0009"));
            site.receive(Flight.of(2, 0xDD0002));
            site.receive(Flight.of(0, 0xDD0001));
            site.pass(1_800);

            for (String topic : List.of(Topics.FEED, Topics.POSITIONS, Topics.EVENTS)) {
                assertThat(site.records(topic))
                        .map(record -> record.key().contains("DD000") ? record.key() : "pseudonym")
                        .containsExactlyInAnyOrder(shown.split(" "));
            }
        }
    }

    @Test
    void theStrictestRowOfAnAddressWins() {
        pipeline.list(
                0xDD0001,
                new Device('F', null, null, null, true, true),
                new Device('I', null, null, null, false, true));
        pipeline.receive(GLIDER);

        assertThat(pipeline.feed()).isEmpty();
    }

    @Test
    void anOptOutStopsWhatWasAlreadyWaiting() {
        pipeline.receive(GLIDER);
        pipeline.delay(GLIDER, 60);
        pipeline.receive(GLIDER.at(1));
        pipeline.list(0xDD0001, UNTRACKED);
        pipeline.pass(60);
        pipeline.pass(1_800);

        assertThat(pipeline.seconds()).containsExactly(0L);
        assertThat(pipeline.events()).isEmpty();
        assertThat(pipeline.meters.withheld().count()).isEqualTo(2);
    }

    @Test
    void pseudonymsNeverCollideAndChangeWithTheDayAndTheKey() {
        Pseudonyms pseudonyms = new Pseudonyms(Driver.PRIVACY_KEY);

        // Among this many random 24-bit numbers there would be a dozen pairs.
        assertThat(IntStream.range(0, 20_000)
                        .map(i -> pseudonyms.of(i * 811, NOON).address())
                        .distinct()
                        .count())
                .isEqualTo(20_000);
        assertThat(pseudonyms.of(7, NOON - 43_200))
                .isEqualTo(pseudonyms.of(7, NOON + 43_199))
                .isNotEqualTo(pseudonyms.of(7, NOON + 43_200))
                .isNotEqualTo(new Pseudonyms(new byte[] {4}).of(7, NOON));
    }

    @Test
    void aPositionThatAHiddenTrackerUploadedLosesOnlyWhatPointsToThatTracker() {
        pipeline.list(0xC1D2E3, UNTRACKED);
        pipeline.site("OGNC1D2E3", 0, Flight.north(500));
        pipeline.receive(GLIDER.via("OGNC1D2E3").saying("id06DD0001 +198fpm"));

        assertThat(pipeline.positions())
                .extracting(
                        Position::getClimbFpm, Position::getReceiver, Position::getDistanceM, Position::getBearingDeg)
                .containsExactly(tuple(198, null, null, null));
    }
}
