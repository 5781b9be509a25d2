package org.glidernet.core.runtime.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** {@code client.properties} in the data folder: how other commands find and use the embedded brokers. */
public final class ClientFile {
    private static final String NAME = "client.properties";

    private ClientFile() {}

    /** Adds the file's values to the settings. They override the defaults, but not a value that the user has set. */
    public static Settings applyTo(Settings settings) {
        Path folder = settings.get(Keys.DATA_DIR);
        Map<String, String> values = read(folder);
        MqttUrl chosen = settings.find(Keys.MQTT_URL);
        if (chosen != null && !chosen.equals(Settings.of(values).find(Keys.MQTT_URL))) {
            // The user chose another MQTT broker, which must not be sent the embedded broker's generated password.
            values.keySet().removeIf(key -> key.startsWith("mqtt."));
        }
        String servers = Keys.KAFKA_SERVERS.key();
        if (settings.isSet(Keys.KAFKA_SERVERS)
                && !settings.get(Keys.KAFKA_SERVERS).equals(values.get(servers))) {
            // What suits the embedded Kafka would slow another down, and another has a history of its own.
            values.keySet().removeIf(key -> key.startsWith("kafka.") || key.startsWith("archive."));
        }
        if (Stream.of(Keys.ARCHIVE_PATH, Keys.ARCHIVE_S3_ENDPOINT)
                .anyMatch(key ->
                        settings.isSet(key) && !settings.get(key).toString().equals(values.get(key.key())))) {
            // The keys are for the Core's own archive.
            values.keySet().removeIf(key -> key.startsWith("archive."));
        }
        return settings.orElse(values, "in " + folder.resolve(NAME));
    }

    /** Whether these settings, with the file applied, lead to an embedded MQTT broker beside their Kafka. */
    public static boolean namesEmbeddedMqtt(Settings settings) {
        Map<String, String> values = read(settings.get(Keys.DATA_DIR));
        return values.containsKey(Keys.MQTT_URL.key())
                && settings.get(Keys.KAFKA_SERVERS).equals(values.get(Keys.KAFKA_SERVERS.key()));
    }

    public static Map<String, String> read(Path folder) {
        Path file = folder.resolve(NAME);
        return Files.exists(file) ? SettingsLoader.readProperties(file) : new HashMap<>();
    }

    /** Replaces the file in one step. Only its owner can read it. */
    public static void write(Path folder, Map<String, String> values) throws IOException {
        StringBuilder text = new StringBuilder("# Written by the embedded brokers at each start.\n");
        new TreeMap<>(values)
                .forEach((key, value) ->
                        text.append(key).append('=').append(value).append('\n'));
        Path draft = Files.createTempFile(folder, NAME, ".new");
        Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, folder.resolve(NAME), StandardCopyOption.ATOMIC_MOVE);
    }
}
