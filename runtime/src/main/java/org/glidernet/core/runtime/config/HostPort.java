package org.glidernet.core.runtime.config;

import static java.util.Objects.requireNonNullElse;

import java.net.InetAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An address whose name has not been resolved. */
public record HostPort(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(?:([\\w.-]+)|\\[([\\p{XDigit}:.]+)]):(\\d{1,5})");

    public static HostPort parse(String text) {
        Matcher parts = FORM.matcher(text);
        int port = parts.matches() ? Integer.parseInt(parts.group(3)) : 0;
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException("is not host:port");
        }
        return new HostPort(requireNonNullElse(parts.group(1), parts.group(2)), port);
    }

    /** The address at which a client on this machine reaches our own server, given the setting for its port. */
    public static HostPort local(Settings settings, Setting<Integer> port) {
        return local(settings.get(Keys.BIND_ADDRESS), settings.get(port));
    }

    public static HostPort local(InetAddress bound, int port) {
        return new HostPort(bound.isAnyLocalAddress() ? "127.0.0.1" : bound.getHostAddress(), port);
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
