package org.glidernet.core.domain.flight;

import java.util.List;
import java.util.stream.Stream;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.avro.Flight;

/** Small questions about a flight's row. */
public final class FlightFacts {
    private FlightFacts() {}

    /** Whether it took off or landed at the airfield with this name or code, in capitals or not. */
    public static boolean touches(Flight flight, String airfield) {
        return Stream.of(
                        flight.getTakeoffAirfield(),
                        flight.getTakeoffAirfieldCode(),
                        flight.getLandingAirfield(),
                        flight.getLandingAirfieldCode())
                .anyMatch(airfield::equalsIgnoreCase);
    }

    /** Its take-off, if that was seen, and its last place, which is the landing's if it has landed. */
    public static List<Coordinates> ends(Flight flight) {
        Coordinates last = Coordinates.ofDegrees(flight.getLastLatitude(), flight.getLastLongitude());
        return flight.getTakeoffLatitude() == null || flight.getTakeoffLongitude() == null
                ? List.of(last)
                : List.of(Coordinates.ofDegrees(flight.getTakeoffLatitude(), flight.getTakeoffLongitude()), last);
    }
}
