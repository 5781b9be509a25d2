package org.glidernet.core.cli.output;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines up the cells of a table. */
public final class Columns {
    // One long cell should not push all the other rows apart.
    private static final int WIDEST = 40;

    private Columns() {}

    /** Every row must have the same number of cells. */
    public static List<String> of(List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.isEmpty() ? 0 : rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .filter(width -> width <= WIDEST)
                        .max()
                        .orElse(0))
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> row.get(column)
                                + " "
                                        .repeat(Math.max(
                                                0,
                                                widths[column] - row.get(column).length())))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }
}
