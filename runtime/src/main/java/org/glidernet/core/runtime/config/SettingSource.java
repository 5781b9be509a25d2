package org.glidernet.core.runtime.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import org.glidernet.core.schemas.Printable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The values that the user gave, which all {@link Settings} of one process share, and those who watch them. Thread-safe. */
final class SettingSource {
    /** Something that is made from the settings, and made again at each reload. */
    private static final class Watched<T> {
        final Function<SettingSource, T> make;
        volatile T value;

        Watched(Function<SettingSource, T> make, T value) {
            this.make = make;
            this.value = value;
        }

        /** Returns the step that puts the new value in force. */
        Runnable prepare(SettingSource trial) {
            T next = make.apply(trial);
            return () -> value = next;
        }
    }

    private final List<Watched<?>> watched = new ArrayList<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile Map<String, Settings.Assignment> values;

    SettingSource(Map<String, Settings.Assignment> values) {
        this.values = Map.copyOf(values);
    }

    Map<String, Settings.Assignment> values() {
        return values;
    }

    synchronized <T> Supplier<T> watch(Function<SettingSource, T> make) {
        Watched<T> one = new Watched<>(make, make.apply(this));
        watched.add(one);
        return () -> one.value;
    }

    void onReload(Runnable listener) {
        listeners.add(listener);
    }

    Settings.Changes reload(Map<String, Settings.Assignment> fresh) {
        Settings.Changes changes = replace(fresh);
        for (Runnable listener : listeners) {
            try {
                listener.run();
            } catch (RuntimeException e) {
                // The values are in force by now, so the others must still follow them.
                LoggerFactory.getLogger(SettingSource.class)
                        .error("a part of the process cannot follow the new settings; reload again", e);
            }
        }
        return changes;
    }

    private synchronized Settings.Changes replace(Map<String, Settings.Assignment> fresh) {
        Map<String, Settings.Assignment> next = new HashMap<>(values);
        List<String> applied = new ArrayList<>();
        List<String> needRestart = new ArrayList<>();
        Set<String> keys = new TreeSet<>(values.keySet());
        keys.addAll(fresh.keySet());
        for (String key : keys) {
            Setting<?> setting = Keys.all().get(key);
            String text = textIn(fresh, key);
            boolean differs = !Objects.equals(textIn(values, key), text);
            if (differs && setting != null && setting.isReloadable()) {
                next.compute(key, (same, old) -> fresh.get(key));
                applied.add(describe(setting, text));
            } else if (differs) {
                needRestart.add(key);
            }
        }
        // Everything is made before anything is replaced, so that a fault leaves all as it was.
        SettingSource trial = new SettingSource(next);
        List<Runnable> steps = watched.stream().map(one -> one.prepare(trial)).toList();
        values = trial.values;
        steps.forEach(Runnable::run);
        return new Settings.Changes(applied, needRestart);
    }

    private static @Nullable String textIn(Map<String, Settings.Assignment> values, String key) {
        Settings.Assignment value = values.get(key);
        return value == null ? null : value.text();
    }

    private static String describe(Setting<?> setting, @Nullable String text) {
        if (text == null) {
            return setting.key() + " is no longer set";
        }
        return setting.key() + (setting.isSecret() ? " has changed" : " is now " + Printable.quoted(text));
    }
}
