package org.glidernet.core.domain.aprs.server;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.Calls;
import org.jspecify.annotations.Nullable;

/**
 * An APRS message from a client to the addressee {@code SERVER}. It is a second way to set a filter.
 *
 * @param id the number after the text, with which the sender asks for an acknowledgement
 */
public record ServerMessage(String text, @Nullable String id) {
    private static final Pattern FORM = Pattern.compile("(?s):SERVER {3}:(.*?)(?:\\{([^{]*))?");

    /** Null if the line is no such message. */
    public static @Nullable ServerMessage in(String text) {
        AprsLine line = text.contains("::SERVER ") ? AprsLine.parse(text) : null;
        if (line == null) {
            return null;
        }
        Matcher parts = FORM.matcher(line.body());
        return parts.matches() ? new ServerMessage(parts.group(1), parts.group(2)) : null;
    }

    /** Whether it only acknowledges one of the server's answers. */
    public boolean isAcknowledgement() {
        return id == null && text.startsWith("ack");
    }

    /** A message from the server to a login. */
    public static String lineTo(String login, String server, String text) {
        return "SERVER>APRS,TCPIP*,qAZ," + server + "::" + login + " ".repeat(Calls.LONGEST - login.length()) + ":"
                + text;
    }
}
