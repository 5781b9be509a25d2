package org.glidernet.core.domain.aprs.server;

import java.util.Arrays;
import java.util.Locale;
import org.glidernet.core.schemas.Reason;
import org.jspecify.annotations.Nullable;

/** Why an uploaded line was not passed on. APRS-IS drops such lines in silence, but the Core tells their sender. */
public enum Drop {
    UNVERIFIED(Reason.NOT_AUTHORIZED, "The login's passcode is wrong or missing, so it may only read."),
    NOT_ALLOWED(Reason.NOT_AUTHORIZED, "This server's operator has not allowed this login to upload."),
    TOO_LONG(Reason.TOO_LARGE, "The line has over 509 bytes, with the path that the server adds."),
    BAD_HEADER(
            Reason.BAD_APRS, "The line is not SOURCE>DESTINATION,PATH:DATA, with names of up to 9 letters and digits."),
    BAD_HOP(
            Reason.BAD_APRS,
            "A name in the path is not up to 9 letters and digits, with at most 2 after a hyphen and no leading 0 there."),
    BAD_Q_CONSTRUCT(
            Reason.BAD_APRS,
            "The path has a q-construct that a client may not send, such as qAX, qAZ, or qOR with a name after it."),
    LOCAL_ONLY(Reason.BAD_APRS, "The path has NOGATE, RFONLY or TCPXX, which forbid passing the line on."),
    RESERVED_SOURCE(
            Reason.NOT_AUTHORIZED,
            "The source starts with N0CALL, NOCALL or SERVER. Give the station a name of its own."),
    OTHER_LOGIN(Reason.NOT_AUTHORIZED, "The line speaks for a station that is logged in here on another connection."),
    LOOP(
            Reason.LOOP,
            "The path shows that the line has been here before: it names this server, or one name twice, or the login before its end."),
    NOT_FOR_NETWORK(
            Reason.BAD_APRS,
            "APRS-IS does not carry general queries, DX spots, messages to old servers, or third-party lines that are malformed or have been on it."),
    GLUED(Reason.BAD_APRS, "Two lines are glued together, with no line break between them.");

    private final Reason reason;
    private final String explanation;

    Drop(Reason reason, String explanation) {
        this.reason = reason;
        this.explanation = explanation;
    }

    /** Null if no drop has this {@link #label}. */
    public static @Nullable Drop ofLabel(@Nullable String label) {
        return label == null
                ? null
                : Arrays.stream(values())
                        .filter(drop -> drop.label().equals(label))
                        .findFirst()
                        .orElse(null);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Reason reason() {
        return reason;
    }

    /** A fixed text, which reveals nothing that the station sent. */
    public String explanation() {
        return explanation;
    }
}
