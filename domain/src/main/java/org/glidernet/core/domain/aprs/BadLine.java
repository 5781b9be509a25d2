package org.glidernet.core.domain.aprs;

import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Printable;
import org.jspecify.annotations.Nullable;

/** A part of an APRS line cannot be read. */
final class BadLine extends Exception {
    private static final long serialVersionUID = 1L;
    private static final int QUOTED_CHARS = 24;

    private final String kind;

    BadLine(String part, String found, String expected) {
        this(
                "bad " + part,
                part + " is " + Printable.quoted(found.substring(0, Math.min(found.length(), QUOTED_CHARS)))
                        + ", expected " + expected);
    }

    private BadLine(String kind, String detail) {
        super(detail, null, false, false);
        this.kind = kind;
    }

    static BadLine glued() {
        return new BadLine("glued lines", "two lines are glued together, expected a line break between them");
    }

    Conversion.Broken blaming(ObjectId.@Nullable Station sender) {
        return new Conversion.Broken(kind, String.valueOf(getMessage()), sender);
    }
}
