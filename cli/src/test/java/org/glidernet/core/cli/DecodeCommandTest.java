package org.glidernet.core.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecodeCommandTest {
    private static final String LOGIN = "85000001a10182026445504b4180";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {LOGIN, "000e" + LOGIN, "0x85, 0x00, 0x00, 0x01, 0xA1 01 82 02 64:45:50:4B:41:80"})
    void hexIsShownInDiagnosticNotationAndExplained(String hex) {
        Call call = Call.of("decode", hex);

        assertThat(call.output())
                .startsWith("[0, 0, 1, {1: [2, \"EPKA\"]}, []]\n")
                .containsPattern("type +login-request")
                .containsPattern("name +station:EPKA");
        assertThat(call.exitCode()).isZero();
    }

    static Stream<Arguments> aFileMayBeTextOrBinary() {
        return Stream.of(
                arguments(HexFormat.of().parseHex(LOGIN), 1),
                arguments(HexFormat.of().parseHex(("000e" + LOGIN).repeat(3)), 3),
                arguments(("\uFEFF" + LOGIN + "\r\n\r\n" + LOGIN + " # again").getBytes(UTF_16LE), 2),
                arguments((LOGIN.substring(0, 10) + "\n" + LOGIN.substring(10)).getBytes(UTF_8), 1));
    }

    @ParameterizedTest
    @MethodSource
    void aFileMayBeTextOrBinary(byte[] content, int messages) throws IOException {
        Call call = Call.of("decode", Files.write(folder.resolve("file"), content));

        assertThat(call.output().lines().filter(line -> line.endsWith("login-request")))
                .hasSize(messages);
        assertThat(call.exitCode()).isZero();
    }

    @Test
    void allThatGatCorePublishesIsRead() {
        Call call = Call.of("decode", "src/test/resources/gat-core-messages.tsv");

        assertThat(call.output()
                        .lines()
                        .filter(line -> line.startsWith("  type"))
                        .map(line -> line.substring(6).strip()))
                .containsExactly(
                        "aircraft-position",
                        "aircraft-position",
                        "station-status",
                        "station-position",
                        "aircraft-timeout",
                        "station-timeout");
        assertThat(call.output()).contains("flarm:DD1234");
        assertThat(call.exitCode()).isZero();
    }

    @Test
    void anInvalidMessageSaysWhyAndFails() {
        Call call = Call.of("decode", "83010203");

        assertThat(call.output())
                .isEqualTo(
                        "[1, 2, 3]\ninvalid, bad-envelope: message is an array of 3, expected [source, destination, type, body, path]\n");
        assertThat(call.exitCode()).isEqualTo(1);
    }

    @Test
    void aCommentCannotActOnTheTerminal() {
        byte[] status = MessageCodec.encode(
                Message.from(new ObjectId.Station("A"), new StationStatus(1, "\u001b[2J\n\u009b\u202e")));

        assertThat(Call.of("decode", HexFormat.of().formatHex(status)).output())
                .contains("\\u001b[2J\\u000a\\u009b\\u202e")
                .doesNotContain("\u001b", "\u009b", "\u202e");
    }
}
