package org.glidernet.core.domain.aprs;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.glidernet.core.domain.comment.CommentTokens;
import org.glidernet.core.domain.text.TextLines;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * The parser of APRS lines. It makes an {@link AprsLine}, which filters and privacy judge and servers pass on, and from
 * which {@link AprsMessages} makes OGN Core messages.
 */
public final class AprsParser {
    /** APRS-IS allows 512 bytes. Saved logs and other servers are given some room. */
    public static final int MAX_LINE_LENGTH = 2_048;

    private static final ObjectId.Aircraft NO_ADDRESS = new ObjectId.Aircraft(0, 0);

    private AprsParser() {}

    static AprsHeader parseHeader(String text) throws BadLine {
        int colon = text.indexOf(':');
        return AprsHeader.parse(colon < 0 ? text : text.substring(0, colon));
    }

    static String bodyOf(String text) throws BadLine {
        int colon = text.indexOf(':');
        if (colon < 0 || colon == text.length() - 1) {
            throw new BadLine("header", text, "a colon and data after it");
        }
        return text.substring(colon + 1);
    }

    /** Any body gives a line. One that cannot be understood has no type and no place. */
    static AprsLine parseBody(String text, AprsHeader header, String body) {
        Content content = Content.of(body, header.destination());
        AprsComment comment = AprsComment.parse(body.substring(content.textAt()));
        String words = TextLines.trim(comment.words());
        boolean isPosition = content.written() != null || content.is('p');
        ObjectId.Aircraft named = AircraftAddress.of(content.subjectOr(header.callsign()), isPosition ? words : null);
        ObjectId.Aircraft aircraft = AprsLine.aircraftIn(header, content, named);
        CommentTokens tokens = CommentTokens.parse(requireNonNullElse(aircraft, NO_ADDRESS), words, false);
        if (tokens.stealth()) {
            tokens = tokens.sentBy(
                    Sources.of(content.innerSource() == null ? header.destination() : innerDestination(body)));
        }
        return new AprsLine(text, header, body, new LineFields(content, named, tokens.privacy()), comment);
    }

    private static String innerDestination(String body) {
        return body.substring(body.indexOf('>') + 1).split("[,:]", 2)[0];
    }

    /** Parses a line and makes its messages. Never throws. The caller must leave out the server's comment lines, which start with {@code #}. */
    public static Conversion convert(String text, Instant clock) {
        AprsHeader header = null;
        try {
            header = parseHeader(text);
            return text.length() > MAX_LINE_LENGTH
                    ? overlong(header.sender())
                    : AprsMessages.of(parseBody(text, header, bodyOf(text)), clock);
        } catch (BadLine e) {
            return e.blaming(header == null ? null : header.sender());
        }
    }

    /**
     * Makes the messages of a line that is to be passed on. Such a line keeps its bytes, while a message holds trimmed
     * text. So the rare line that is not ASCII, or ends in a blank, is parsed anew from that text.
     */
    public static Conversion convert(AprsLine line, Instant clock) {
        String text = isAscii(line.toBytes()) ? TextLines.trim(line.text()) : textOf(line.toBytes());
        return text.equals(line.text()) ? AprsMessages.of(line, clock) : convert(text, clock);
    }

    private static boolean isAscii(byte[] line) {
        int bits = 0;
        for (byte next : line) {
            bits |= next;
        }
        return bits >= 0;
    }

    /** The text of a line as it came over a connection. */
    public static String textOf(byte[] line) {
        return TextLines.trim(TextLines.decode(line));
    }

    public static Conversion.Broken overlong(ObjectId.@Nullable Station sender) {
        return new Conversion.Broken("overlong line", "line is longer than " + MAX_LINE_LENGTH + " bytes", sender);
    }
}
