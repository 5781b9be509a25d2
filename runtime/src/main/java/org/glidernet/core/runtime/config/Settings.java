package org.glidernet.core.runtime.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.jspecify.annotations.Nullable;

/**
 * The values in force, each checked when it was loaded. Those that {@link Keys} marks as reloadable can change, so read
 * them at each use, or {@link #watch} them. Thread-safe.
 */
public final class Settings {
    private final SettingSource source;
    // What a command puts in place of the user's values, and what it uses where the user gave none.
    private final Map<String, Assignment> forced;
    private final Map<String, Assignment> fallbacks;

    /** A value, and the words that say where it came from, such as "in ogn.properties". */
    record Assignment(String text, String origin) {}

    /**
     * What a reload has found.
     *
     * @param applied a phrase for each value that is now in force, which shows no secret
     * @param needRestart the keys that keep their old values
     */
    public record Changes(List<String> applied, List<String> needRestart) {}

    Settings(Map<String, Assignment> assignments) {
        this(new SettingSource(assignments), Map.of(), Map.of());
    }

    private Settings(SettingSource source, Map<String, Assignment> forced, Map<String, Assignment> fallbacks) {
        this.source = source;
        this.forced = forced;
        this.fallbacks = fallbacks;
    }

    /** Throws a usage error if a value is wrong. */
    Settings checked() {
        assignments().forEach((key, value) -> {
            Setting<?> setting = Keys.all().get(key);
            if (setting != null) {
                setting.parse(value.text(), value.origin());
            }
        });
        return this;
    }

    /** The defaults with these values on top, as {@code --set} would give them. */
    public static Settings of(Map<String, String> values) {
        return SettingsLoader.load(null, Map.of(), values);
    }

    /** The value or its default. Throws a usage error if there is neither. */
    public <T> T get(Setting<T> setting) {
        T value = find(setting);
        if (value == null) {
            throw CommandException.usage(setting.key() + " is not set, and this command needs it");
        }
        return value;
    }

    public <T> @Nullable T find(Setting<T> setting) {
        Assignment assigned = assignmentOf(setting.key());
        if (assigned != null) {
            return setting.parse(assigned.text(), assigned.origin());
        }
        String fallback = setting.defaultText();
        return fallback == null ? null : setting.parse(fallback, "by default");
    }

    /** Whether a value was given for the setting, even one that equals the default. */
    public boolean isSet(Setting<?> setting) {
        return assignmentOf(setting.key()) != null;
    }

    private @Nullable Assignment assignmentOf(String key) {
        return forced.getOrDefault(key, source.values().getOrDefault(key, fallbacks.get(key)));
    }

    private Map<String, Assignment> assignments() {
        Map<String, Assignment> all = new HashMap<>(fallbacks);
        all.putAll(source.values());
        all.putAll(forced);
        return all;
    }

    /** These settings, with {@code values} for the keys that are not set. */
    public Settings orElse(Map<String, String> values, String origin) {
        Map<String, Assignment> merged = new HashMap<>(fallbacks);
        values.forEach((key, text) -> merged.putIfAbsent(key, new Assignment(text, origin)));
        return new Settings(source, forced, merged).checked();
    }

    /** These settings, with {@code values} in place of whatever was set. */
    public Settings with(Map<String, String> values) {
        Map<String, Assignment> merged = new HashMap<>(forced);
        values.forEach((key, text) -> merged.put(key, new Assignment(text, "by this command")));
        return new Settings(source, merged, fallbacks).checked();
    }

    /** Every {@code kafka.*} value, without the prefix. */
    public Map<String, String> kafka() {
        Map<String, String> values = new HashMap<>();
        values.put("bootstrap.servers", get(Keys.KAFKA_SERVERS));
        assignments().forEach((key, value) -> {
            if (key.startsWith(KafkaKeys.PREFIX)) {
                values.put(key.substring(KafkaKeys.PREFIX.length()), value.text());
            }
        });
        return values;
    }

    /**
     * Gives what {@code make} has made of the settings, now and then at each reload. If it throws a {@link
     * CommandException} at a reload, that reload changes nothing. So it must not change anything itself.
     */
    public <T> Supplier<T> watch(Function<Settings, T> make) {
        return source.watch(values -> make.apply(new Settings(values, forced, fallbacks)));
    }

    public <T> Supplier<T> watch(Setting<T> setting) {
        return watch(settings -> settings.get(setting));
    }

    /** As {@link #watch(Function)}, for a check that makes nothing. */
    public void require(Consumer<Settings> check) {
        watch(settings -> {
            check.accept(settings);
            return true;
        });
    }

    /** Has {@code listener} run once the values of a reload are in force, even if they are the same. */
    public void onReload(Runnable listener) {
        source.onReload(listener);
    }

    /** Takes the reloadable values from {@code fresh}, all or none. That holds for all that came from the same load as this. */
    public Changes reload(Settings fresh) {
        return source.reload(fresh.source.values());
    }
}
