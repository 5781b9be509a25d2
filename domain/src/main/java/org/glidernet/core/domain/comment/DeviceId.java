package org.glidernet.core.domain.comment;

import java.util.HexFormat;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * The {@code id} token of a position's comment, such as {@code id06DD89C9}: flags, then the address. The providers
 * Naviter and Wingman have longer forms, which {@code docs/aprs.md} describes.
 *
 * @param callsign the text between the flags and the address in Wingman's form; empty in the other forms
 */
public record DeviceId(
        ObjectId.Aircraft aircraft, int aircraftType, boolean stealth, boolean noTrack, String callsign) {
    /**
     * Returns null if the token does not have the form of an id with an address. Some providers put other data in an id
     * token, such as an account number, and that can look like Wingman's form. So if the result has a callsign, trust
     * it only if that callsign or the address is the expected one.
     */
    public static @Nullable DeviceId parse(String token) {
        return at(token, 0, token.length());
    }

    /** As {@link #parse}, for the word between these indexes. */
    public static @Nullable DeviceId at(String text, int start, int end) {
        int flagsAt = start + 2;
        int addressAt = end - 6;
        if (end - start < 10
                || !text.startsWith("id", start)
                || !isHex(text, flagsAt, flagsAt + 2)
                || !isHex(text, addressAt, end)) {
            return null;
        }
        // The flag bits are STttttaa: stealth, no-track, aircraft type and address type. Naviter's form has a second
        // flag byte, which starts with four more bits of the address type.
        int flags = HexFormat.fromHexDigits(text, flagsAt, flagsAt + 2);
        boolean naviter = end - start == 12 && isHex(text, flagsAt + 2, addressAt);
        int addressType = naviter ? (flags & 3) << 4 | HexFormat.fromHexDigit(text.charAt(flagsAt + 2)) : flags & 3;
        return new DeviceId(
                new ObjectId.Aircraft(addressType, HexFormat.fromHexDigits(text, addressAt, end)),
                flags >> 2 & 15,
                (flags & 0x80) != 0,
                (flags & 0x40) != 0,
                naviter ? "" : text.substring(flagsAt + 2, addressAt));
    }

    /** The token, in Naviter's form if the address type needs more than two bits. */
    public String toToken() {
        HexFormat hex = HexFormat.of().withUpperCase();
        int flags = (stealth ? 0x80 : 0) | (noTrack ? 0x40 : 0) | aircraftType << 2;
        int addressType = aircraft.addressType();
        return "id"
                + (addressType < 4
                        ? hex.toHexDigits(flags | addressType, 2)
                        : hex.toHexDigits(flags << 8 | addressType << 4, 4))
                + aircraft.hexAddress();
    }

    public static boolean isHex(String text, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!HexFormat.isHexDigit(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }
}
