package org.glidernet.core.runtime.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @TempDir
    Path folder;

    @Test
    void theCommandLineBeatsTheEnvironmentWhichBeatsTheFile() throws IOException {
        Path file = file("tcp.port=1\nhttp.port=1\ntcp.max-connections=1\n".getBytes(UTF_8));

        Settings settings = SettingsLoader.load(
                file, Map.of("OGN_HTTP_PORT", "2", "OGN_TCP_MAX_CONNECTIONS", "2"), Map.of("http.port", "3"));

        assertThat(Stream.of(Keys.TCP_PORT, Keys.TCP_MAX_CONNECTIONS, Keys.HTTP_PORT, Keys.EMBEDDED_MQTT_PORT)
                        .map(settings::get))
                .containsExactly(1, 2, 3, 1883);
    }

    @Test
    void anEmptyValueTakesBackWhatAWeakerSourceSet() throws IOException {
        Path file = file("tcp.port=1\nmqtt.username=me\n".getBytes(UTF_8));

        Settings settings = SettingsLoader.load(file, Map.of("OGN_TCP_PORT", ""), Map.of("mqtt.username", ""));

        assertThat(settings.get(Keys.TCP_PORT)).isEqualTo(8701);
        assertThat(settings.find(Keys.MQTT_USERNAME)).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "linger.ms, 20, ",
        "num.stream.threads, 2, ",
        "security.protocol, SSL, ",
        "ssl.endpoint.identification.algorithm, https, ''",
        "my.plugin.option, 7, ''"
    })
    void anEmptyValueGoesToKafkaOnlyWhereItCanMeanSomething(String name, String weaker, String passedOn)
            throws IOException {
        Path file = file(("kafka." + name + "=" + weaker).getBytes(UTF_8));

        Settings settings = SettingsLoader.load(file, Map.of(), Map.of("kafka." + name, ""));

        assertThat(settings.kafka().get(name)).isEqualTo(passedOn);
    }

    @Test
    void settingsThatAreEmptiedToEmbedTheBrokersStillFindThem() throws IOException {
        ClientFile.write(folder, Map.of("kafka.bootstrap.servers", "127.0.0.1:9093"));

        Settings settings = Settings.of(Map.of("data.dir", folder.toString(), "kafka.bootstrap.servers", ""));

        assertThat(ClientFile.applyTo(settings).get(Keys.KAFKA_SERVERS)).isEqualTo("127.0.0.1:9093");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileFromAWindowsEditorIsRead(String charset) throws IOException {
        Path file = file("\uFEFFtcp.port = 99 \r\n\r\nmqtt.password=Köln\u00a0".getBytes(charset));

        Settings settings = SettingsLoader.load(file, Map.of(), Map.of());

        assertThat(settings.get(Keys.TCP_PORT)).isEqualTo(99);
        assertThat(settings.get(Keys.MQTT_PASSWORD)).isEqualTo("Köln");
    }

    @Test
    void aWrongValueNamesItsKeyAndItsFile() throws IOException {
        Path file = file("tcp.port=87o1".getBytes(UTF_8));

        assertThatThrownBy(() -> SettingsLoader.load(file, Map.of(), Map.of()))
                .hasMessage("tcp.port: \"87o1\" is not a port (1 to 65535); set in " + file)
                .isInstanceOfSatisfying(
                        CommandException.class, e -> assertThat(e.exitCode()).isEqualTo(2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tcp.prot | 1 | did you mean tcp.port?",
                "kafka.bootstrap.server | a:1 | did you mean kafka.bootstrap.servers?",
                "kafka.bootstrap.servers | localhost | is not host:port",
                "kafka.linger.ms | soon | kafka.linger.ms: Invalid value soon",
                "kafka.num.stream.threads | x | kafka.num.stream.threads: Invalid value x",
                "kafka.commit.interval.ms | -1 | must be at least 0",
                "kafka.acks | 0 | cannot be changed",
                "kafka.producer.acks | 0 | cannot be changed",
                "mqtt.session-expiry | 30 | is not a duration",
                "mqtt.qos | 3 | (0 to 2)",
                "feed.enrich | yes | is not one of true, false",
                "core.name | a b | is not a name",
                "tcp.deny | A;B | comma-separated",
                "tcp.deny | 192.0.2.0/33 | not an address or a range",
                "tcp.allow | 192.0.2.* | not an address or a range",
                "mqtt.password.file | nowhere | mqtt.password.file: cannot read nowhere: no such file"
            })
    void aMistakeStopsTheStart(String key, String value, String expected) {
        assertThatThrownBy(() -> Settings.of(Map.of(key, value)))
                .isInstanceOfSatisfying(
                        CommandException.class, e -> assertThat(e.exitCode()).isEqualTo(2))
                .hasMessageContaining(expected);
    }

    @ParameterizedTest
    @CsvSource({"embedded.mqtt.stations, s3cret", "mqtt.url, mqtt://user:s3cret@host:1883"})
    void anErrorShowsNoSecret(String key, String value) {
        assertThatThrownBy(() -> Settings.of(Map.of(key, value)))
                .hasMessageContaining(key)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void aSecretCanComeFromAFile() throws IOException {
        String file = file("s3cret\r\n".getBytes(UTF_8)).toString();

        Settings settings = SettingsLoader.load(
                null, Map.of("OGN_MQTT_PASSWORD_FILE", file), Map.of("kafka.sasl.jaas.config.file", file));

        assertThat(settings.get(Keys.MQTT_PASSWORD)).isEqualTo("s3cret");
        assertThat(settings.kafka()).containsEntry("sasl.jaas.config", "s3cret");
    }

    @Test
    void kafkaKeysPassThroughAndStrangeVariablesDoNot() {
        Settings settings = SettingsLoader.load(
                null,
                Map.of("OGN_KAFKA_SASL_MECHANISM", "PLAIN", "OGN_KAFKA_PORT", "tcp://x:1", "OGN_SERVICE_HOST", "x"),
                Map.of("kafka.my.plugin.option", "7"));

        assertThat(settings.kafka())
                .isEqualTo(Map.of(
                        "bootstrap.servers", "127.0.0.1:9092", "sasl.mechanism", "PLAIN", "my.plugin.option", "7"));
    }

    @ParameterizedTest
    @CsvSource({"'', 1", "127.0.0.1:9093, 1", "127.0.0.1:9094, "})
    void theEmbeddedKafkasTuningIsNotForAnotherKafka(String servers, String inFlight) throws IOException {
        String limit = "max.in.flight.requests.per.connection";
        ClientFile.write(folder, Map.of("kafka.bootstrap.servers", "127.0.0.1:9093", "kafka." + limit, "1"));

        Settings own = Settings.of(Map.of("data.dir", folder.toString(), "kafka.bootstrap.servers", servers));

        assertThat(ClientFile.applyTo(own).kafka().get(limit)).isEqualTo(inFlight);
    }

    @Test
    void theGeneratedPasswordGoesOnlyToTheBrokerThatItIsFor() throws IOException {
        ClientFile.write(folder, Map.of("mqtt.url", "mqtt://127.0.0.1:1884", "mqtt.password", "generated"));
        Settings plain = Settings.of(Map.of("data.dir", folder.toString()));

        assertThat(ClientFile.applyTo(plain).find(Keys.MQTT_PASSWORD)).isEqualTo("generated");
        assertThat(ClientFile.applyTo(plain.with(Map.of("mqtt.url", "mqtt://127.0.0.1:1885")))
                        .find(Keys.MQTT_PASSWORD))
                .isNull();
        assertThat(Files.getPosixFilePermissions(folder.resolve("client.properties")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @ParameterizedTest
    @CsvSource({
        "EP*, EPKA, true",
        "EP*, epka, false",
        "*KA, EPKA, true",
        "E*K*A, EPKA, true",
        "AB*BA, ABA, false",
        "E.KA, EPKA, false",
        "'X, EPKA', EPKA, true"
    })
    void aStarStandsForAnyRunOfCharacters(String patterns, String name, boolean matches) {
        assertThat(AccessList.parse(patterns).matches(name, InetAddress.getLoopbackAddress()))
                .isEqualTo(matches);
    }

    @Test
    void theManualListsEverySettingWithItsDefault() throws IOException {
        List<String> manual = Files.readAllLines(Path.of("../docs/settings.md"));

        assertThat(Keys.all().values()).allSatisfy(setting -> {
            String fallback = requireNonNullElse(setting.defaultText(), "");
            String row = "| `" + setting.key() + "` |" + (fallback.isEmpty() ? "" : " `" + fallback + "`");
            assertThat(manual).as(row).anyMatch(line -> line.startsWith(row));
        });
    }

    private Path file(byte[] content) throws IOException {
        return Files.write(folder.resolve("ogn.properties"), content);
    }

    @ParameterizedTest
    @CsvSource({"500MB, 500", "20 gb, 20480", "1.5TiB, 1572864", "2G, 2048", "9MB,", "20,", "'1,5GB',"})
    void aSizeNeedsItsUnit(String text, Long megabytes) {
        if (megabytes == null) {
            assertThatThrownBy(() -> Settings.of(Map.of("data.max-size", text))).hasMessageContaining("such as 500MB");
        } else {
            assertThat(Settings.of(Map.of("data.max-size", text)).get(Keys.DATA_MAX_SIZE))
                    .isEqualTo(megabytes << 20);
        }
    }
}
