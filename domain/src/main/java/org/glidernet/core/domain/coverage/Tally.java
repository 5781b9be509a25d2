package org.glidernet.core.domain.coverage;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.glidernet.core.domain.binary.Binary;
import org.jspecify.annotations.Nullable;

/**
 * What a station heard in some time: its receptions, and how many of them lay in each of the {@link Cells}. Tallies
 * can be added up, which percentiles cannot. Immutable.
 */
public final class Tally {
    static final Tally EMPTY = new Tally(0, 0, new char[0], new int[0]);

    // The farthest 5% do not count for the range.
    private static final int ONE_LEFT_OUT_IN = 20;

    /** {@code receptions} are those with a known distance. {@code rangeM} is null if there are fewer than two. */
    public record Sector(
            int bearingDeg, long receptions, @Nullable Integer rangeM) {}

    private final long receptions;
    private final long exclusive;
    // The cells that are not empty, in rising order, and the count of each.
    private final char[] cells;
    private final int[] counts;

    private Tally(long receptions, long exclusive, char[] cells, int[] counts) {
        this.receptions = receptions;
        this.exclusive = exclusive;
        this.cells = cells;
        this.counts = counts;
    }

    /** {@code sortedCells} has an entry for each reception with a known distance. */
    static Tally of(long receptions, long exclusive, int[] sortedCells) {
        char[] cells = new char[sortedCells.length];
        int[] counts = new int[sortedCells.length];
        int size = 0;
        for (int cell : sortedCells) {
            if (size == 0 || cells[size - 1] != cell) {
                cells[size++] = (char) cell;
            }
            counts[size - 1]++;
        }
        return new Tally(receptions, exclusive, Arrays.copyOf(cells, size), Arrays.copyOf(counts, size));
    }

    public static Tally sum(Collection<Tally> tallies) {
        return tallies.stream().reduce(EMPTY, Tally::plus);
    }

    Tally plus(Tally other) {
        char[] bothCells = new char[cells.length + other.cells.length];
        int[] sums = new int[bothCells.length];
        int size = 0;
        for (int mine = 0, theirs = 0; mine < cells.length || theirs < other.cells.length; size++) {
            int myCell = mine < cells.length ? cells[mine] : Cells.COUNT;
            int theirCell = theirs < other.cells.length ? other.cells[theirs] : Cells.COUNT;
            long sum = myCell <= theirCell ? counts[mine++] : 0;
            sum += theirCell <= myCell ? other.counts[theirs++] : 0;
            bothCells[size] = (char) Math.min(myCell, theirCell);
            sums[size] = (int) Math.min(sum, Integer.MAX_VALUE);
        }
        return new Tally(
                receptions + other.receptions,
                exclusive + other.exclusive,
                Arrays.copyOf(bothCells, size),
                Arrays.copyOf(sums, size));
    }

    public long receptions() {
        return receptions;
    }

    /** The receptions of positions that no other station heard. */
    public long exclusiveReceptions() {
        return exclusive;
    }

    /** The range over all bearings, or null if fewer than two receptions have a distance. */
    public @Nullable Integer rangeM() {
        long[] rings = new long[Cells.RINGS];
        for (int i = 0; i < cells.length; i++) {
            rings[cells[i] % Cells.RINGS] += counts[i];
        }
        return rangeM(rings);
    }

    /** Every sector, clockwise from north. */
    public List<Sector> sectors() {
        long[][] rings = new long[Cells.SECTORS][Cells.RINGS];
        for (int i = 0; i < cells.length; i++) {
            rings[cells[i] / Cells.RINGS][cells[i] % Cells.RINGS] = counts[i];
        }
        return IntStream.range(0, Cells.SECTORS)
                .mapToObj(sector -> new Sector(
                        sector * Cells.SECTOR_DEG, Arrays.stream(rings[sector]).sum(), rangeM(rings[sector])))
                .toList();
    }

    /** The 95th percentile. The farthest reception is always left out, so that one bad position sets no range. */
    private static @Nullable Integer rangeM(long[] rings) {
        long leftOut = Math.max(1, Arrays.stream(rings).sum() / ONE_LEFT_OUT_IN);
        for (int ring = rings.length - 1; ring >= 0; ring--) {
            leftOut -= rings[ring];
            if (leftOut < 0) {
                return Cells.metres(ring);
            }
        }
        return null;
    }

    /** About how much of the heap it takes. */
    int heapBytes() {
        return 128 + cells.length * (Character.BYTES + Integer.BYTES);
    }

    void write(Binary out) {
        out.putLong(receptions).putLong(exclusive).putCount(cells.length);
        for (int i = 0, before = -1; i < cells.length; before = cells[i++]) {
            out.putCount(cells[i] - before - 1).putCount(counts[i]);
        }
    }

    static Tally read(ByteBuffer in) {
        long receptions = in.getLong();
        long exclusive = in.getLong();
        char[] cells = new char[below(Cells.COUNT + 1, Binary.getCount(in))];
        int[] counts = new int[cells.length];
        for (int i = 0, before = -1; i < cells.length; before = cells[i++]) {
            cells[i] = (char) below(Cells.COUNT, before + 1L + Binary.getCount(in));
            counts[i] = Binary.getCount(in);
        }
        return new Tally(receptions, exclusive, cells, counts);
    }

    private static int below(int limit, long value) {
        if (value >= limit) {
            throw new IllegalArgumentException("not a tally");
        }
        return (int) value;
    }
}
