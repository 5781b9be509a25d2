package org.glidernet.core.domain.flight.row;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;
import org.glidernet.core.schemas.ObjectId;

/** A flight's id: its aircraft as it is published, and its first time. So it gives away nothing that the flight does not. */
public record FlightId(ObjectId.Aircraft aircraft, Instant firstTime) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT)
            .withZone(ZoneOffset.UTC);

    /** The message of an {@link IllegalArgumentException} is the end of a sentence that starts with the text. */
    public static FlightId parse(String text) {
        String[] parts = text.strip().split("-", 2);
        String problem = "is not a flight's id, such as flarm:DD89C9-20260601T110452Z";
        try {
            if (parts.length == 2
                    && ObjectId.parse(parts[0].toLowerCase(Locale.ROOT)) instanceof ObjectId.Aircraft aircraft) {
                return new FlightId(aircraft, TIME.parse(parts[1].toUpperCase(Locale.ROOT), Instant::from));
            }
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new IllegalArgumentException(problem, e);
        }
        throw new IllegalArgumentException(problem);
    }

    @Override
    public String toString() {
        return aircraft.key() + "-" + TIME.format(firstTime);
    }
}
