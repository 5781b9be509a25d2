package org.glidernet.core.domain.archive;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.glidernet.core.domain.flight.FlightState;
import org.glidernet.core.schemas.avro.Flight;

/** Makes one flight of the pieces that separate runs have found of it, in logs that overlap or follow each other. */
public final class FlightPieces {
    // A log that ends in the air, and one that starts in the air so soon afterwards, have the same flight.
    private static final Duration LONGEST_GAP = Duration.ofMinutes(10);

    private FlightPieces() {}

    /** Takes one aircraft's flights in the order of their starts. Of two that cover the same time, the first stays. */
    public static List<Flight> join(List<Flight> pieces) {
        List<Flight> flights = new ArrayList<>();
        for (Flight piece : pieces) {
            int last = flights.size() - 1;
            if (last < 0 || !isPartOf(flights.get(last), piece)) {
                flights.add(piece);
            } else if (goesFurther(piece, flights.get(last))) {
                flights.set(last, extended(flights.get(last), piece));
            }
        }
        return flights;
    }

    private static boolean isPartOf(Flight flight, Flight piece) {
        if (FlightState.LANDED.isOf(flight) && !flight.getLandingEstimated()) {
            return piece.getFirstTime().isBefore(requireNonNullElse(flight.getLandingTime(), flight.getLastTime()));
        }
        Duration gap = piece.getTakeoffTime() == null ? LONGEST_GAP : Duration.ZERO;
        return !piece.getFirstTime().isAfter(flight.getLastTime().plus(gap));
    }

    private static boolean goesFurther(Flight piece, Flight flight) {
        boolean heardToLand = FlightState.LANDED.isOf(flight) && !flight.getLandingEstimated();
        if (piece.getLastTime().equals(flight.getLastTime())) {
            return FlightState.FLYING.isOf(flight) && !FlightState.FLYING.isOf(piece);
        }
        return !heardToLand && piece.getLastTime().isAfter(flight.getLastTime());
    }

    /** The start of the one, and the end of the other. Where they overlap, the distance is shared out by time. */
    private static Flight extended(Flight start, Flight end) {
        if (start.getFirstTime().equals(end.getFirstTime())) {
            return end;
        }
        Flight whole = new Flight();
        for (Schema.Field field : whole.getSchema().getFields()) {
            boolean ofTheStart = field.name().matches("flight_id|first_time|takeoff_.*|launch");
            whole.put(field.pos(), (ofTheStart ? start : end).get(field.pos()));
        }
        whole.setMaxAltitudeFt(Stream.of(start.getMaxAltitudeFt(), end.getMaxAltitudeFt())
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(null));
        double newS = Duration.between(start.getLastTime(), end.getLastTime()).toSeconds();
        double allS = Math.max(
                1, Duration.between(end.getFirstTime(), end.getLastTime()).toSeconds());
        whole.setDistanceM(start.getDistanceM() + (int) (end.getDistanceM() * Math.min(1, newS / allS)));
        return whole;
    }
}
