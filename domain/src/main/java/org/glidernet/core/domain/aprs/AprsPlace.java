package org.glidernet.core.domain.aprs;

import java.util.regex.Pattern;
import org.glidernet.core.schemas.Coordinates;

/** The place in an APRS position, {@code DDMM.mmN/DDDMM.mmE'}: latitude, symbol table, longitude and symbol. */
record AprsPlace(String text) {
    static final int LENGTH = 19;

    private static final Pattern COMPRESSED = Pattern.compile("[/\\\\A-Za-j][!-{]{8}[!-~].{3}");
    private static final int THOUSANDTHS_PER_DEGREE = 60_000;

    static boolean isCompressed(String text) {
        return !Digits.isAt(text, 0) && COMPRESSED.matcher(text).lookingAt();
    }

    /** Reads the place at the start of {@code text}. */
    static AprsPlace parse(String text) throws BadLine {
        if (text.length() < LENGTH) {
            throw new BadLine("position", text, "DDMM.mmN/DDDMM.mmE and a symbol");
        }
        return new AprsPlace(text.substring(0, LENGTH));
    }

    boolean isWeatherStation() {
        return text.charAt(LENGTH - 1) == '_';
    }

    boolean isGateway() {
        return text.charAt(LENGTH - 1) == '&';
    }

    boolean hasAircraftSymbol() {
        return isAircraftSymbol(text.charAt(LENGTH - 1));
    }

    /** The symbols that the OGN gives its aircraft types, in either symbol table. */
    static boolean isAircraftSymbol(char symbol) {
        return "'^gXOzn".indexOf(symbol) >= 0;
    }

    Coordinates coordinates(AprsComment.Precision extra) throws BadLine {
        return Coordinates.ofDegrees(
                degrees("latitude", text.substring(0, 8), "NS", extra.latitude(), 90),
                degrees("longitude", text.substring(9, 18), "EW", extra.longitude(), 180));
    }

    /**
     * The digits after the point are hundredths of a minute, not seconds. South and west negate the whole value,
     * including the extra digit.
     */
    private static double degrees(String part, String field, String hemispheres, int extraDigit, int maxDeg)
            throws BadLine {
        int point = field.length() - 4;
        int degrees = Digits.fixed(field, 0, point - 2);
        int minutes = Digits.fixed(field, point - 2, 2);
        int hundredths = Digits.fixed(field, point + 1, 2);
        int hemisphere = hemispheres.indexOf(field.charAt(point + 3));
        if (degrees >= 0
                && minutes >= 0
                && minutes < 60
                && field.charAt(point) == '.'
                && hundredths >= 0
                && hemisphere >= 0) {
            int thousandths = degrees * THOUSANDTHS_PER_DEGREE + minutes * 1_000 + hundredths * 10 + extraDigit;
            if (thousandths <= maxDeg * THOUSANDTHS_PER_DEGREE) {
                return (hemisphere == 0 ? 1.0 : -1.0) * thousandths / THOUSANDTHS_PER_DEGREE;
            }
        }
        throw new BadLine(
                part, field, "degrees up to " + maxDeg + ", minutes below 60 with two decimals, and a hemisphere");
    }
}
