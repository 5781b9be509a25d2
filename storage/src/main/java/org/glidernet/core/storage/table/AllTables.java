package org.glidernet.core.storage.table;

import java.util.List;
import org.glidernet.core.schemas.avro.Flight;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.schemas.avro.Station;

/** The tables, each of which is a folder of the archive. */
public final class AllTables {
    public static final Table<Position> POSITIONS = new PositionTable();
    public static final Table<Station> STATIONS = new StationTable();
    public static final Table<Flight> FLIGHTS = new FlightRowTable();
    public static final Table<CoveragePart> COVERAGE = new CoverageTable();
    public static final List<Table<?>> ALL = List.of(POSITIONS, STATIONS, FLIGHTS, COVERAGE);

    private AllTables() {}
}
