package org.glidernet.core.domain.aprs;

import org.glidernet.core.domain.aprs.AprsComment.Motion;
import org.glidernet.core.domain.aprs.AprsComment.Precision;
import org.glidernet.core.domain.text.TextLines;
import org.jspecify.annotations.Nullable;

/**
 * Goes over the text after the symbol of an APRS position. Each {@code take} method removes one field that has its own
 * parameter in an OGN Core message. What is left becomes the message's comment.
 */
final class CommentScanner {
    private String text;

    CommentScanner(String text) {
        this.text = text;
    }

    /** What has not been taken. */
    String text() {
        return text;
    }

    /** {@code 090/050}, at the very start. Three dots or three spaces stand for a value that is not known. */
    Motion takeMotion() {
        int slash = isPlaceholder(0) ? 3 : numberEnd(0, 3);
        if (slash < 0 || charAt(slash) != '/') {
            return Motion.UNKNOWN;
        }
        int end = isPlaceholder(slash + 1) ? slash + 4 : numberEnd(slash + 1, 4);
        if (end < 0) {
            return Motion.UNKNOWN;
        }
        Motion motion = new Motion(
                isPlaceholder(0) ? null : rounded(0, slash, 1),
                isPlaceholder(slash + 1) ? null : rounded(slash + 1, end, 1));
        // Some senders write the slash that leads to the altitude even when they have none.
        remove(0, charAt(end) == '/' && isBlank(end + 1) ? end + 1 : end);
        return motion;
    }

    /** {@code /A=003000} or {@code /A=-00012}. */
    @Nullable
    Integer takeAltitudeFt() throws BadLine {
        for (int at = text.indexOf("/A="); at >= 0; at = text.indexOf("/A=", at + 1)) {
            int end = numberEnd(charAt(at + 3) == '-' ? at + 4 : at + 3, 6);
            if (end >= 0) {
                // A sender that pads with zeros writes six digits, so with fewer the line has lost its end.
                if (end == text.length() && charAt(at + 3) == '0' && end > at + 4 && end < at + 8) {
                    throw new BadLine("altitude", text.substring(at), "six digits; the line is cut short");
                }
                int feet = rounded(at + 3, end, 1);
                remove(at, end);
                return feet;
            }
        }
        return null;
    }

    /** {@code !W59!}. */
    Precision takePrecision() {
        for (int at = text.indexOf("!W"); at >= 0; at = text.indexOf("!W", at + 1)) {
            int digits = Digits.fixed(text, at + 2, 2);
            if (digits >= 0 && charAt(at + 4) == '!') {
                removeWord(at, at + 5);
                return new Precision(digits / 10, digits % 10);
            }
        }
        return new Precision(0, 0);
    }

    /** {@code FL027.05}, in hundreds of feet. */
    @Nullable
    Integer takePressureAltitudeFt() {
        for (int at = text.indexOf("FL"); at >= 0; at = text.indexOf("FL", at + 1)) {
            int end = numberEnd(charAt(at + 2) == '-' || charAt(at + 2) == '+' ? at + 3 : at + 2, 4);
            if (end >= 0 && isWord(at, end)) {
                int feet = rounded(at + 2, end, 100);
                removeWord(at, end);
                return feet;
            }
        }
        return null;
    }

    /** {@code 31dly}. */
    @Nullable
    Integer takeDelayS() {
        for (int unit = text.indexOf("dly"); unit >= 0; unit = text.indexOf("dly", unit + 1)) {
            int at = text.lastIndexOf(' ', unit) + 1;
            int seconds = at < unit && unit - at <= 6 ? Digits.fixed(text, at, unit - at) : -1;
            if (seconds >= 0 && isWord(at, unit + 3)) {
                removeWord(at, unit + 3);
                return seconds;
            }
        }
        return null;
    }

    /** Null if nothing is left. */
    @Nullable
    String rest() {
        String rest = TextLines.trim(text);
        return rest.isEmpty() ? null : rest;
    }

    private boolean isPlaceholder(int at) {
        return text.startsWith("...", at) || text.startsWith("   ", at);
    }

    /** Where the number at {@code from} ends, with any decimals. -1 if it has no digit before its point, or too many. */
    private int numberEnd(int from, int mostDigits) {
        int end = Digits.end(text, from);
        if (end == from || end - from > mostDigits) {
            return -1;
        }
        return charAt(end) == '.' && Digits.isAt(text, end + 1) ? Digits.end(text, end + 1) : end;
    }

    /** The number there times {@code factor}, to the nearest whole one. */
    private int rounded(int from, int to, int factor) {
        int whole = Digits.fixed(text, from, to - from);
        return whole >= 0 ? whole * factor : (int) Math.round(Double.parseDouble(text.substring(from, to)) * factor);
    }

    private boolean isWord(int from, int to) {
        return isBlank(from - 1) && isBlank(to);
    }

    private boolean isBlank(int index) {
        return charAt(index) <= ' ';
    }

    /** 0 outside the text. */
    private char charAt(int index) {
        return index >= 0 && index < text.length() ? text.charAt(index) : 0;
    }

    private void removeWord(int from, int to) {
        remove(charAt(from - 1) == ' ' ? from - 1 : from, to);
    }

    private void remove(int from, int to) {
        text = from == 0 ? text.substring(to) : text.substring(0, from).concat(text.substring(to));
    }
}
