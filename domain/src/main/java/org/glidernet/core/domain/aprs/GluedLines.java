package org.glidernet.core.domain.aprs;

import java.util.regex.Pattern;

/**
 * Recognises a line that was cut short and has the next line stuck to it. Read as one, it would give the first sender's
 * place under the second one's address, or a number that has lost its last digits.
 */
final class GluedLines {
    private static final int LONGEST_CALLSIGN = 9;

    // A header's '>', its destination and its hops. A q-construct among them, or a colon and a data type after them,
    // tells
    // it from free text.
    private static final Pattern SECOND_HEADER = Pattern.compile(
            "[\\w.-]>[\\w-]{1,16}(?:(?:,[\\w.*-]{1,32}){0,16},(?:q[AO]|TCPIP)|(?:,[\\w.*-]{0,32}){0,16}:[/@>!=;):])");
    private static final Pattern DEVICE_PREFIX =
            Pattern.compile("(?:ICA|FLR|OGN|FNT)\\p{XDigit}|[A-Z]{3}\\p{XDigit}{6}");

    private GluedLines() {}

    /** For a cut before the first line's colon. */
    static boolean inHeader(String header, String callsign) {
        return header.indexOf('>', callsign.length() + 1) >= 0 || isTwoCallsigns(callsign);
    }

    /** APRS-IS passes no longer callsign. One is still accepted, unless an aircraft's callsign seems to be part of it. */
    private static boolean isTwoCallsigns(String callsign) {
        return callsign.length() > LONGEST_CALLSIGN
                && (DEVICE_PREFIX.matcher(callsign).lookingAt()
                        || AprsHeader.isAddress(callsign.substring(callsign.length() - LONGEST_CALLSIGN)));
    }

    /** For a cut after the colon. The second line can also be one of the server's comments. */
    static boolean inData(String body, int from) {
        return (body.indexOf('>', from) >= 0 && SECOND_HEADER.matcher(body).find(from))
                || (body.indexOf('#', from) >= 0
                        && (body.indexOf("# aprsc", from) >= 0 || body.indexOf("# logresp", from) >= 0));
    }

    /** For a second line that has lost its header too: whether the comment holds another {@code .00N/00815.00E}. */
    static boolean hasAnotherPlace(String body, int commentAt) {
        for (int point = body.indexOf('.', commentAt);
                point >= 0 && point + 13 < body.length();
                point = body.indexOf('.', point + 1)) {
            if (body.charAt(point + 10) == '.'
                    && "NS".indexOf(body.charAt(point + 3)) >= 0
                    && "EW".indexOf(body.charAt(point + 13)) >= 0
                    && Digits.fixed(body, point + 5, 5) >= 0) {
                return true;
            }
        }
        return false;
    }
}
