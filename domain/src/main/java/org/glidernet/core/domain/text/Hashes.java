package org.glidernet.core.domain.text;

/** A 64-bit hash of text (mostly FNV-1a), for tables in memory. */
public final class Hashes {
    public static final long START = 0xcbf29ce484222325L;

    private static final long PRIME = 0x100000001b3L;

    /** The golden ratio in 64 bits. A product with it spreads a number over the high bits. */
    public static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private Hashes() {}

    public static long add(long hash, int value) {
        return (hash ^ value) * PRIME;
    }

    /** For long text, of which it takes four bytes a step. The result differs from that for the same string. */
    public static long add(long hash, byte[] text, int from) {
        long sum = hash;
        int at = from;
        for (; at + 4 <= text.length; at += 4) {
            int four =
                    text[at] << 24 | (text[at + 1] & 0xff) << 16 | (text[at + 2] & 0xff) << 8 | (text[at + 3] & 0xff);
            // A product's low bits know nothing of the high ones, hence the rotation.
            sum = Long.rotateLeft((sum ^ four) * GOLDEN, 31);
        }
        for (; at < text.length; at++) {
            sum = add(sum, text[at] & 0xff);
        }
        return add(sum, 256 + text.length - from);
    }

    /** The length counts too, so that "ab" then "c" differs from "a" then "bc". */
    public static long add(long hash, String text) {
        long sum = hash;
        for (int i = 0; i < text.length(); i++) {
            sum = add(sum, text.charAt(i));
        }
        return add(sum, 256 + text.length());
    }
}
