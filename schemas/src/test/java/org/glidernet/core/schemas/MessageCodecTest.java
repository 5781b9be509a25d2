package org.glidernet.core.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.glidernet.core.schemas.Hex.bytes;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessageCodecTest {
    private static final ObjectId GLIDER = new ObjectId.Aircraft(2, 0xDD1234);
    private static final ObjectId EPKA = new ObjectId.Station("EPKA");
    private static final ObjectId CORE1 = new ObjectId.Core("Core1");
    private static final long TIME = 0x6b2914c0L;
    private static final Coordinates PLACE = Coordinates.ofDegrees(47, 8);

    private static final String SOURCE = "82 03 82 02 43dd1234";
    private static final String TIME_AND_PLACE = "01 1a6b2914c0  02 82 1a17800000 1a04000000";
    private static final String BODY = "a2" + TIME_AND_PLACE;
    private static final String PATH = "81 82 02 6445504b41";
    private static final String WRITTEN = position(SOURCE, BODY, PATH);

    private static String position(String source, String body, String path) {
        return "85" + source + "01 01" + body + path;
    }

    private static String withParameter(String parameter) {
        return position(SOURCE, "a3" + TIME_AND_PLACE + parameter, PATH);
    }

    private static byte[] rewritten(String hex) {
        return MessageCodec.encode(MessageCodec.decode(bytes(hex)));
    }

    static Stream<Arguments> theSpecsExamples() {
        return Stream.of(
                arguments(Message.KEEP_ALIVE, "85 00 00 00 a0 80"),
                arguments(Message.local(new Body.LoginRequest(EPKA)), "85 00 00 01 a1 01 82 02 64 45 50 4b 41 80"),
                arguments(
                        Message.local(new Body.LoginResponse(CORE1, Body.Access.GRANTED)),
                        "85 00 00 02 a2 01 82 01 65 43 6f 72 65 31 02 01 80"));
    }

    @ParameterizedTest
    @MethodSource
    void theSpecsExamples(Message message, String hex) {
        assertThat(MessageCodec.encode(message)).isEqualTo(bytes(hex));
        assertThat(MessageCodec.decode(bytes(hex))).isEqualTo(message);
    }

    @Test
    void aPositionIsWrittenWithAscendingKeysAndNoAbsentOnes() {
        AircraftPosition fix = AircraftPosition.at(TIME, Coordinates.ofDegrees(-47, 8))
                .gpsAltitudeFt(-12)
                .trackDeg(360)
                .comment("é")
                .delayS(2)
                .enrichment(new Enrichment("X", null, null, 24))
                .build();

        assertThat(MessageCodec.frame(Message.from(GLIDER, fix).withPath(List.of(EPKA))))
                .isEqualTo(bytes("""
                003b                          # length
                85 82 03 82 02 43dd1234 01 01 # source, destination, type
                a8 01 1a6b2914c0              # time
                02 82 3a177fffff 1a04000000   # 47 S, 8 E
                03 2b                         # -12 ft
                05 190168                     # track
                17 62c3a9                     # comment
                1864 02                       # delay
                1865 6158                     # registration
                1868 1818                     # distance
                81 82 02 6445504b41           # path
                """));
    }

    static Stream<Arguments> everyFormIsReadAndOneIsWritten() {
        return Stream.of(
                arguments("body in a byte string", position(SOURCE, "53" + BODY, PATH)),
                arguments("path of one Object ID", position(SOURCE, BODY, "82 02 6445504b41")),
                arguments("address as an integer", position("82 03 82 02 1a00dd1234", BODY, PATH)),
                arguments("address as raw text", position("82 03 82 02 63dd1234", BODY, PATH)),
                arguments("address as chunked raw text", position("82 03 82 02 7f 61dd 621234 ff", BODY, PATH)),
                arguments("address as chunked bytes", position("82 03 82 02 5f 41dd 421234 ff", BODY, PATH)),
                arguments("indefinite envelope", "9f" + WRITTEN.substring(2) + "ff"),
                arguments(
                        "indefinite body and path",
                        position(SOURCE, "bf" + TIME_AND_PLACE + "ff", "9f 9f 02 6445504b41 ff ff")),
                arguments(
                        "over-long integers",
                        position("9802 1803 82 190002 5803dd1234", BODY, "81 82 02 7b0000000000000004 45504b41")),
                arguments("keys out of order", position(SOURCE, "a2 02 82 1a17800000 1a04000000 01 1a6b2914c0", PATH)),
                arguments("null altitude", withParameter("03 f6")),
                arguments("registration of the wrong type", withParameter("1865 07")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void everyFormIsReadAndOneIsWritten(String form, String hex) {
        assertThat(rewritten(hex)).isEqualTo(bytes(WRITTEN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a0", "40", "60", "80", "f6", "41a0", "bfff"})
    void aKeepAliveMayHaveAnythingEmptyAsItsBody(String body) {
        assertThat(MessageCodec.decode(bytes("85 00 00 00" + body + "80"))).isEqualTo(Message.KEEP_ALIVE);
    }

    @ParameterizedTest
    @CsvSource({
        "18c8 82 01 4178, 18c8 82 01 4178",
        "184d 9f 1801 bf 6161 f5 ff ff, 184d 82 01 a1 6161 f5",
        "184d c1 c2 f93c00, 184d c1 c2 f93c00",
        "184d d81e 01, 184d d81e 01",
        "184d 1bffffffffffffffff, 184d 1bffffffffffffffff",
        "17 62 ff41, 17 64 efbfbd41"
    })
    void whatIsPassedOnTakesTheShortestFormAndValidText(String read, String written) {
        assertThat(rewritten(withParameter(read))).isEqualTo(bytes(withParameter(written)));
    }

    @ParameterizedTest
    @CsvSource({"999999, 9999", "-999999, 0"})
    void altitudesAndSpeedsAtTheEndsOfTheirRangesPass(int feet, int knots) {
        Message message = Message.from(
                GLIDER,
                AircraftPosition.at(TIME, PLACE)
                        .gpsAltitudeFt(feet)
                        .baroAltitudeFt(feet)
                        .speedKt(knots)
                        .build());

        assertThat(MessageCodec.decode(MessageCodec.encode(message))).isEqualTo(message);
    }

    @Test
    void aTaggedNullLeavesNoTraceInLaterMessages() {
        rewritten(withParameter("184d c1 f6"));

        assertThat(rewritten(withParameter("184d 81 f6"))).isEqualTo(bytes(withParameter("184d 81 f6")));
    }

    @Test
    void gatCoresTimeoutsAreRead() {
        String body = "a5 01 1a6b28981c 02 1a6b2914c0 03 82 1a17800000 1a04000000 04 190bb8 17 6178";
        Timeout expected = new Timeout(0x6b28981cL, TIME, PLACE, 3000, "x", UnknownParameters.NONE);

        Message aircraft = MessageCodec.decode(bytes("85 82 03 82 02 63dd1234 01 02" + body + PATH));
        Message station = MessageCodec.decode(bytes("85 82 02 6445504b41 01 03" + body + "80"));

        assertThat(aircraft).isEqualTo(Message.from(GLIDER, expected).withPath(List.of(EPKA)));
        assertThat(station).isEqualTo(Message.from(EPKA, expected));
    }

    @Test
    void aCoreStatusMayBeEmpty() {
        Message status = MessageCodec.decode(bytes("85 82 01 65436f726531 82 01 6142 01 a0 80"));

        assertThat(status.type()).isEqualTo(MessageType.CORE_STATUS);
        assertThat(status.destination()).isEqualTo(new ObjectId.Core("B"));
    }

    static Stream<Arguments> aFaultIsNamed() {
        return Stream.of(
                arguments("", Reason.MALFORMED_CBOR, "ends early"),
                arguments(WRITTEN + "00", Reason.MALFORMED_CBOR, "1 more bytes"),
                arguments("9b 00000000 7fffffff 00", Reason.MALFORMED_CBOR, "runs past the end"),
                arguments("5b ffffffff ffffffff 00", Reason.MALFORMED_CBOR, "runs past the end"),
                arguments("81 ff", Reason.MALFORMED_CBOR, "a break"),
                arguments("bf 00 ff", Reason.MALFORMED_CBOR, "a break"),
                arguments("1c", Reason.MALFORMED_CBOR, "reserved"),
                arguments("1f", Reason.MALFORMED_CBOR, "no indefinite form"),
                arguments("5f 6100 ff", Reason.MALFORMED_CBOR, "chunk"),
                arguments("f8 18", Reason.MALFORMED_CBOR, "simple value"),
                arguments(withParameter("01 00"), Reason.MALFORMED_CBOR, "Duplicate key"),
                arguments("81".repeat(5000) + "00", Reason.TOO_LARGE, "deeper than 16"),
                arguments("c1".repeat(5000) + "00", Reason.TOO_LARGE, "deeper than 16"),
                arguments(withParameter("184d" + "81".repeat(15) + "00"), Reason.TOO_LARGE, "deeper than 16"),
                arguments(withParameter("184d db8000000000000000 00"), Reason.TOO_LARGE, "tag number"),
                arguments(withParameter("17 790401" + "61".repeat(1025)), Reason.TOO_LARGE, "comment has 1025 bytes"),
                arguments(position(SOURCE, BODY, "89" + "82026141".repeat(9)), Reason.TOO_LARGE, "9 hops"),
                arguments("00".repeat(65_536), Reason.TOO_LARGE, "65535"),
                arguments("83" + SOURCE + "01 01", Reason.BAD_ENVELOPE, "an array of 3"),
                arguments("85" + SOURCE + "00 01" + BODY + PATH, Reason.BAD_ENVELOPE, "destination"),
                arguments("85" + SOURCE + "82026141 01" + BODY + PATH, Reason.BAD_ENVELOPE, "destination"),
                arguments("85" + SOURCE + "f6 01" + BODY + PATH, Reason.BAD_ENVELOPE, "destination"),
                arguments("85" + SOURCE + "01 6131" + BODY + PATH, Reason.BAD_ENVELOPE, "type is \"1\""),
                arguments(position(SOURCE, BODY, "a0"), Reason.BAD_ENVELOPE, "path"),
                arguments(position("03", BODY, PATH), Reason.BAD_OBJECT_ID, "bare type"),
                arguments(position("82 03 82 02 42dd12", BODY, PATH), Reason.BAD_OBJECT_ID, "3 bytes"),
                arguments(position("82 03 82 02 1a01000000", BODY, PATH), Reason.BAD_OBJECT_ID, "24 bits"),
                arguments(position("82 03 82 1840 43dd1234", BODY, PATH), Reason.BAD_OBJECT_ID, "0 to 63"),
                arguments(position("82 02 62410a", BODY, PATH), Reason.BAD_OBJECT_ID, "\"A\\u000a\""),
                arguments("85" + SOURCE + "01 1863" + BODY + PATH, Reason.UNKNOWN_TYPE, "no message type 99"),
                arguments(position(SOURCE, "80", PATH), Reason.BAD_BODY, "expected a map"),
                arguments(position(SOURCE, "41ff", PATH), Reason.BAD_BODY, "byte string"),
                arguments(withParameter("6161 00"), Reason.BAD_BODY, "parameter id"),
                arguments(withParameter("03 f93c00"), Reason.BAD_BODY, "parameter 3 (GPS altitude) is 1.0"),
                arguments(withParameter("17 4161"), Reason.BAD_BODY, "expected text"),
                arguments(position(SOURCE, "a1 01 00", PATH), Reason.MISSING_PARAMETER, "parameter 2"),
                arguments(withParameter("05 190169"), Reason.OUT_OF_RANGE, "track is 361"),
                arguments(withParameter("03 1a000f4240"), Reason.OUT_OF_RANGE, "GPS altitude is 1000000"),
                arguments(withParameter("03 3a000f423f"), Reason.OUT_OF_RANGE, "GPS altitude is -1000000"),
                arguments(withParameter("04 1a000f4240"), Reason.OUT_OF_RANGE, "barometric altitude is 1000000"),
                arguments(withParameter("06 192710"), Reason.OUT_OF_RANGE, "speed is 10000"),
                arguments(withParameter("06 20"), Reason.OUT_OF_RANGE, "speed is -1"),
                arguments(withParameter("03 1b0000000100000001"), Reason.OUT_OF_RANGE, "32 bits"),
                arguments(position(SOURCE, "a2 01 00 02 82 1a2d000001 00", PATH), Reason.OUT_OF_RANGE, "latitude"),
                arguments(
                        position(SOURCE, "a2 01 00 02 82 00 1b0000000100000000", PATH),
                        Reason.OUT_OF_RANGE,
                        "longitude"));
    }

    @ParameterizedTest(name = "{1}: {2}")
    @MethodSource
    void aFaultIsNamed(String hex, Reason reason, String detail) {
        assertThatThrownBy(() -> MessageCodec.decode(bytes(hex)))
                .isInstanceOfSatisfying(
                        InvalidMessageException.class,
                        e -> assertThat(e.reason()).isEqualTo(reason))
                .hasMessageContaining(detail);
    }

    @Test
    void diagnosticNotationEscapesWhatATerminalWouldObey() {
        assertThat(MessageCodec.diagnose(bytes("86 20 41ff 63 1b5b22 a1 01 f6 c1 f5 fb3ff8000000000000")))
                .isEqualTo("[-1, h'ff', \"\\u001b[\\\"\", {1: null}, 1(true), 1.5]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anAircraftsTimeoutSaysInParameter106WhetherItWasInTheAir(boolean inAir) {
        Message event = Message.from(
                new ObjectId.Aircraft(2, 1), new Timeout(TIME, TIME, null, null, null, inAir, UnknownParameters.NONE));

        assertThat(HexFormat.of().formatHex(MessageCodec.encode(event))).contains(inAir ? "186a01" : "186a00");
        assertThat(MessageCodec.decode(MessageCodec.encode(event))).isEqualTo(event);
    }
}
