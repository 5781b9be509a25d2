package org.glidernet.core.domain.devices;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses and formats 24-bit aircraft addresses. Devices and delays are looked up without the address type, because many
 * aircraft are registered under a different type from the one that they send.
 */
public final class Addresses {
    private static final String PREFIX = "address:";
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final Pattern KEY = Pattern.compile(PREFIX + "[0-9A-F]{6}");
    private static final Pattern TYPED =
            Pattern.compile("(?i)(?:(?:random|icao|flarm|ogn|type\\d\\d?|address):|FLR|ICA|OGN)?(\\p{XDigit}{6})");

    private Addresses() {}

    /** Parses an address as users write it: {@code DD0001}, {@code flarm:DD0001} or {@code FLRDD0001}. */
    public static int parse(String text) {
        Integer address = tryParse(text);
        if (address == null) {
            throw new IllegalArgumentException("is not an aircraft's address (such as DD0001 or flarm:DD0001)");
        }
        return address;
    }

    /** As {@link #parse}, but null for any other text. */
    public static @Nullable Integer tryParse(String text) {
        Matcher parts = TYPED.matcher(text);
        return parts.matches() ? HexFormat.fromHexDigits(parts.group(1)) : null;
    }

    public static String hex(int address) {
        return HEX.toHexDigits(address, 6);
    }

    public static String key(int address) {
        return PREFIX + hex(address);
    }

    /** The address in a record key that {@link #key} made, or null for any other key. */
    public static @Nullable Integer ofKey(String key) {
        return KEY.matcher(key).matches() ? parse(key) : null;
    }
}
