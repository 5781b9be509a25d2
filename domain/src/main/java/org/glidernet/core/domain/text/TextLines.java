package org.glidernet.core.domain.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text file line by line, however it was saved: gzipped or plain; UTF-8, UTF-16, UTF-32 or Latin-1; with or
 * without a byte-order mark; with any line ending.
 */
public final class TextLines implements Closeable {
    /** A longer line is cut to this length, so that a file with no line breaks cannot use up the memory. */
    public static final int MAX_LINE_CHARS = 65_536;

    // Latin-1 as Windows writes it.
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private final Reader reader;
    private final boolean bytewise;
    private final char[] buffer = new char[8192];
    private int at;
    private int end;
    private boolean afterCarriageReturn;
    private long number;
    private boolean legacy;

    private TextLines(InputStream in, Charset charset) {
        this.reader = new InputStreamReader(in, charset);
        this.bytewise = charset.equals(ISO_8859_1);
    }

    /** The stream is closed when the result is closed, or at once if this method throws an {@link IOException}. */
    public static TextLines open(InputStream source) throws IOException {
        try {
            InputStream in = new BufferedInputStream(source);
            if (head(in).startsWith("1f8b")) {
                in = new BufferedInputStream(new GZIPInputStream(in));
            }
            return new TextLines(in, charset(head(in)));
        } catch (IOException e) {
            source.close();
            throw e;
        }
    }

    private static String head(InputStream in) throws IOException {
        in.mark(4);
        byte[] head = in.readNBytes(4);
        in.reset();
        return HexFormat.of().formatHex(head);
    }

    /**
     * Guesses the charset from the first four bytes, which are given in hex. ISO 8859-1 is a placeholder that keeps the
     * bytes unchanged: {@link #decode} later chooses between UTF-8 and Latin-1 for each line.
     */
    private static Charset charset(String head) throws IOException {
        if (head.matches("504b0304|d0cf11e0|425a68..|fd377a58|28b52ffd")) {
            throw new IOException(
                    "it is a spreadsheet or an archive, not text; save or unpack it as text (gzip is fine)");
        } else if (head.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        } else if (head.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        } else if (head.matches("fffe.*|..00..00")) {
            return UTF_16LE;
        } else if (head.matches("feff.*|00..00..")) {
            return UTF_16BE;
        }
        return ISO_8859_1;
    }

    /** UTF-8 if the bytes are valid as that, else Latin-1. Latin-1 text is almost never valid UTF-8. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes)
                ? text
                : new String(bytes, LEGACY);
    }

    /** Strips white space, also the invisible kinds that come along with text copied from a page. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
    }

    /** The next line without its ending, or null after the last. */
    public @Nullable String next() throws IOException {
        StringBuilder line = new StringBuilder(0);
        while (at < end || fill()) {
            if (afterCarriageReturn && buffer[at] == '\n') {
                at++;
            }
            afterCarriageReturn = false;
            int start = at;
            while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
                at++;
            }
            int count = Math.min(at - start, MAX_LINE_CHARS - line.length());
            if (at < end) {
                afterCarriageReturn = buffer[at++] == '\r';
                return finish(line.isEmpty() ? new String(buffer, start, count) : line.append(buffer, start, count));
            }
            line.append(buffer, start, count);
        }
        return line.isEmpty() ? null : finish(line);
    }

    /** The number of the line that {@link #next} last gave, from 1. */
    public long number() {
        return number;
    }

    /** Whether the line that {@link #next} last gave was not UTF-8, and so was read as Latin-1. */
    public boolean wasLatin1() {
        return legacy;
    }

    /** The rest of the file, with a line feed between lines. Unlike {@link #next}, it does not cut long lines. */
    public String readRest(int maxChars) throws IOException {
        StringBuilder all = new StringBuilder();
        while (at < end || fill()) {
            all.append(buffer, at, end - at);
            at = end;
            if (all.length() > maxChars) {
                throw new IOException("it has over " + maxChars + " characters");
            }
        }
        return all.toString().lines().map(this::finish).collect(Collectors.joining("\n"));
    }

    private boolean fill() throws IOException {
        at = 0;
        end = Math.max(0, reader.read(buffer));
        return end > 0;
    }

    private String finish(CharSequence raw) {
        number++;
        String line = raw.toString();
        legacy = false;
        if (bytewise && !isAscii(line)) {
            byte[] bytes = line.getBytes(ISO_8859_1);
            line = decode(bytes);
            legacy = !Arrays.equals(line.getBytes(UTF_8), bytes);
        }
        // Files that were joined have a byte-order mark in the middle too.
        return line.startsWith("\uFEFF") ? line.substring(1) : line;
    }

    private static boolean isAscii(String text) {
        int bits = 0;
        for (int i = 0; i < text.length(); i++) {
            bits |= text.charAt(i);
        }
        return bits < 0x80;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
