package org.glidernet.core.domain.aprs.relay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Duration;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.text.Hashes;

/**
 * Finds duplicates as APRS-IS does: a line is one if its source, its destination up to a hyphen, and its body equal
 * those of a line from the last 30 s. The path does not count. Not thread-safe.
 */
public final class RecentLines {
    /** A line that is older than this is not passed upstream, because its echo might no longer be recognised. */
    public static final Duration OLDEST_FOR_UPSTREAM = Duration.ofSeconds(60);

    private static final long WINDOW_MS = 30_000;
    private static final long ECHO_WINDOW_MS = OLDEST_FOR_UPSTREAM.toMillis() + WINDOW_MS;

    // In the stamp that is kept with each hash, beside the time.
    private static final long OWN = 1;

    private final ExpiringHashes seen = new ExpiringHashes(ECHO_WINDOW_MS << 1);

    /**
     * Returns whether the line is new, and then remembers it. A line of our own is remembered for longer, so that it is
     * known when an upstream sends it back.
     */
    public boolean add(RelayedLine relayed, long atMs) {
        long hash = hash(relayed.line());
        long stamp = seen.get(hash);
        boolean mayBeEcho = (stamp & OWN) != 0 && !relayed.own();
        if (stamp != ExpiringHashes.ABSENT
                && Math.abs(atMs - (stamp >> 1)) < (mayBeEcho ? ECHO_WINDOW_MS : WINDOW_MS)) {
            return false;
        }
        remember(relayed, hash, atMs);
        return true;
    }

    /** Remembers the line, and the forms in which old amateur radio software is known to pass it on. */
    public void remember(RelayedLine relayed, long atMs) {
        remember(relayed, hash(relayed.line()), atMs);
    }

    private void remember(RelayedLine relayed, long hash, long atMs) {
        long stamp = atMs << 1 | (relayed.own() ? OWN : 0);
        String body = relayed.line().body();
        seen.put(hash, stamp);
        if (body.endsWith(" ") || !isPrintable(relayed.line())) {
            damagedForms(body).forEach(form -> seen.put(hash(relayed.line(), form.getBytes(ISO_8859_1), 0), stamp));
        }
    }

    private static boolean isPrintable(AprsLine line) {
        byte[] bytes = line.toBytes();
        for (int i = bodyStart(line); i < bytes.length; i++) {
            if (bytes[i] < ' ' || bytes[i] > '~') {
                return false;
            }
        }
        return true;
    }

    private static Stream<String> damagedForms(String body) {
        int end = body.length();
        while (end > 0 && body.charAt(end - 1) == ' ') {
            end--;
        }
        Stream<String> droppedOrBlanked = Stream.<IntPredicate>of(c -> c > 127, c -> c > 0 && c < ' ', c -> c == 127)
                .flatMap(odd -> Stream.of(
                        textOf(body.chars().filter(odd.negate())),
                        textOf(body.chars().map(c -> odd.test(c) ? ' ' : c))));
        return Stream.concat(
                Stream.of(body.substring(0, end), textOf(body.chars().map(c -> c & 127))), droppedOrBlanked);
    }

    private static String textOf(IntStream characters) {
        return characters
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    private static int bodyStart(AprsLine line) {
        return line.toBytes().length - line.body().length();
    }

    private static long hash(AprsLine line) {
        return hash(line, line.toBytes(), bodyStart(line));
    }

    /** With the body that starts at {@code from} in {@code text}. */
    private static long hash(AprsLine line, byte[] text, int from) {
        int hyphen = line.destination().indexOf('-');
        String destination =
                hyphen < 0 ? line.destination() : line.destination().substring(0, hyphen);
        return Hashes.add(Hashes.add(Hashes.add(Hashes.START, line.source()), destination), text, from);
    }
}
