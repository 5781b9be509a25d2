package org.glidernet.core.domain.message;

import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.StationStatus;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.avro.Station;
import org.jspecify.annotations.Nullable;

/** Small questions about messages. */
public final class Messages {
    private Messages() {}

    /** Where a position is, or where the object of a timeout event was last. Null if the message does not say. */
    public static @Nullable Coordinates placeOf(Message message) {
        if (message.body() instanceof AircraftPosition fix) {
            return fix.coordinates();
        }
        if (message.body() instanceof StationPosition site) {
            return site.coordinates();
        }
        return message.body() instanceof Timeout event ? event.coordinates() : null;
    }

    /** The message in these bytes, or null if they hold none. Validation is what reports why. */
    public static @Nullable Message tryDecode(byte @Nullable [] payload) {
        try {
            return payload == null ? null : MessageCodec.decode(payload);
        } catch (InvalidMessageException e) {
            return null;
        }
    }

    /** Whether the position is neither late nor implausible. */
    public static boolean isSound(AircraftPosition fix) {
        return !fix.enrichment().late() && !fix.enrichment().implausible();
    }

    /** The GPS altitude, or else the barometric one. */
    public static @Nullable Integer altitudeFt(AircraftPosition fix) {
        return fix.gpsAltitudeFt() != null ? fix.gpsAltitudeFt() : fix.baroAltitudeFt();
    }

    /** Null for 0°/0°, which is what a station reports until its owner has set its site. */
    public static @Nullable Coordinates asSite(@Nullable Coordinates reported) {
        return reported == null || (reported.latitude() == 0 && reported.longitude() == 0) ? null : reported;
    }

    /** Takes a site that was never set out of a station's row. */
    public static void removeUnsetSite(Station row) {
        if (row.getLatitude() != null
                && row.getLatitude() == 0
                && row.getLongitude() != null
                && row.getLongitude() == 0) {
            row.setLatitude(null);
            row.setLongitude(null);
            row.setAltitudeFt(null);
        }
    }

    /** A position or a status, with another time. */
    public static Body at(Timed body, long timeS) {
        if (body instanceof AircraftPosition fix) {
            return new AircraftPosition(
                    timeS,
                    fix.coordinates(),
                    fix.gpsAltitudeFt(),
                    fix.baroAltitudeFt(),
                    fix.trackDeg(),
                    fix.speedKt(),
                    fix.comment(),
                    fix.delayS(),
                    fix.enrichment(),
                    fix.unknown());
        } else if (body instanceof StationPosition site) {
            return new StationPosition(timeS, site.coordinates(), site.altitudeFt(), site.comment(), site.unknown());
        }
        return new StationStatus(timeS, body.comment(), ((StationStatus) body).unknown());
    }
}
