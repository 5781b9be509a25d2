package org.glidernet.core.serve.aprs;

/** What a login that was granted may do. */
enum Rights {
    /** It gave no valid passcode, or the server takes no uploads. */
    READ,
    /** Its passcode is right, but {@code tcp.allow} does not name it. */
    READ_NOT_ALLOWED,
    UPLOAD,
    /** As {@link #UPLOAD}, but free of the limits on one station. */
    GATEWAY;

    boolean isVerified() {
        return this == UPLOAD || this == GATEWAY;
    }
}
