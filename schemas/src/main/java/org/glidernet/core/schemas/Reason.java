package org.glidernet.core.schemas;

import java.util.Locale;

/** Why a message was rejected. */
public enum Reason {
    MALFORMED_CBOR,
    BAD_ENVELOPE,
    BAD_OBJECT_ID,
    BAD_BODY,
    MISSING_PARAMETER,
    OUT_OF_RANGE,
    UNKNOWN_TYPE,
    STALE,
    FUTURE,
    NOT_AUTHORIZED,
    LOOP,
    TOO_LARGE,
    RATE_LIMITED,
    BAD_APRS,
    OVER_CAPACITY,
    BLOCKED;

    /** The form in the {@code ogn.reason} header and in metrics, such as {@code malformed-cbor}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
