package org.glidernet.core.domain.aprs.filter;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.glidernet.core.domain.aprs.Calls;
import org.glidernet.core.domain.aprs.Place;
import org.glidernet.core.domain.geo.Box;
import org.jspecify.annotations.Nullable;

/** One word of a filter, such as {@code r/47/8/100}. */
sealed interface Term {

    /** {@code centres} has the last position of each name that a term measures from. */
    boolean matches(LocatedLine located, Map<String, Place> centres);

    /** Gives keys such that every line that matches has one of them. */
    void keys(Map<String, Place> centres, LongConsumer keys);

    /** One term that matches what either does, or null if there is none. So a long filter costs no more than a short one. */
    default @Nullable Term mergedWith(Term other) {
        return null;
    }

    private static String union(String letters, String more) {
        return (letters + more)
                .chars()
                .distinct()
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    record Range(Circle circle) implements Term {
        @Override
        public boolean matches(LocatedLine located, Map<String, Place> centres) {
            return circle.contains(located.place());
        }

        @Override
        public void keys(Map<String, Place> centres, LongConsumer keys) {
            circle.keys(keys);
        }
    }

    record Area(Box box) implements Term {
        @Override
        public boolean matches(LocatedLine located, Map<String, Place> centres) {
            Place place = located.place();
            return place != null && box.contains(place.latitudeDeg(), place.longitudeDeg());
        }

        @Override
        public void keys(Map<String, Place> centres, LongConsumer keys) {
            IndexKeys.ofArea(box.south(), box.west(), box.north(), box.east(), keys);
        }
    }

    /** A range around the last position of {@code name}, for all lines or only for some types. */
    record Near(String name, double radiusKm, @Nullable Types types) implements Term {
        /** Its keys hold until its centre has moved this far, so that they need not change with each position. */
        static final double SLACK_KM = 10;

        @Override
        public boolean matches(LocatedLine located, Map<String, Place> centres) {
            Circle circle = circle(centres, radiusKm);
            return circle != null
                    && circle.contains(located.place())
                    && (types == null || types.matches(located, centres));
        }

        @Override
        public void keys(Map<String, Place> centres, LongConsumer keys) {
            Circle circle = circle(centres, radiusKm + SLACK_KM);
            if (circle != null) {
                circle.keys(keys);
            }
        }

        private @Nullable Circle circle(Map<String, Place> centres, double km) {
            Place centre = centres.get(name);
            return centre == null ? null : new Circle(centre.latitudeDeg(), centre.longitudeDeg(), km);
        }
    }

    record Types(String letters) implements Term {
        @Override
        public boolean matches(LocatedLine located, Map<String, Place> centres) {
            for (int i = 0; i < located.types().length(); i++) {
                if (letters.indexOf(located.types().charAt(i)) >= 0) {
                    return true;
                }
            }
            return letters.indexOf('*') >= 0;
        }

        @Override
        public @Nullable Term mergedWith(Term other) {
            return other instanceof Types more ? new Types(union(letters, more.letters)) : null;
        }

        @Override
        public void keys(Map<String, Place> centres, LongConsumer keys) {
            letters.chars()
                    .forEach(type -> keys.accept(type == '*' ? IndexKeys.EVERYTHING : IndexKeys.ofLetter('t', type)));
        }
    }

    record QConstructs(String letters) implements Term {
        @Override
        public boolean matches(LocatedLine located, Map<String, Place> centres) {
            return letters.indexOf(located.qLetter()) >= 0;
        }

        @Override
        public @Nullable Term mergedWith(Term other) {
            return other instanceof QConstructs more ? new QConstructs(union(letters, more.letters)) : null;
        }

        @Override
        public void keys(Map<String, Place> centres, LongConsumer keys) {
            letters.chars().forEach(letter -> keys.accept(IndexKeys.ofLetter('q', letter)));
        }
    }

    /** Symbols of the primary table, and of the alternate one. An overlay is a character in place of the latter's mark. */
    record Symbols(String primary, String alternate, String overlays) implements Term {
        @Override
        public boolean matches(LocatedLine located, Map<String, Place> centres) {
            Place own = located.line().content().written();
            if (own == null) {
                return false;
            }
            if (own.symbolTable() == '/') {
                return primary.indexOf(own.symbol()) >= 0;
            }
            return alternate.indexOf(own.symbol()) >= 0
                    && (overlays.isEmpty() || overlays.indexOf(own.symbolTable()) >= 0);
        }

        @Override
        public void keys(Map<String, Place> centres, LongConsumer keys) {
            (primary + alternate).chars().forEach(symbol -> keys.accept(IndexKeys.ofLetter('s', symbol)));
        }
    }

    /** Both sets are in capitals. */
    record Names(NameField field, Set<String> whole, Set<String> prefixes) implements Term {
        @Override
        public boolean matches(LocatedLine located, Map<String, Place> centres) {
            for (String name : field.namesIn(located.line())) {
                String capitals = name.toUpperCase(Locale.ROOT);
                if (whole.contains(capitals) || hasPrefixOf(capitals)) {
                    return true;
                }
            }
            return false;
        }

        private boolean hasPrefixOf(String name) {
            for (int length = Math.min(name.length(), Calls.LONGEST); length > 0 && !prefixes.isEmpty(); length--) {
                if (prefixes.contains(name.substring(0, length))) {
                    return true;
                }
            }
            return false;
        }

        /** It adds to this term's sets, since copying them for each of many terms would be slow. */
        @Override
        public @Nullable Term mergedWith(Term other) {
            if (!(other instanceof Names more) || more.field != field) {
                return null;
            }
            whole.addAll(more.whole);
            prefixes.addAll(more.prefixes);
            return this;
        }

        @Override
        public void keys(Map<String, Place> centres, LongConsumer keys) {
            whole.forEach(name -> keys.accept(IndexKeys.ofStart(field, name, name.length())));
            prefixes.forEach(prefix -> keys.accept(IndexKeys.ofPrefix(field, prefix)));
        }
    }
}
