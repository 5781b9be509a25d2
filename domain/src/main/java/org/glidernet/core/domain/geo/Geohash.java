package org.glidernet.core.domain.geo;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.glidernet.core.schemas.Coordinates;

/**
 * The first four characters of a geohash, which name a "cell" of 0.35 by 0.18 degrees. A cell's number has five bits for
 * each character, the first character's highest.
 */
public final class Geohash {
    public static final int LENGTH = 4;
    public static final int BITS_A_CHARACTER = 5;

    private static final String ALPHABET = "0123456789bcdefghjkmnpqrstuvwxyz";
    // The cells make a grid of 1,024 columns and as many rows.
    private static final int BITS_AN_AXIS = LENGTH * BITS_A_CHARACTER / 2;

    private Geohash() {}

    public static int cellOf(Coordinates place) {
        return cellAt(step(place.longitudeDeg(), 180), step(place.latitudeDeg(), 90));
    }

    /** {@code index} counts from 0. */
    public static char characterOf(int cell, int index) {
        return ALPHABET.charAt(cell >> shiftOf(index) & ALPHABET.length() - 1);
    }

    /** How far the bits of the character at this index are from the low end of a cell's number. */
    public static int shiftOf(int index) {
        return (LENGTH - 1 - index) * BITS_A_CHARACTER;
    }

    /** -1 if no geohash has this character. */
    public static int valueOf(char character) {
        return ALPHABET.indexOf(character);
    }

    /**
     * Starts of geohashes, sorted, that cover the box as tightly as {@code most} of them can. The empty one stands for
     * the whole world.
     */
    public static List<String> covering(Box box, int most) {
        BitSet cells = cellsIn(box);
        for (int length = LENGTH; length > 0; length--) {
            List<String> starts = new ArrayList<>();
            addCovering(cells, "", 0, length, starts);
            if (starts.size() <= most) {
                return starts;
            }
        }
        return List.of("");
    }

    private static BitSet cellsIn(Box box) {
        BitSet cells = new BitSet();
        int west = step(box.west(), 180);
        int east = step(box.east(), 180) + (box.west() > box.east() ? 1 << BITS_AN_AXIS : 0);
        for (int column = west; column <= east; column++) {
            for (int row = step(box.south(), 90); row <= step(box.north(), 90); row++) {
                cells.set(cellAt(column, row));
            }
        }
        return cells;
    }

    /** The cells whose geohashes have one start are a run of numbers, from {@code firstCell} on. */
    private static void addCovering(BitSet cells, String start, int firstCell, int length, List<String> starts) {
        int end = firstCell + (1 << ((LENGTH - start.length()) * BITS_A_CHARACTER));
        int firstInBox = cells.nextSetBit(firstCell);
        if (firstInBox < 0 || firstInBox >= end) {
            return;
        }
        if (start.length() == length || cells.nextClearBit(firstCell) >= end) {
            starts.add(start);
            return;
        }
        for (int value = 0; value < ALPHABET.length(); value++) {
            addCovering(
                    cells,
                    start + ALPHABET.charAt(value),
                    firstCell + (value << shiftOf(start.length())),
                    length,
                    starts);
        }
    }

    /** The column of a longitude, or the row of a latitude. The far edge belongs to the last one. */
    private static int step(double degrees, int mostDeg) {
        return Math.min((1 << BITS_AN_AXIS) - 1, (int) ((degrees + mostDeg) * (1 << BITS_AN_AXIS) / (2 * mostDeg)));
    }

    /** A geohash takes its bits from the column and from the row in turn. */
    private static int cellAt(int column, int row) {
        int cell = 0;
        for (int bit = BITS_AN_AXIS - 1; bit >= 0; bit--) {
            cell = cell << 2 | (column >> bit & 1) << 1 | (row >> bit & 1);
        }
        return cell;
    }
}
