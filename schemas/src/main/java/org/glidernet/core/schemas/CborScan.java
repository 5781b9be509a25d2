package org.glidernet.core.schemas;

/**
 * Checks that bytes are exactly one well-formed CBOR item (RFC 8949, section 3), allocating nothing.
 *
 * <p>cbor-java alone trusts declared lengths, recurses without a limit and accepts stray breaks.
 */
final class CborScan {
    static final int BREAK = 0xff;
    static final int INDEFINITE = 31;

    private final byte[] bytes;
    private int at;

    private CborScan(byte[] bytes) {
        this.bytes = bytes;
    }

    /** {@code depth} is the number of arrays and maps that will surround the item. */
    static void check(byte[] bytes, int depth) {
        CborScan scan = new CborScan(bytes);
        scan.item(depth);
        if (scan.at < bytes.length) {
            throw scan.malformed((bytes.length - scan.at) + " more bytes follow the item");
        }
    }

    private void item(int depth) {
        int initial = next();
        int major = initial >> 5;
        int info = initial & 31;
        if (major >= 4 && major <= 6 && depth >= Limits.NESTING_LEVELS) {
            throw new InvalidMessageException(
                    Reason.TOO_LARGE, "nested deeper than " + Limits.NESTING_LEVELS + " levels at byte " + at);
        }
        if (info == INDEFINITE) {
            indefinite(major, depth);
            return;
        }
        long argument = argument(info);
        switch (major) {
            case 2, 3 -> skip(argument);
            case 4, 5 -> items(length(argument) * (major - 3), depth + 1);
            case 6 -> tagged(argument, depth + 1);
            default -> {
                if (initial == 0xf8 && argument < 32) {
                    throw malformed("simple value " + argument + " must take one byte");
                }
            }
        }
    }

    private void items(int count, int depth) {
        for (int i = 0; i < count; i++) {
            item(depth);
        }
    }

    private void tagged(long tag, int depth) {
        if (tag < 0) {
            throw new InvalidMessageException(Reason.TOO_LARGE, "tag number is 2^63 or more at byte " + at);
        }
        item(depth);
    }

    private void indefinite(int major, int depth) {
        if (major < 2 || major > 5) {
            throw malformed(
                    major == 7
                            ? "a break stands where an item should"
                            : "major type " + major + " has no indefinite form");
        }
        while (peek() != BREAK) {
            if (major >= 4) {
                items(major - 3, depth + 1);
            } else if (peek() >> 5 == major && (peek() & 31) != INDEFINITE) {
                item(depth);
            } else {
                throw malformed("a chunk of a string must be a definite string of the same type");
            }
        }
        at++;
    }

    private long argument(int info) {
        if (info < 24) {
            return info;
        }
        if (info > 27) {
            throw malformed("additional information " + info + " is reserved");
        }
        long value = 0;
        for (int i = 1 << (info - 24); i > 0; i--) {
            value = value << 8 | next();
        }
        return value;
    }

    private void skip(long declared) {
        int length = length(declared);
        at += length;
    }

    private int length(long declared) {
        if (declared < 0 || declared > bytes.length - at) {
            throw malformed("a length of " + Long.toUnsignedString(declared) + " runs past the end");
        }
        return (int) declared;
    }

    private int next() {
        int value = peek();
        at++;
        return value;
    }

    private int peek() {
        if (at >= bytes.length) {
            throw malformed("the input ends early");
        }
        return bytes[at] & 0xff;
    }

    private InvalidMessageException malformed(String what) {
        return new InvalidMessageException(Reason.MALFORMED_CBOR, what + " (byte " + at + " of " + bytes.length + ")");
    }
}
