package org.glidernet.core.domain.aprs.server;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.glidernet.core.domain.aprs.Calls;
import org.glidernet.core.domain.text.Words;
import org.jspecify.annotations.Nullable;

/** A client's first line: {@code user NAME pass 12345 vers PROGRAM 1.0 filter r/47/8/100}. */
public sealed interface LoginLine {

    /**
     * A login with a valid name.
     *
     * @param passcode null if the client gave none, or -1 to say that it only reads
     * @param filter null if the line has no filter
     */
    record Request(
            String name,
            @Nullable Integer passcode,
            String program,
            String version,
            @Nullable String filter) implements LoginLine {

        public boolean hasRightPasscode() {
            return passcode != null && passcode == Passcode.of(name);
        }
    }

    /**
     * A line that is no login.
     *
     * @param answer the comment with which aprsc refuses such a line
     * @param strikes how much this counts towards the three failures after which the connection is closed
     */
    record Refused(String answer, int strikes) implements LoginLine {
        public static final Refused NOT_ALLOWED = new Refused("Login by user not allowed", 1);
    }

    /** Null for an empty line or a comment. */
    static @Nullable LoginLine parse(String line, String server) {
        List<String> words = Words.of(line);
        if (words.isEmpty() || words.get(0).startsWith("#")) {
            return null;
        }
        if (words.size() < 2) {
            return new Refused("Invalid login string, too few arguments", 1);
        }
        if (!words.get(0).equalsIgnoreCase("user")) {
            return new Refused("Invalid login command", words.get(0).equalsIgnoreCase("GET") ? 3 : 2);
        }
        String name = words.get(1);
        if (!Calls.isLogin(name)) {
            return new Refused("Invalid username format" + (name.length() > Calls.LONGEST ? "" : ", not allowed"), 1);
        }
        if (name.equalsIgnoreCase("pass") || name.equalsIgnoreCase(server)) {
            return Refused.NOT_ALLOWED;
        }
        return request(name, words.subList(2, words.size()));
    }

    /** The filter is cut off first, because real clients leave out the passcode or the version before it. */
    private static Request request(String name, List<String> words) {
        int filterAt = 0;
        while (filterAt < words.size() && !startsFilter(words, filterAt)) {
            filterAt++;
        }
        List<String> fields = words.subList(0, filterAt);
        return new Request(
                name,
                passcode(wordAfter("pass", 1, fields)),
                wordAfter("vers", 1, fields),
                wordAfter("vers", 2, fields),
                filterAt == words.size() ? null : String.join(" ", words.subList(filterAt + 1, words.size())));
    }

    /** Some clients write "#filter" here. A program's name may hold the word too, and is not meant. */
    private static boolean startsFilter(List<String> words, int at) {
        String word = words.get(at).toLowerCase(Locale.ROOT);
        boolean namesProgram = IntStream.of(at - 1, at - 2)
                .anyMatch(i -> i >= 0 && words.get(i).equalsIgnoreCase("vers"));
        return namesProgram ? word.equals("filter") : word.contains("filter");
    }

    /** Empty if there is none. */
    private static String wordAfter(String keyword, int distance, List<String> words) {
        for (int i = 0; i + distance < words.size(); i++) {
            if (words.get(i).equalsIgnoreCase(keyword)) {
                return words.get(i + distance);
            }
        }
        return "";
    }

    /** Only the leading digits count. */
    private static @Nullable Integer passcode(String word) {
        Matcher number = Pattern.compile("\\+?(\\d{1,9})").matcher(word);
        return number.lookingAt() ? Integer.valueOf(number.group(1)) : null;
    }
}
