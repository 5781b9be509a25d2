package org.glidernet.core.domain.aprs;

import org.jspecify.annotations.Nullable;

/**
 * The text after the symbol of an APRS position, split into its words and the fields that can stand right before a word,
 * with no space between.
 *
 * @param motionText the characters that gave the motion. A weather report has the wind there.
 * @param cutShort what is wrong with the altitude, if the line ends within it
 */
record AprsComment(
        Precision precision,
        Motion motion,
        String motionText,
        @Nullable Integer altitudeFt,
        @Nullable BadLine cutShort,
        String words) {
    record Motion(@Nullable Integer trackDeg, @Nullable Integer speedKt) {
        static final Motion UNKNOWN = new Motion(null, null);
        static final Motion ZERO = new Motion(0, 0);
    }

    /** The two digits of a {@code !W59!} token. Each adds thousandths of a minute to its coordinate. */
    record Precision(int latitude, int longitude) {}

    static AprsComment parse(String text) {
        CommentScanner scanner = new CommentScanner(text);
        Precision precision = scanner.takePrecision();
        String before = scanner.text();
        Motion motion = scanner.takeMotion();
        String motionText = before.substring(0, before.length() - scanner.text().length());
        try {
            Integer altitudeFt = scanner.takeAltitudeFt();
            return new AprsComment(precision, motion, motionText, altitudeFt, null, scanner.text());
        } catch (BadLine cutShort) {
            return new AprsComment(precision, motion, motionText, null, cutShort, scanner.text());
        }
    }
}
