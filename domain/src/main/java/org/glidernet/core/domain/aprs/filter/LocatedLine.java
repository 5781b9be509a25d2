package org.glidernet.core.domain.aprs.filter;

import java.util.function.LongConsumer;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.Place;
import org.jspecify.annotations.Nullable;

/** A line, and where filters take it to be: at its own position, or else at its sender's last.
 *
 * @param types the letters of {@code t/} that match it
 */
public record LocatedLine(AprsLine line, @Nullable Place place, String types) {

    LocatedLine(AprsLine line, @Nullable Place place) {
        this(line, place, typesOf(line));
    }

    /**
     * Gives every key under which a filter that passes this line can be indexed, as far as it is of the
     * {@code families}. That has a bit for each: see {@link IndexKeys}.
     */
    public void keys(int families, LongConsumer keys) {
        keys.accept(IndexKeys.EVERYTHING);
        if (has(families, IndexKeys.LETTERS)) {
            letterKeys(keys);
        }
        if (place != null && has(families, IndexKeys.AREAS)) {
            IndexKeys.ofPoint(place, keys);
        }
        for (NameField field : NameField.ALL) {
            if (has(families, IndexKeys.familyOf(field))) {
                field.namesIn(line).forEach(name -> IndexKeys.ofName(field, name, keys));
            }
        }
    }

    private static boolean has(int families, int family) {
        return (families & 1 << family) != 0;
    }

    private void letterKeys(LongConsumer keys) {
        for (int i = 0; i < types.length(); i++) {
            keys.accept(IndexKeys.ofLetter('t', types.charAt(i)));
        }
        keys.accept(IndexKeys.ofLetter('q', qLetter()));
        Place own = line.content().written();
        if (own != null) {
            keys.accept(IndexKeys.ofLetter('s', own.symbol()));
        }
    }

    /** "c" is for the Citizen Weather Observer Program, with calls like CW1234. */
    private static String typesOf(AprsLine line) {
        String source = line.source();
        boolean observer = source.length() > 2
                && source.charAt(1) == 'W'
                && "CDE".indexOf(source.charAt(0)) >= 0
                && source.chars().skip(2).allMatch(Character::isDigit);
        return observer ? line.content().types() + "c" : line.content().types();
    }

    /** The last letter of the q-construct, or a space. */
    char qLetter() {
        String construct = line.qConstruct();
        return construct == null ? ' ' : construct.charAt(2);
    }
}
