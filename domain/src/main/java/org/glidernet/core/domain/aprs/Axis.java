package org.glidernet.core.domain.aprs;

import java.util.Locale;

/**
 * Reads one half of a plain APRS place, {@code DDMM.mmN/DDDMM.mmE'}. The digits after the point are hundredths of a
 * minute, not seconds.
 */
enum Axis {
    LATITUDE(0, 2, "NnSs", 90),
    LONGITUDE(9, 3, "EeWw", 180);

    private static final int HUNDREDTHS_PER_DEGREE = 6_000;
    private static final int UNREADABLE = -1;

    private final int offset;
    private final int degreeDigits;
    // The positive one first, each as a capital and as a small letter.
    private final String hemispheres;
    private final int mostDeg;

    Axis(int offset, int degreeDigits, String hemispheres, int mostDeg) {
        this.offset = offset;
        this.degreeDigits = degreeDigits;
        this.hemispheres = hemispheres;
        this.mostDeg = mostDeg;
    }

    /** For a filter, which must also place a vague line. NaN if it cannot be read. */
    double roughDeg(String text, int placeAt) {
        int hundredths = hundredths(text, placeAt);
        return hundredths == UNREADABLE ? Double.NaN : sign(text, placeAt) * hundredths / HUNDREDTHS_PER_DEGREE;
    }

    /** For a message. South and west negate the whole value, including the digit for thousandths of a minute. */
    double exactDeg(String text, int placeAt, int thousandthsDigit) throws BadLine {
        int minutesAt = minutesAt(placeAt);
        int hundredths = hundredths(text, placeAt);
        int thousandths = 10 * hundredths + thousandthsDigit;
        if (hundredths == UNREADABLE
                || Digits.fixed(text, minutesAt, 2) < 0
                || text.charAt(minutesAt) > '5'
                || Digits.fixed(text, minutesAt + 3, 2) < 0
                || Character.isLowerCase(text.charAt(minutesAt + 5))
                || thousandths > mostDeg * 10 * HUNDREDTHS_PER_DEGREE) {
            throw new BadLine(
                    name().toLowerCase(Locale.ROOT),
                    text.substring(placeAt + offset, minutesAt + 6),
                    "degrees up to " + mostDeg + ", minutes below 60 with two decimals, and a hemisphere");
        }
        return sign(text, placeAt) * thousandths / (10 * HUNDREDTHS_PER_DEGREE);
    }

    /** Without the sign. A sender can blank the last digits to be vague, and is then put in the middle. */
    private int hundredths(String text, int placeAt) {
        int minutesAt = minutesAt(placeAt);
        int value = Digits.fixed(text, placeAt + offset, degreeDigits);
        if (value < 0 || text.charAt(minutesAt + 2) != '.' || hemispheres.indexOf(text.charAt(minutesAt + 5)) < 0) {
            return UNREADABLE;
        }
        value = withDigit(value, 6, text.charAt(minutesAt));
        value = withDigit(value, 10, text.charAt(minutesAt + 1));
        value = withDigit(value, 10, text.charAt(minutesAt + 3));
        return withDigit(value, 10, text.charAt(minutesAt + 4));
    }

    private static int withDigit(int value, int base, char digit) {
        if (value == UNREADABLE || (digit != ' ' && (digit < '0' || digit > '9'))) {
            return UNREADABLE;
        }
        return value * base + (digit == ' ' ? base / 2 : digit - '0');
    }

    private double sign(String text, int placeAt) {
        return hemispheres.indexOf(text.charAt(minutesAt(placeAt) + 5)) < 2 ? 1 : -1;
    }

    private int minutesAt(int placeAt) {
        return placeAt + offset + degreeDigits;
    }
}
