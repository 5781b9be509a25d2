package org.glidernet.core.domain.aprs;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A position as APRS-IS filters see it: to a hundredth of a minute, with its map symbol. This reader is more lenient
 * than {@link AprsPlace}, because a filter also has to place the lines that make no message.
 */
public record Place(double latitudeDeg, double longitudeDeg, char symbolTable, char symbol) {
    private static final int COMPRESSED_LENGTH = 13;
    private static final Pattern MIC_E_DESTINATION = Pattern.compile("[0-9A-LP-Z]{6}");

    // The digit that each character from '0' to 'Z' stands for in such a destination.
    private static final String MIC_E_DIGITS = "0123456789???????0123456789  ???0123456789 ";

    /** Reads a plain or a compressed position. Null if there is none. */
    static @Nullable Place read(String text, int at) {
        if (at + length(text, at) > text.length()) {
            return null;
        }
        return ifOnEarth(Digits.isAt(text, at) ? plain(text, at) : compressed(text, at));
    }

    /** Reads the Mic-E form of amateur radios, which has the latitude and three flags in the destination call. */
    static @Nullable Place readMicE(String body, String destination) {
        if (!MIC_E_DESTINATION.matcher(destination).lookingAt()) {
            return null;
        }
        StringBuilder latitude = new StringBuilder();
        destination.chars().limit(6).forEach(c -> latitude.append(MIC_E_DIGITS.charAt(c - '0')));
        latitude.insert(4, '.').append(destination.charAt(3) >= 'P' ? 'N' : 'S');
        int degrees = body.charAt(1) - 28 + (destination.charAt(4) >= 'P' ? 100 : 0);
        degrees -= degrees >= 190 ? 190 : degrees >= 180 ? 80 : 0;
        double longitude = degrees + ((body.charAt(2) - 28) % 60 + (body.charAt(3) - 28) / 100.0) / 60;
        return ifOnEarth(new Place(
                degrees(latitude.toString(), 0, 2, "NnSs"),
                destination.charAt(5) >= 'P' ? -longitude : longitude,
                body.charAt(8),
                body.charAt(7)));
    }

    private static @Nullable Place ifOnEarth(@Nullable Place place) {
        return place != null && Math.abs(place.latitudeDeg) <= 90 && Math.abs(place.longitudeDeg) <= 180 ? place : null;
    }

    /** Whether it is 0/0, which a sender writes when it does not know where it is. */
    boolean isUnknown() {
        return Math.abs(latitudeDeg) + Math.abs(longitudeDeg) < 1e-4;
    }

    /** How many characters the position that starts there takes. */
    static int length(String text, int at) {
        return Digits.isAt(text, at) ? AprsPlace.LENGTH : COMPRESSED_LENGTH;
    }

    private static Place plain(String text, int at) {
        return new Place(
                degrees(text, at, 2, "NnSs"),
                degrees(text, at + 9, 3, "EeWw"),
                text.charAt(at + 8),
                text.charAt(at + 18));
    }

    /** NaN if it cannot be read. A sender can blank the last digits to be vague, and is then put in the middle. */
    private static double degrees(String text, int at, int degreeDigits, String hemispheres) {
        int degrees = Digits.fixed(text, at, degreeDigits);
        int minutesAt = at + degreeDigits;
        double minutes = 10 * digit(text, minutesAt, 3)
                + digit(text, minutesAt + 1, 5)
                + digit(text, minutesAt + 3, 5) / 10
                + digit(text, minutesAt + 4, 5) / 100;
        int hemisphere = hemispheres.indexOf(text.charAt(minutesAt + 5));
        if (degrees < 0 || hemisphere < 0 || text.charAt(minutesAt + 2) != '.') {
            return Double.NaN;
        }
        return (hemisphere < 2 ? 1 : -1) * (degrees + minutes / 60);
    }

    private static double digit(String text, int at, int ifBlank) {
        if (text.charAt(at) == ' ') {
            return ifBlank;
        }
        return Digits.isAt(text, at) ? text.charAt(at) - '0' : Double.NaN;
    }

    private static @Nullable Place compressed(String text, int at) {
        if (!AprsPlace.isCompressed(text.substring(at, at + COMPRESSED_LENGTH))) {
            return null;
        }
        return new Place(
                90 - base91(text, at + 1) / 380_926.0,
                base91(text, at + 5) / 190_463.0 - 180,
                text.charAt(at),
                text.charAt(at + 9));
    }

    private static int base91(String text, int at) {
        int value = 0;
        for (int i = at; i < at + 4; i++) {
            value = value * 91 + text.charAt(i) - '!';
        }
        return value;
    }
}
