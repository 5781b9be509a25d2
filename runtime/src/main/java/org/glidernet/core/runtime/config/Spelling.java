package org.glidernet.core.runtime.config;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.glidernet.core.domain.text.EditDistance;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.schemas.Printable;

/** Finds the key that the user probably meant. */
final class Spelling {
    private Spelling() {}

    static CommandException unknownKey(String key, Collection<String> known, String origin) {
        return CommandException.usage(
                Printable.quoted(key) + " is not a setting; did you mean " + nearest(key, known) + "? Set " + origin);
    }

    static String nearest(String word, Collection<String> candidates) {
        String lower = word.toLowerCase(Locale.ROOT);
        return Collections.min(
                candidates, Comparator.comparingInt(candidate -> EditDistance.between(lower, candidate)));
    }
}
