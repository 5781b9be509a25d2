package org.glidernet.core.runtime.config;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.glidernet.core.domain.text.TextLines;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Loads the settings from a file, the environment and the command line. A later source overrides an earlier one. */
public final class SettingsLoader {
    private static final Logger LOG = LoggerFactory.getLogger(SettingsLoader.class);

    private static final String FROM_FILE = ".file";

    private final Map<String, Settings.Assignment> assignments = new HashMap<>();

    private SettingsLoader() {}

    public static Settings load(@Nullable Path file, Map<String, String> environment, Map<String, String> commandLine) {
        SettingsLoader loader = new SettingsLoader();
        if (file != null) {
            readProperties(file).forEach((key, value) -> loader.assign(key, value, "in " + file));
        }
        environment.forEach(loader::assignFromEnvironment);
        commandLine.forEach((key, value) -> loader.assign(key, value, "with --set"));
        return new Settings(loader.assignments).checked();
    }

    static Map<String, String> readProperties(Path file) {
        return SettingsFile.read(file, warning -> LOG.warn("{}", warning));
    }

    /** Reads a small file that a setting or an option names. {@code label} starts the error message if that fails. */
    public static String readText(String label, Path file) {
        try (TextLines lines = TextLines.open(Files.newInputStream(file))) {
            return lines.readRest(1 << 20);
        } catch (IOException e) {
            throw CommandException.usage(label + ": cannot read " + file + ": " + Causes.describe(e));
        }
    }

    /** For a key such as {@code mqtt.password.file}, returns the secret's key, {@code mqtt.password}. Else null. */
    static @Nullable String secretBehind(String key) {
        String base = key.endsWith(FROM_FILE) ? key.substring(0, key.length() - FROM_FILE.length()) : "";
        Setting<?> setting = Keys.all().get(base);
        return (setting != null && setting.isSecret()) || KafkaKeys.isSecret(base) ? base : null;
    }

    private void assignFromEnvironment(String variable, String value) {
        if (!variable.startsWith("OGN_")) {
            return;
        }
        String dotted = variable.substring(4).toLowerCase(Locale.ROOT).replace('_', '.');
        String key = Keys.all().values().stream()
                .filter(setting -> setting.environmentName().equals(variable))
                .map(Setting::key)
                .findFirst()
                .orElse(dotted);
        if (Keys.all().containsKey(key)
                || secretBehind(key) != null
                || (key.startsWith(KafkaKeys.PREFIX) && KafkaKeys.isKnown(key))) {
            assign(key, value, "in " + variable);
        } else {
            // This is only a warning, because Kubernetes sets OGN_ variables for each service named "ogn" or "ogn-...".
            String nearest = requireNonNull(
                            Keys.all().get(Spelling.nearest(dotted, Keys.all().keySet())))
                    .environmentName();
            LOG.warn("{} is not a setting and is ignored; the nearest is {}", variable, nearest);
        }
    }

    private void assign(String rawKey, String rawValue, String origin) {
        String key = TextLines.trim(rawKey);
        String value = TextLines.trim(rawValue);
        String secret = secretBehind(key);
        if (secret != null) {
            assign(secret, value.isEmpty() ? "" : readText(key, Path.of(value)), "in " + value);
            return;
        }
        // An empty value unsets what an earlier source has set. The exception is a Kafka setting for which empty is a
        // valid value: an empty ssl.endpoint.identification.algorithm, for example, turns off the host name check.
        if (value.isEmpty() && (Keys.all().containsKey(key) || KafkaKeys.refusesEmpty(key))) {
            assignments.remove(key);
            return;
        }
        if (key.startsWith(KafkaKeys.PREFIX)) {
            KafkaKeys.check(key, value, origin);
        } else if (!Keys.all().containsKey(key)) {
            throw Spelling.unknownKey(key, Keys.all().keySet(), origin);
        }
        assignments.put(key, new Settings.Assignment(value, origin));
    }
}
