package org.glidernet.core.domain.aprs.filter;

import java.util.function.LongConsumer;
import org.glidernet.core.domain.aprs.Place;
import org.glidernet.core.domain.text.Hashes;

/**
 * The keys of a server's index of filters. A filter is listed under some keys, and is tried only on the lines that have
 * one of them. Keys are hashes: a collision costs one needless try, and never changes the result. A key's top four bits
 * are its family, so that a line need not work out the keys of a family under which no filter is listed.
 */
public final class IndexKeys {
    /** Every line has this key. */
    public static final long EVERYTHING = 0;

    // The world is covered by three grids. An area is listed in the finest one in which it touches few cells.
    private static final int[] CELL_SIZES_DEG = {1, 6, 30};
    private static final int MOST_CELLS = 36;

    // A name is indexed by its starts of these lengths, and as a whole.
    private static final int[] PREFIX_LENGTHS = {1, 3, 5};

    static final int LETTERS = 1;
    static final int AREAS = 2;
    private static final int FIRST_NAMES = 3;

    private IndexKeys() {}

    // The number is never stored.
    @SuppressWarnings("EnumOrdinal")
    static int familyOf(NameField field) {
        return FIRST_NAMES + field.ordinal();
    }

    private static long in(int family, long hash) {
        return (long) family << 60 | (hash & -1L >>> 4);
    }

    /** A key of every line from this source. */
    public static long ofSource(String name) {
        return ofStart(NameField.SOURCE, name, name.length());
    }

    /** A key of every message to this addressee. */
    public static long ofAddressee(String name) {
        return ofStart(NameField.ADDRESSEE, name, name.length());
    }

    static long ofLetter(char term, int letter) {
        return in(LETTERS, (long) term << 32 | letter);
    }

    static void ofName(NameField field, String name, LongConsumer keys) {
        for (int length : PREFIX_LENGTHS) {
            if (length < name.length()) {
                keys.accept(ofStart(field, name, length));
            }
        }
        keys.accept(ofStart(field, name, name.length()));
    }

    /** A key of every name that starts with the prefix. */
    static long ofPrefix(NameField field, String prefix) {
        int indexed = 0;
        for (int length : PREFIX_LENGTHS) {
            indexed = length <= prefix.length() ? length : indexed;
        }
        return ofStart(field, prefix, indexed);
    }

    static long ofStart(NameField field, String name, int length) {
        long hash = Hashes.START;
        for (int i = 0; i < length; i++) {
            hash = Hashes.add(hash, Character.toUpperCase(name.charAt(i)));
        }
        return in(familyOf(field), hash);
    }

    static void ofPoint(Place place, LongConsumer keys) {
        for (int size : CELL_SIZES_DEG) {
            keys.accept(ofCell(size, step(place.latitudeDeg(), size), step(place.longitudeDeg(), size)));
        }
    }

    /** West and east may lie beyond 180 degrees. */
    static void ofArea(double south, double west, double north, double east, LongConsumer keys) {
        for (int size : CELL_SIZES_DEG) {
            int rows = step(north, size) - step(south, size) + 1;
            int columns = step(east, size) - step(west, size) + 1;
            if (rows * columns <= MOST_CELLS) {
                for (int cell = 0; cell < rows * columns; cell++) {
                    keys.accept(ofCell(size, step(south, size) + cell / columns, step(west, size) + cell % columns));
                }
                return;
            }
        }
        keys.accept(EVERYTHING);
    }

    private static int step(double degrees, int size) {
        return (int) Math.floor(degrees / size);
    }

    private static long ofCell(int size, int row, int column) {
        return in(
                AREAS,
                Hashes.add(Hashes.add(Hashes.add(Hashes.START, size), row + 360), Math.floorMod(column, 360 / size)));
    }
}
