package org.glidernet.core.domain.airfields;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.glidernet.core.schemas.Coordinates;
import org.jspecify.annotations.Nullable;

/**
 * Finds the airfield at a place. The airfields are grouped in cells of a quarter of a degree.
 *
 * @param cells gives the airfields in a cell, or null if it has none
 * @param loaded whether there is a list at all
 */
public record Airfields(IntFunction<@Nullable List<Airfield>> cells, BooleanSupplier loaded) {
    public static final Airfields NONE = new Airfields(cell -> null, () -> false);

    private static final int CELLS_PER_DEGREE = 4;
    private static final int COLUMNS = 360 * CELLS_PER_DEGREE;

    static int cellOf(Coordinates place) {
        int row = (int) ((place.latitudeDeg() + 90) * CELLS_PER_DEGREE);
        return row * COLUMNS + (int) ((place.longitudeDeg() + 180) * CELLS_PER_DEGREE) % COLUMNS;
    }

    /**
     * The nearest wanted airfield whose radius, times {@code reach}, covers the place. It looks in the cells next to the place's, which is far enough up to about 75 degrees of latitude.
     */
    public @Nullable Airfield near(Coordinates place, double reach, Predicate<Airfield> wanted) {
        int home = cellOf(place);
        Airfield nearest = null;
        double nearestM = Double.MAX_VALUE;
        for (int i = 0; i < 9; i++) {
            int cell = (home / COLUMNS + i / 3 - 1) * COLUMNS + Math.floorMod(home + i % 3 - 1, COLUMNS);
            for (Airfield airfield : requireNonNullElse(cells.apply(cell), List.<Airfield>of())) {
                double metres = airfield.place().metresTo(place);
                if (metres < nearestM && metres <= reach * airfield.radiusM() && wanted.test(airfield)) {
                    nearest = airfield;
                    nearestM = metres;
                }
            }
        }
        return nearest;
    }
}
