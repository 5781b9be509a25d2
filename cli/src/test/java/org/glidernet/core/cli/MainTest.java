package org.glidernet.core.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @TempDir
    Path folder;

    static Stream<String> everyCommandHasHelpAndAVersion() {
        String help = Call.of("--help").output();
        List<String> commands = Pattern.compile("(?m)^  ([a-z-]+) ")
                .matcher(help.substring(help.indexOf("Commands:")))
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(commands)
                .startsWith("standalone", "brokers")
                .contains("ingest-tcp", "console")
                .endsWith("bench");
        return commands.stream();
    }

    @ParameterizedTest
    @MethodSource
    void everyCommandHasHelpAndAVersion(String command) {
        assertThat(Call.of(command, "--help").output())
                .startsWith("Usage: ogn-core " + command)
                .contains("--set");
        assertThat(Call.of(command, "--version").output()).startsWith("ogn-core ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tial | Did you mean",
                "devices | Missing required subcommand",
                "--set tcp.port=0 decode --set http.port=1 00 | tcp.port: \"0\" is not a port",
                "decode 00 --config nowhere.properties | nowhere.properties: no such file",
                "decode xyz | neither whole bytes of hex nor a file",
                "sink-mqtt | mqtt.url is not set",
                "delay set flarm:DD0001 46m | from 1s to 45m",
                "delay set 1m | give an AIRCRAFT or --file FILE",
                "delay clear | either an AIRCRAFT, --file FILE or --all",
                "convert --at 01/02/2024 | is not a time",
                "logbook --zone Mars | is not a time zone",
                "logbook log.txt --airfield EPKA | needs a list",
                "logbook -o day.igc | export --flight",
                "export --flight 7 | is not a flight's id",
                "simulate --stations 0 | --stations takes"
            })
    void aWrongCallExitsWithTwoAndSaysWhy(String call, String cause) {
        Call result = Call.of((Object[]) call.split(" "));

        assertThat(result.errors()).contains(cause).doesNotContain("Exception");
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.output()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"status", "topics", "delay list", "devices show DD0001"})
    void aToolThatCannotReachKafkaExitsWithOneAndSaysWhereItLooked(String call) throws IOException {
        Call result = withNoKafka(call.split(" "));

        assertThat(result.errors()).containsPattern("^ogn-core: Kafka at 127.0.0.1:\\d+ does not answer");
        assertThat(result.exitCode()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "--check --apply topics.retention=1d, does not go with",
        "--apply tcp.port=1, takes only",
        "--apply topics.retention=soon, topics.retention"
    })
    void topicsAppliesOnlyARetention(String options, String words) throws IOException {
        Call result = withNoKafka(("topics " + options).split(" "));

        assertThat(result.errors()).contains(words);
        assertThat(result.exitCode()).isEqualTo(2);
    }

    @Test
    void aDryRunShowsTheDevicesWithoutTouchingKafka() throws IOException {
        Path list = Files.writeString(folder.resolve("ddb.csv"), "'F','DD0001','Ka 8','X-0001','','N','Y'");

        Call result = withNoKafka("devices", "import", "--dry-run", list.toString());

        assertThat(result.output().lines())
                .containsExactly("F DD0001 tracked=N identified=Y registration=\"X-0001\" model=\"Ka 8\"");
        assertThat(result.exitCode()).isZero();
    }

    @Test
    void standaloneRefusesToRebuildHistory() throws IOException {
        Call result = withNoKafka(
                "standalone", "--set=processors.application-id=again", "--set=processors.output-prefix=again");

        assertThat(result.errors()).contains("are for the processors command, not for standalone");
        assertThat(result.exitCode()).isEqualTo(2);
    }

    /** The port is taken and nobody listens on it, so Kafka is away, and a service that got as far as starting would fail. */
    private Call withNoKafka(String... call) throws IOException {
        try (Socket taken = new Socket()) {
            taken.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            Stream<String> settings = Stream.of(
                    "data.dir=" + folder,
                    "http.port=" + taken.getLocalPort(),
                    "kafka.bootstrap.servers=127.0.0.1:" + taken.getLocalPort(),
                    "kafka.request.timeout.ms=100",
                    "kafka.default.api.timeout.ms=100");
            return Call.of(Stream.concat(Stream.of(call), settings.map("--set="::concat))
                    .toArray());
        }
    }
}
