package org.glidernet.core.runtime.config;

import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.schemas.ObjectId;

/**
 * Parsers for settings. Each throws {@link IllegalArgumentException} for a bad value. Its message, such as "is not a
 * port", is shown after the key and the value.
 */
final class SettingParsers {
    private SettingParsers() {}

    static Integer port(String text) {
        return integer(text, 1, 65_535, "a port");
    }

    static Function<String, Integer> integer(int min, int max) {
        return text -> integer(text, min, max, "a whole number");
    }

    private static int integer(String text, int min, int max, String what) {
        int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (value < min || value > max) {
            throw new IllegalArgumentException("is not " + what + " (" + min + " to " + max + ")");
        }
        return value;
    }

    static Function<String, Duration> duration(String min, String max) {
        return text -> {
            Duration value = Durations.parse(text);
            if (value.compareTo(Durations.parse(min)) < 0 || value.compareTo(Durations.parse(max)) > 0) {
                throw new IllegalArgumentException("is not between " + min + " and " + max);
            }
            return value;
        };
    }

    /** In bytes. A gigabyte is 1,024 megabytes, as for {@code du}. */
    static Long dataSize(String text) {
        Matcher size = Pattern.compile("(?i)(\\d{1,6}(?:\\.\\d{1,2})?) ?([MGT])(?:i?B)?")
                .matcher(text);
        double megabytes = size.matches()
                ? Double.parseDouble(size.group(1))
                        * Math.pow(1_024, "MGT".indexOf(size.group(2).toUpperCase(Locale.ROOT)))
                : 0;
        if (megabytes < 10) {
            throw new IllegalArgumentException("is not a size of 10MB or more, such as 500MB, 20GB or 1.5TB");
        }
        return (long) (megabytes * (1 << 20));
    }

    static Boolean bool(String text) {
        return oneOf("true", "false").apply(text).equals("true");
    }

    static Visibility visibility(String text) {
        return switch (oneOf("publish", "anonymous", "hide").apply(text)) {
            case "hide" -> Visibility.HIDDEN;
            case "anonymous" -> Visibility.ANONYMOUS;
            default -> Visibility.PUBLIC;
        };
    }

    static Function<String, String> oneOf(String... choices) {
        return text -> Arrays.stream(choices)
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("is not one of " + String.join(", ", choices)));
    }

    /** For a list that is separated by commas. */
    static Function<String, List<String>> someOf(String... choices) {
        return text -> entries(text).stream().map(oneOf(choices)).toList();
    }

    static Function<String, String> matching(String regex, String what) {
        return text -> {
            if (!text.matches(regex)) {
                throw new IllegalArgumentException("is not " + what);
            }
            return text;
        };
    }

    static String name(String text) {
        if (!ObjectId.isValidName(text)) {
            throw new IllegalArgumentException("is not a name (1 to 32 letters, digits, '-', '_' or '.')");
        }
        return text;
    }

    static InetAddress address(String text) {
        try {
            return InetAddress.getByName(text);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("is not an IP address or a known host name", e);
        }
    }

    static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("is not a path", e);
        }
    }

    static URI httpUrl(String text) {
        String expected = "is not a URL such as http://host:8081 or https://user:password@host/path";
        try {
            URI url = new URI(text);
            if (!text.matches("https?://[^?#]+") || url.getHost() == null || url.getPort() > 65_535) {
                throw new IllegalArgumentException(expected);
            }
            return url;
        } catch (URISyntaxException e) {
            // The cause is left out, because it quotes the password.
            throw new IllegalArgumentException(expected);
        }
    }

    static List<HostPort> addresses(String text) {
        List<HostPort> addresses = entries(text).stream().map(HostPort::parse).toList();
        if (addresses.isEmpty()) {
            throw new IllegalArgumentException("is not host:port");
        }
        return addresses;
    }

    static String kafkaServers(String text) {
        addresses(text.replaceAll("\\w+://", ""));
        return text;
    }

    static Map<String, String> stationPasswords(String text) {
        Map<String, String> passwords = new HashMap<>();
        for (String entry : entries(text)) {
            String[] parts = entry.split(":", 2);
            if (parts.length < 2 || parts[1].isEmpty() || !ObjectId.isValidName(parts[0])) {
                throw new IllegalArgumentException("is not a comma-separated list of NAME:password");
            }
            if (passwords.put(parts[0], parts[1]) != null) {
                throw new IllegalArgumentException("names " + parts[0] + " twice");
            }
        }
        return passwords;
    }

    static List<String> entries(String text) {
        return Arrays.stream(text.split(","))
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .toList();
    }
}
