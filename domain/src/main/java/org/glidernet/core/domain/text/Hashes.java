package org.glidernet.core.domain.text;

/** A 64-bit hash of text (FNV-1a), for tables in memory. */
public final class Hashes {
    public static final long START = 0xcbf29ce484222325L;

    private static final long PRIME = 0x100000001b3L;

    private Hashes() {}

    public static long add(long hash, int value) {
        return (hash ^ value) * PRIME;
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
