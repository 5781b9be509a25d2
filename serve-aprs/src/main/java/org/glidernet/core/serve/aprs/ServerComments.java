package org.glidernet.core.serve.aprs;

import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.glidernet.core.runtime.lifecycle.Version;
import org.jspecify.annotations.Nullable;

/** The texts of the server's comment lines. Clients parse them only if they start with "aprsc". */
final class ServerComments {
    static final String VERSION =
            "ogn-core-" + Version.NUMBER.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9.]", "-");
    static final String BANNER = "aprsc " + VERSION;
    static final String NO_FILTERS = "No user-specified filters on this port";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("d MMM yyyy HH:mm:ss 'GMT'", Locale.US).withZone(ZoneOffset.UTC);
    private static final int LONGEST_QUOTE = 300;

    private ServerComments() {}

    /** The server's time, name and address. Clients parse only an IPv4 address. */
    static String stamp(String server, @Nullable SocketAddress local, Instant now) {
        String host = local instanceof InetSocketAddress socket && socket.getAddress() instanceof Inet4Address address
                ? address.getHostAddress()
                : "0.0.0.0";
        int port = local instanceof InetSocketAddress socket ? socket.getPort() : 0;
        return BANNER + " " + TIME.format(now) + " " + server + " " + host + ":" + port;
    }

    /** A client's own text, made short and plain enough to be sent back in a line. */
    static String quote(String text) {
        return (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
                .replaceAll("[^ -~]", "_");
    }
}
