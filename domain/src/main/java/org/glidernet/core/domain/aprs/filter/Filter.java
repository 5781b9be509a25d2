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

    /** For ranges, boxes and symbols. These are tried one by one, while terms of the other kinds are merged. */
    public static final int MOST_RANGES = 64;

    // This bounds the memory that one client takes in the index. A filter with more keys is tried on every line.
    private static final int MOST_KEYS = 512;

    private final List<Term> wanted = new ArrayList<>();
    private final List<Term> unwanted = new ArrayList<>();
    private final List<String> wantedWords = new ArrayList<>();
    private final List<String> unwantedWords = new ArrayList<>();
    private final List<String> badWords = new ArrayList<>();
    private final Set<String> followed = new HashSet<>();
    private final Map<String, Place> centres = new HashMap<>();
    // Where each centre was when the keys last changed.
    private final Map<String, Place> anchors = new HashMap<>();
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
                add(term, negative ? unwanted : wanted);
                (negative ? unwantedWords : wantedWords).add(word);
                if (term instanceof Term.Near near) {
                    followed.add(near.name());
                }
            }
        }
    }

    private static void add(Term term, List<Term> others) {
        for (int i = 0; i < others.size(); i++) {
            Term merged = others.get(i).mergedWith(term);
            if (merged != null) {
                others.set(i, merged);
                return;
            }
        }
        others.add(term);
    }

    private boolean hasRoomFor(Term term) {
        terms += term instanceof Term.Names names
                ? Math.max(1, names.whole().size() + names.prefixes().size())
                : 1;
        ranges += term instanceof Term.Names || term instanceof Term.Types || term instanceof Term.QConstructs ? 0 : 1;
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

    /** Takes note of a name's position. Returns whether a range has moved so far with it that the keys can change. */
    public boolean move(String name, Place place) {
        if (!followed.contains(name)) {
            return false;
        }
        centres.put(name, place);
        if (new Circle(place.latitudeDeg(), place.longitudeDeg(), Term.Near.SLACK_KM).contains(anchors.get(name))) {
            return false;
        }
        anchors.put(name, place);
        return true;
    }

    public boolean passes(LocatedLine located) {
        return anyMatches(wanted, located) && !anyMatches(unwanted, located);
    }

    private boolean anyMatches(List<Term> candidates, LocatedLine located) {
        for (Term term : candidates) {
            if (term.matches(located, centres)) {
                return true;
            }
        }
        return false;
    }

    /** Sorted keys, such that a line has one of them if it passes, or if it can move a range. */
    public long[] keys() {
        LongStream.Builder keys = LongStream.builder();
        wanted.forEach(term -> term.keys(anchors, keys));
        for (String name : followed) {
            keys.accept(IndexKeys.ofSource(name));
            keys.accept(IndexKeys.ofStart(NameField.OBJECT, name, name.length()));
        }
        long[] distinct = keys.build().sorted().distinct().toArray();
        return distinct.length > MOST_KEYS ? new long[] {IndexKeys.EVERYTHING} : distinct;
    }
}
