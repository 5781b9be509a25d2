package org.glidernet.core.domain.aprs.filter;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glidernet.core.domain.aprs.Calls;
import org.glidernet.core.domain.geo.Box;
import org.jspecify.annotations.Nullable;

/** Reads one word of a filter. */
final class TermParser {
    // What follows a number is ignored, as in "100km". Clients also write "+49.5" and "-.5".
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?");
    private static final double LEAST_KM = 0.1;
    private static final String TYPES = "*cimnopqstuw";
    private static final String Q_LETTERS = "CXUoOSrRZI";

    private TermParser() {}

    /** Null if the word, without any leading minus, is no term. {@code login} is the centre of {@code m/}. */
    static @Nullable Term parse(String word, String login) {
        if (word.length() < 3 || word.charAt(1) != '/' || !word.chars().allMatch(c -> c < 127)) {
            return null;
        }
        List<String> parts = List.of(word.substring(2).split("/", -1));
        return switch (Character.toLowerCase(word.charAt(0))) {
            case 'r' -> range(parts);
            case 'a' -> area(parts);
            case 'm' -> near(login, number(parts, 0), null);
            case 'f' -> near(parts.get(0), number(parts, 1), null);
            case 't' -> types(parts);
            case 's' -> symbols(parts);
            case 'q' -> consistsOf(parts.get(0), Q_LETTERS) ? new Term.QConstructs(parts.get(0)) : null;
            case 'p' ->
                word.contains("*")
                        ? null
                        : names(
                                NameField.SOURCE,
                                parts.stream().map(part -> part + "*").toList());
            case 'b' -> names(NameField.SOURCE, parts);
            case 'u' -> names(NameField.DESTINATION, parts);
            case 'd' -> names(NameField.USED_HOP, parts);
            case 'e' -> names(NameField.ENTRY, parts);
            case 'o' -> names(NameField.OBJECT, parts);
            case 'g' -> names(NameField.ADDRESSEE, parts);
            default -> null;
        };
    }

    private static @Nullable Term range(List<String> parts) {
        Circle circle = new Circle(number(parts, 0), number(parts, 1), number(parts, 2));
        return isOnEarth(circle.latitudeDeg(), circle.longitudeDeg()) && circle.radiusKm() >= LEAST_KM
                ? new Term.Range(circle)
                : null;
    }

    private static @Nullable Term area(List<String> parts) {
        Box box = new Box(number(parts, 1), number(parts, 2), number(parts, 3), number(parts, 0));
        return isOnEarth(box.north(), box.west())
                        && isOnEarth(box.south(), box.east())
                        && box.south() <= box.north()
                        && box.west() <= box.east()
                ? new Term.Area(box)
                : null;
    }

    private static boolean isOnEarth(double latitudeDeg, double longitudeDeg) {
        return Math.abs(latitudeDeg) <= 90 && Math.abs(longitudeDeg) <= 180;
    }

    private static @Nullable Term near(String name, double radiusKm, Term.@Nullable Types types) {
        return !name.isEmpty() && name.length() <= Calls.LONGEST && radiusKm >= LEAST_KM
                ? new Term.Near(name, radiusKm, types)
                : null;
    }

    private static @Nullable Term types(List<String> parts) {
        String letters = parts.get(0).toLowerCase(Locale.ROOT);
        if (letters.isEmpty() || !consistsOf(letters, TYPES)) {
            return null;
        }
        Term.Types types = new Term.Types(letters);
        return parts.stream().skip(1).allMatch(String::isEmpty) ? types : near(parts.get(1), number(parts, 2), types);
    }

    private static @Nullable Term symbols(List<String> parts) {
        Term.Symbols term = new Term.Symbols(parts.get(0), part(parts, 1), part(parts, 2));
        return term.alternate().isEmpty() && !term.overlays().isEmpty() ? null : term;
    }

    /** A star anywhere in a name makes the rest of it a prefix. */
    private static Term names(NameField field, List<String> parts) {
        Set<String> whole = new HashSet<>();
        Set<String> prefixes = new HashSet<>();
        for (String part : parts) {
            String name = part.replace("*", "").toUpperCase(Locale.ROOT);
            if (!name.isEmpty()) {
                (part.contains("*") ? prefixes : whole).add(name.substring(0, Math.min(name.length(), Calls.LONGEST)));
            }
        }
        return new Term.Names(field, whole, prefixes);
    }

    /** NaN if there is none, which fails every comparison. */
    private static double number(List<String> parts, int index) {
        Matcher number = NUMBER.matcher(part(parts, index));
        return number.lookingAt() ? Double.parseDouble(number.group()) : Double.NaN;
    }

    private static String part(List<String> parts, int index) {
        return index < parts.size() ? parts.get(index) : "";
    }

    private static boolean consistsOf(String text, String letters) {
        return text.chars().allMatch(c -> letters.indexOf(c) >= 0);
    }
}
