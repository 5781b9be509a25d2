package org.glidernet.core.domain.privacy;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntPredicate;
import org.glidernet.core.domain.comment.DeviceId;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** Finds what could be an aircraft's address in a name or in free text. */
public final class Mentions {
    private static final int DIGITS = 6;

    private Mentions() {}

    /** The device that a name such as {@code OGN123456} stands for, or null. Trackers log in under such names. */
    public static ObjectId.@Nullable Aircraft deviceNamed(String name) {
        if (name.length() != 3 + DIGITS || !DeviceId.isHex(name, 3, name.length())) {
            return null;
        }
        // FANET has no address type, and its devices also send FLARM under the same address.
        int addressType = switch (name.charAt(0)) {
            case 'I' -> name.startsWith("ICA") ? 1 : -1;
            case 'F' -> name.startsWith("FLR") || name.startsWith("FNT") ? 2 : -1;
            case 'O' -> name.startsWith("OGN") ? 3 : -1;
            default -> -1;
        };
        return addressType < 0
                ? null
                : new ObjectId.Aircraft(addressType, HexFormat.fromHexDigits(name, 3, 3 + DIGITS));
    }

    /** Every address that {@link #inName} would test. */
    public static List<Integer> allInName(String name) {
        List<Integer> found = new ArrayList<>(1);
        inName(name, address -> !found.add(address));
        return found;
    }

    /** Whether any run of six or more hex digits ends in an address that passes the test. */
    public static boolean inName(String name, IntPredicate test) {
        return any(name, true, test);
    }

    /** As {@link #inName}, but a bare decimal number is no address here, because times and altitudes look like that. */
    public static boolean inText(String text, IntPredicate test) {
        return any(text, false, test);
    }

    private static boolean any(String text, boolean numbersCount, IntPredicate test) {
        // Every message passes here. A run of six cannot lie between two probes, so most characters are never looked
        // at.
        for (int probe = DIGITS - 1; probe < text.length(); probe += DIGITS) {
            if (isHexAt(text, probe)) {
                int start = probe;
                while (isHexAt(text, start - 1)) {
                    start--;
                }
                while (isHexAt(text, probe)) {
                    probe++;
                }
                if (probe - start >= DIGITS
                        && (numbersCount || hasLetter(text, start - 1, probe))
                        && test.test(HexFormat.fromHexDigits(text, probe - DIGITS, probe))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isHexAt(String text, int index) {
        return index >= 0 && index < text.length() && HexFormat.isHexDigit(text.charAt(index));
    }

    private static boolean hasLetter(String text, int from, int to) {
        for (int i = Math.max(0, from); i < to; i++) {
            if (Character.isLetter(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }
}
