package org.glidernet.core.domain.aprs;

import java.util.HexFormat;
import org.glidernet.core.domain.comment.DeviceId;
import org.glidernet.core.domain.privacy.Mentions;
import org.glidernet.core.domain.text.Words;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Finds the aircraft that an APRS position is about. One device is often heard by radio and also reported by an app or a
 * gateway, and these disagree about its address type. The rules here give it one Object ID by every route.
 */
final class AircraftAddress {
    private static final int UNKNOWN = 0;

    private static final int FLARM = 2;
    private static final int OGN = 3;
    // Only Naviter's longer id token can say this.
    private static final int FANET = 5;

    private AircraftAddress() {}

    /** Null if the line gives no address. The address can be 000000, which stands for none. */
    static ObjectId.@Nullable Aircraft of(String callsign, @Nullable String comment) {
        ObjectId.Aircraft called = ofCallsign(callsign);
        ObjectId.Aircraft id = comment == null ? null : inIdToken(callsign, comment);
        if (id == null || (id.address() == 0 && called != null)) {
            return called;
        }
        if (called != null && called.address() == id.address() && callsignKnowsBetter(callsign, id.addressType())) {
            return called;
        }
        return id.addressType() == FANET ? new ObjectId.Aircraft(FLARM, id.address()) : id;
    }

    /** Null if the callsign is not three capitals and an address. */
    static ObjectId.@Nullable Aircraft ofCallsign(String callsign) {
        if (!AprsHeader.isAddress(callsign)) {
            return null;
        }
        ObjectId.Aircraft device = Mentions.deviceNamed(callsign);
        return device != null ? device : new ObjectId.Aircraft(UNKNOWN, HexFormat.fromHexDigits(callsign, 3, 9));
    }

    /** Apps leave the id's type open, FANET gateways each make one up, and beacons that send for a FLARM give their own. */
    private static boolean callsignKnowsBetter(String callsign, int typeInId) {
        return typeInId == UNKNOWN || callsign.startsWith("FNT") || (callsign.startsWith("FLR") && typeInId == OGN);
    }

    private static ObjectId.@Nullable Aircraft inIdToken(String callsign, String comment) {
        for (int start = 0, end; start < comment.length(); start = end + 1) {
            end = Words.end(comment, start);
            DeviceId id = DeviceId.at(comment, start, end);
            if (id != null && (id.callsign().isEmpty() || id.callsign().equals(callsign))) {
                return id.aircraft();
            }
        }
        return null;
    }
}
