package org.glidernet.core.domain.airfields;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.glidernet.core.schemas.Printable;

/** A whole list of airfields, by the cells of {@link Airfields}. */
public record AirfieldList(SortedMap<Integer, List<Airfield>> cells) {

    public static final AirfieldList EMPTY = new AirfieldList(Collections.emptySortedMap());

    static final int MOST_AIRFIELDS = 200_000;
    // A cell is one Kafka record, which must stay small.
    static final int MOST_IN_A_CELL = 400;

    /** Reads SeeYou's CUP or OurAirports' CSV, whichever it is. The exception says what is wrong, and in which line. */
    public static AirfieldList parse(String text) throws IOException {
        return of(AirfieldFile.read(text));
    }

    /** Fails if there are no airfields, or too many. */
    public static AirfieldList of(Collection<Airfield> airfields) throws IOException {
        if (airfields.isEmpty()) {
            throw new IOException("it holds no airfields; in a CUP file those have the style 2, 4, 5, 20 or 21");
        } else if (airfields.size() > MOST_AIRFIELDS) {
            throw new IOException("it holds over " + MOST_AIRFIELDS + " airfields");
        }
        SortedMap<Integer, List<Airfield>> cells = new TreeMap<>();
        for (Airfield airfield : airfields) {
            List<Airfield> cell =
                    cells.computeIfAbsent(Airfields.cellOf(airfield.place()), absent -> new ArrayList<>(2));
            cell.add(airfield);
            if (cell.size() > MOST_IN_A_CELL) {
                throw new IOException("it has over " + MOST_IN_A_CELL + " airfields within a quarter of a degree of "
                        + Printable.quoted(airfield.name()));
            }
        }
        return new AirfieldList(cells);
    }

    public List<Airfield> all() {
        return cells.values().stream().flatMap(List::stream).toList();
    }

    public Airfields lookup() {
        return new Airfields(cells::get, () -> !cells.isEmpty());
    }
}
