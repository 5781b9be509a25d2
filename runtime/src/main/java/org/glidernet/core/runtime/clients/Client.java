package org.glidernet.core.runtime.clients;

import java.net.InetAddress;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A client as its server sees it now.
 *
 * @param via {@code aprs}, {@code tcp} or {@code mqtt}
 * @param address null for a station on a broker that is not ours
 * @param messagesIn all that it has sent since its login, without keep-alives
 */
public record Client(
        String name,
        String via,
        Role role,
        @Nullable InetAddress address,
        @Nullable String software,
        Instant since,
        @Nullable String filter,
        long messagesIn,
        long messagesOut) {
    /** MQTT names no software, so the protocol's level stands in. */
    public static String mqttVersion(int level) {
        return "MQTT " + (level == 3 ? "3.1" : level == 4 ? "3.1.1" : level);
    }

    /** What its login may do. */
    public enum Role {
        STATION,
        GATEWAY,
        PEER,
        READER
    }
}
