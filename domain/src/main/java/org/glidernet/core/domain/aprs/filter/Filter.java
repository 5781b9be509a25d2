package org.glidernet.core.domain.aprs.filter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.glidernet.core.domain.aprs.Place;
import org.glidernet.core.domain.text.Words;

/**
 * A client's filter. It passes a line if some term matches it and no term with a minus does. It keeps the centres of
 * its moving ranges, so it belongs to one client and one thread.
 */
public final class Filter {
    /** Each name in a list counts as a term. */
    public static final int MOST_TERMS = 1_000;

    /** Ranges and areas cost more, to try and to index. */
    public static final int MOST_RANGES = 100;

    // This bounds the memory that one client takes in the index. A filter with more keys is tried on every line.
    private static final int MOST_KEYS = 512;

    private final List<Term> wanted = new ArrayList<>();
    private final List<Term> unwanted = new ArrayList<>();
    private final List<String> wantedWords = new ArrayList<>();
    private final List<String> unwantedWords = new ArrayList<>();
    private final List<String> badWords = new ArrayList<>();
    private final Set<String> followed = new HashSet<>();
    private final Map<String, Place> centres = new HashMap<>();
    private int terms;
    private int ranges;

    /** Never throws. Bad terms, and those past a limit, are left out. */
    public Filter(String text, String login) {
        for (String word : Words.of(text)) {
            boolean negative = word.startsWith("-");
            Term term = TermParser.parse(negative ? word.substring(1) : word, login);
            if (term == null) {
                badWords.add(word);
            } else if (hasRoomFor(term)) {
                (negative ? unwanted : wanted).add(term);
                (negative ? unwantedWords : wantedWords).add(word);
                if (term instanceof Term.Near near) {
                    followed.add(near.name());
                }
            }
        }
    }

    private boolean hasRoomFor(Term term) {
        terms += term instanceof Term.Names names
                ? Math.max(1, names.whole().size() + names.prefixes().size())
                : 1;
        ranges += term instanceof Term.Range || term instanceof Term.Area || term instanceof Term.Near ? 1 : 0;
        return !isCut();
    }

    /** The words that are no terms. */
    public List<String> badWords() {
        return List.copyOf(badWords);
    }

    /** Whether terms at its end were left out because of a limit. */
    public boolean isCut() {
        return terms > MOST_TERMS || ranges > MOST_RANGES;
    }

    /** The terms in force, those with a minus first. */
    public List<String> words() {
        return Stream.concat(unwantedWords.stream(), wantedWords.stream()).toList();
    }

    /** The names whose positions are the centres of its ranges. */
    public Set<String> followed() {
        return Collections.unmodifiableSet(followed);
    }

    /** Takes note of a name's position. Returns whether a range has moved with it, which can change the keys. */
    public boolean move(String name, Place place) {
        return followed.contains(name) && !place.equals(centres.put(name, place));
    }

    public boolean passes(Sighting sighting) {
        return anyMatches(wanted, sighting) && !anyMatches(unwanted, sighting);
    }

    private boolean anyMatches(List<Term> candidates, Sighting sighting) {
        for (Term term : candidates) {
            if (term.matches(sighting, centres)) {
                return true;
            }
        }
        return false;
    }

    /** Sorted keys, such that a line has one of them if it passes, or if it can move a range. */
    public long[] keys() {
        LongStream.Builder keys = LongStream.builder();
        wanted.forEach(term -> term.keys(centres, keys));
        for (String name : followed) {
            keys.accept(IndexKeys.ofSource(name));
            keys.accept(IndexKeys.ofStart(NameField.OBJECT, name, name.length()));
        }
        long[] distinct = keys.build().sorted().distinct().toArray();
        return distinct.length > MOST_KEYS ? new long[] {IndexKeys.EVERYTHING} : distinct;
    }
}
