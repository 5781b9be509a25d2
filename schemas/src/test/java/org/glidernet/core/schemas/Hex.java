package org.glidernet.core.schemas;

import java.util.HexFormat;

/** Fixtures as hex, with spaces and {@code #} comments. */
final class Hex {
    private Hex() {}

    static byte[] bytes(String text) {
        return HexFormat.of().parseHex(text.replaceAll("#.*|\\s", ""));
    }
}
