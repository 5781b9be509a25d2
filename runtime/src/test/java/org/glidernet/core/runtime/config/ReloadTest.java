package org.glidernet.core.runtime.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReloadTest {
    private final Settings loaded = Settings.of(
            Map.of("tcp.max-connections", "1", "tcp.port", "1", "mqtt.password", "old", "aprs.filter", "t/p"));

    @Test
    void whatMayChangeDoesAndTheRestIsNamed() {
        Settings derived =
                loaded.orElse(Map.of("aprs.filter", "t/w"), "by default").with(Map.of("mqtt.username", "ours"));
        Supplier<Integer> most = derived.watch(Keys.TCP_MAX_CONNECTIONS);
        List<Integer> told = new ArrayList<>();
        derived.onReload(() -> told.add(most.get()));

        Settings.Changes changes = loaded.reload(Settings.of(Map.of(
                "tcp.max-connections",
                "2",
                "tcp.port",
                "2",
                "mqtt.password",
                "s3cret",
                "mqtt.username",
                "theirs",
                "kafka.linger.ms",
                "5")));

        assertThat(changes.applied())
                .containsExactly(
                        "aprs.filter is no longer set",
                        "mqtt.password has changed",
                        "mqtt.username is now \"theirs\"",
                        "tcp.max-connections is now \"2\"");
        assertThat(changes.needRestart()).containsExactly("kafka.linger.ms", "tcp.port");
        assertThat(told).containsExactly(2);
        assertThat(Stream.of(Keys.TCP_PORT, Keys.APRS_FILTER, Keys.MQTT_USERNAME, Keys.MQTT_PASSWORD)
                        .map(key -> derived.get(key).toString()))
                .containsExactly("1", "t/w", "ours", "s3cret");
    }

    @Test
    void oneValueThatItsUserRefusesChangesNothing() {
        Supplier<Integer> most = loaded.watch(Keys.TCP_MAX_CONNECTIONS);
        loaded.require(Peer::all);
        List<String> told = new ArrayList<>();
        loaded.onReload(() -> told.add("of a reload"));

        assertThatThrownBy(
                        () -> loaded.reload(Settings.of(Map.of("tcp.max-connections", "2", "peers", "Core1@host:1"))))
                .hasMessageContaining("our own cluster.name");

        assertThat(List.of(most.get(), loaded.get(Keys.TCP_MAX_CONNECTIONS))).containsOnly(1);
        assertThat(told).isEmpty();
    }

    @Test
    void theManualMarksJustTheSettingsThatReload() throws IOException {
        assertThat(Files.readAllLines(Path.of("../docs/settings.md")).stream()
                        .filter(line -> line.startsWith("| `") && line.contains("*Reloads.*"))
                        .map(line -> line.split("`")[1]))
                .containsExactlyInAnyOrderElementsOf(Keys.all().values().stream()
                        .filter(Setting::isReloadable)
                        .map(Setting::key)
                        .toList());
    }
}
