package org.glidernet.core.domain.capacity;

import org.jspecify.annotations.Nullable;

/**
 * Whose share a new object counts against.
 *
 * @param name such as {@code station:EPKA}
 * @param isLink whether it passes on many stations' messages with the operator's consent: a peer, the APRS bridge or a
 *     gateway
 * @param host for a login, what stands for the host that it came from, since one host can log in under many names
 */
public record Sender(String name, boolean isLink, @Nullable String host) {
    public static Sender link(String name) {
        return new Sender(name, true, null);
    }

    public static Sender login(String name, @Nullable String host) {
        return new Sender(name, false, host);
    }
}
