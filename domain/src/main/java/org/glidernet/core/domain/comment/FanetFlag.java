package org.glidernet.core.domain.comment;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glidernet.core.domain.text.Words;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Message;
import org.jspecify.annotations.Nullable;

/** FANET has no stealth mode. Its ground stations send a pilot's "tracking off" in the stealth bit. */
public final class FanetFlag {
    public static final String SOURCE = "fanet";

    private static final Pattern STEALTH_DIGIT = Pattern.compile("(?<!\\S)id([89ABab])(?=\\S{7})");

    private FanetFlag() {}

    /**
     * The message with the no-track bit set, if it is such a pilot's position. The flag then goes wherever the comment
     * goes, also where the source is no longer known.
     */
    public static Message applyTo(Message message, @Nullable String source) {
        if (!SOURCE.equals(source) || !(message.body() instanceof AircraftPosition fix) || fix.comment() == null) {
            return message;
        }
        Matcher digit = STEALTH_DIGIT.matcher(fix.comment());
        if (!digit.find()) {
            return message;
        }
        String flagged = digit.replaceAll(id ->
                "id" + Character.toUpperCase(Character.forDigit(Integer.parseInt(id.group(1), 16) | 4, 16)));
        return message.withBody(fix.toBuilder().comment(flagged).build());
    }

    /** Whether the comment has a word such as {@code FNT11}, with which many stations give the FANET packet's type. */
    static boolean isFanetsComment(String comment) {
        return Words.of(comment).stream().anyMatch(word -> word.matches("FNT\\p{XDigit}{2}"));
    }
}
