package org.glidernet.core.domain.aprs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;

/** The forms that APRS-IS allows for a name, which APRS calls a "call". */
public final class Calls {
    public static final int LONGEST = 9;

    private static final int HASH_LENGTH = 4;
    private static final int HASHES = 36 * 36 * 36 * 36;

    private Calls() {}

    /** Cuts that part of the text at each comma. Every line passes here, and {@link String#split} makes three more copies. */
    public static List<String> split(String text, int from, int to) {
        List<String> names = new ArrayList<>(4);
        int start = from;
        for (int comma; (comma = text.indexOf(',', start)) >= 0 && comma < to; start = comma + 1) {
            names.add(text.substring(start, comma));
        }
        names.add(text.substring(start, to));
        return names;
    }

    /** For a login, or a name after the q-construct: letters, digits and hyphens. */
    public static boolean isLogin(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) != '-' && !isPlain(name.charAt(i))) {
                return false;
            }
        }
        return !name.isEmpty() && name.length() <= LONGEST;
    }

    /** For a line's source or destination: letters and digits, and at most one hyphen, which is not last. */
    public static boolean isEnd(String name) {
        int hyphen = name.indexOf('-');
        return isLogin(name) && hyphen == name.lastIndexOf('-') && hyphen < name.length() - 1;
    }

    /** For a hop, without its star. At most two characters may follow a hyphen, and the first is no zero. */
    public static boolean isHop(String name) {
        int hyphen = name.indexOf('-');
        return isEnd(name) && (hyphen < 0 || (name.length() - hyphen <= 3 && name.charAt(hyphen + 1) != '0'));
    }

    /** Whether the name has the shape of an aircraft's callsign. FANET's ground stations have it too, but are none. */
    public static boolean isAircraft(String name) {
        return AprsHeader.isAddress(name) && !name.startsWith("FNB");
    }

    /** A station's name as it stands in a line. One that does not fit is shortened, and ends in a hash of the whole. */
    public static String ofStation(String name) {
        if (isHop(name) && name.charAt(0) != '-') {
            return name;
        }
        CRC32 sum = new CRC32();
        sum.update(name.getBytes(US_ASCII));
        String hash = Long.toString(HASHES + sum.getValue() % HASHES, 36).substring(1);
        return plainStart(name, LONGEST - HASH_LENGTH) + hash;
    }

    /** A Core's name in the only form that clients parse as a server's: capitals and digits. */
    public static String ofServer(String cluster) {
        String name = plainStart(cluster, LONGEST).toUpperCase(Locale.ROOT);
        return name.isEmpty() ? "CORE" : name;
    }

    private static String plainStart(String name, int most) {
        StringBuilder plain = new StringBuilder();
        name.chars().filter(Calls::isPlain).limit(most).forEach(plain::appendCodePoint);
        return plain.toString();
    }

    private static boolean isPlain(int c) {
        return (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z');
    }
}
