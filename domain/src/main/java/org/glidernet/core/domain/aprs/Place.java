package org.glidernet.core.domain.aprs;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A position as APRS-IS filters see it: to a hundredth of a minute, with its map symbol. */
public record Place(double latitudeDeg, double longitudeDeg, char symbolTable, char symbol) {
    static final int PLAIN_LENGTH = 19;
    private static final int COMPRESSED_LENGTH = 13;
    private static final Pattern COMPRESSED = Pattern.compile("[/\\\\A-Za-j][!-{]{8}[!-~].{3}");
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
                Axis.LATITUDE.roughDeg(latitude.toString(), 0),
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

    boolean isWeatherStation() {
        return symbol == '_';
    }

    /** Whether it has the symbol of a gateway or of a weather station. */
    boolean hasStationSymbol() {
        return symbol == '&' || isWeatherStation();
    }

    /** The symbols that the OGN gives its aircraft types, in either symbol table. */
    boolean hasAircraftSymbol() {
        return "'^gXOzn".indexOf(symbol) >= 0;
    }

    /** How many characters the position that starts there takes. */
    static int length(String text, int at) {
        return Digits.isAt(text, at) ? PLAIN_LENGTH : COMPRESSED_LENGTH;
    }

    private static Place plain(String text, int at) {
        return new Place(
                Axis.LATITUDE.roughDeg(text, at),
                Axis.LONGITUDE.roughDeg(text, at),
                text.charAt(at + 8),
                text.charAt(at + 18));
    }

    static boolean isCompressed(String text, int at) {
        return !Digits.isAt(text, at)
                && COMPRESSED.matcher(text).region(at, text.length()).lookingAt();
    }

    private static @Nullable Place compressed(String text, int at) {
        if (!isCompressed(text, at)) {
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
