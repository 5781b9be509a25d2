package org.glidernet.core.runtime.config;

import java.util.Locale;
import java.util.function.Function;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.schemas.Printable;
import org.jspecify.annotations.Nullable;

/** One key, with how its value is read. {@link Keys} lists them all. */
public final class Setting<T> {
    private final String key;
    private final @Nullable String defaultText;
    private final Function<String, T> parser;
    private final boolean secret;
    private boolean reloadable;

    Setting(String key, @Nullable String defaultText, Function<String, T> parser, boolean secret) {
        this.key = key;
        this.defaultText = defaultText;
        this.parser = parser;
        this.secret = secret;
    }

    public String key() {
        return key;
    }

    @Nullable
    String defaultText() {
        return defaultText;
    }

    boolean isSecret() {
        return secret;
    }

    /** Marks it as one that takes a new value at a reload. Whatever keeps its value must {@link Settings#watch} it. */
    Setting<T> reloadable() {
        reloadable = true;
        return this;
    }

    public boolean isReloadable() {
        return reloadable;
    }

    String environmentName() {
        return "OGN_" + key.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
    }

    T parse(String text, String origin) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            // A URL with user information can hold a password, so it is kept out of the error like a secret.
            String shown = secret || text.matches(".*://.*@.*") ? "the value" : Printable.quoted(text);
            throw CommandException.usage(key + ": " + shown + " " + e.getMessage() + "; set " + origin);
        }
    }
}
