package org.glidernet.core.domain.flight;

import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.schemas.avro.Flight;
import org.jspecify.annotations.Nullable;

/**
 * News of a flight.
 *
 * @param changed false if there is only a new piece of its track, so that the row is not to be published
 * @param track the bytes of a {@link TrackPiece}
 * @param heardAs the aircraft's visibility while its positions came
 */
@SuppressWarnings("ArrayRecordComponent")
public record FlightUpdate(Flight row, boolean changed, byte[] track, Visibility heardAs) {
    /** The update as it may be published, or null if it must be withheld. */
    public @Nullable FlightUpdate redactedBy(PrivacyRules rules) {
        Flight allowed = FlightPrivacy.apply(row, heardAs, rules);
        return allowed == null ? null : new FlightUpdate(allowed, changed, track, heardAs);
    }
}
