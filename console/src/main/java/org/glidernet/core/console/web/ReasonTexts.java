package org.glidernet.core.console.web;

import org.glidernet.core.schemas.Reason;

/**
 * Explains to a station's owner why a message was rejected. The texts are fixed, so they reveal nothing that the
 * station sent.
 */
final class ReasonTexts {

    private ReasonTexts() {}

    static String explain(Reason reason) {
        return switch (reason) {
            case MALFORMED_CBOR ->
                "The bytes were not well-formed CBOR. Check the encoder and, over TCP, the length prefix.";
            case BAD_ENVELOPE ->
                "The message was not an array of source, destination, type, body and path, addressed to the network.";
            case BAD_OBJECT_ID -> "A station name or an aircraft address had the wrong form.";
            case BAD_BODY -> "The body was not a map of parameters, or a parameter had the wrong type.";
            case MISSING_PARAMETER ->
                "A parameter that this type of message needs, such as its time or position, was missing.";
            case OUT_OF_RANGE ->
                "A value, such as a latitude, altitude or track, was outside its range. Check the units.";
            case UNKNOWN_TYPE -> "The protocol has no such message type for this kind of source.";
            case STALE ->
                "Its time was over an hour in the past. Check that the station's clock is right and gives UTC.";
            case FUTURE ->
                "Its time was over five minutes in the future. Check that the station's clock is right and gives UTC.";
            case NOT_AUTHORIZED ->
                "A station may send only its own status and position, under its login name, and aircraft positions. Over APRS it also needs the right passcode.";
            case LOOP -> "The message had already been through this Core, and was sent back.";
            case TOO_LARGE -> "The message, its comment, its path or its nesting was over the limit.";
            case RATE_LIMITED ->
                "Its login has brought thousands of new aircraft or stations, which is all of its share. That suggests a decoding fault.";
            case OVER_CAPACITY ->
                "The Core is nearly full, and takes new aircraft and stations only from senders that have brought few. Its operator can give it more memory.";
            case BLOCKED ->
                "The Core's operator has blocked the station, or the login or peer through which its messages came.";
            case BAD_APRS -> "The APRS line could not be read, or broke a rule of APRS-IS.";
        };
    }
}
