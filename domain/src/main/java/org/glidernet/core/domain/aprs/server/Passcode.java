package org.glidernet.core.domain.aprs.server;

import java.util.Locale;

/** The number with which an APRS-IS login may upload. Anyone can compute it, so it keeps out only mistakes. */
public final class Passcode {
    private Passcode() {}

    /** What follows a hyphen does not count, and neither does case. */
    public static int of(String login) {
        String name = login.split("-", -1)[0].toUpperCase(Locale.ROOT);
        int code = 0x73E2;
        for (int i = 0; i < name.length(); i++) {
            code ^= i % 2 == 0 ? name.charAt(i) << 8 : name.charAt(i);
        }
        return code & 0x7fff;
    }
}
