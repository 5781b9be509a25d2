package org.glidernet.core.domain.aprs.log;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glidernet.core.domain.text.TextLines;
import org.jspecify.annotations.Nullable;

/** A line of a saved log: the APRS text, if any, and the date that the line gives, if any. */
record LogLine(long number, String text, @Nullable LogStamp stamp) {
    // Where the APRS text begins: at a header, or at a comment of the server.
    private static final Pattern APRS_START =
            Pattern.compile("(?<![\\p{L}\\w.-])\\w[\\w.-]*+>[\\w-]++[,:]|^#|(?<!\\w)#(?!\\d)");
    // What may stand before it without being a whole date: a time of day, an opening quote, or the start of some JSON.
    private static final Pattern UNDATED_PREFIX = Pattern.compile("\\d:\\d\\d|^(?:b|[{\\[].*)?[\"']$");
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*[mK]");
    private static final Pattern SERVER_DATE =
            Pattern.compile("(?i)# aprsc \\S+ (\\d\\d? \\w{3} \\d{4} \\d\\d:\\d\\d:\\d\\d GMT)");
    private static final int LONGEST_PREFIX = 200;

    static LogLine parse(long number, String line) {
        // Text copied from a web page can have no-break spaces, and text from a terminal can have colour codes.
        String text = line.replace('\u00a0', ' ').replace('\u202f', ' ');
        text = TextLines.trim(
                text.indexOf('\u001b') < 0 ? text : COLOUR.matcher(text).replaceAll(""));
        text = DumpedText.withoutUnicodeEscapes(text);
        Matcher start = APRS_START.matcher(text);
        if (!start.find()) {
            // It is no APRS, but it can be a message of the program that wrote the log.
            return new LogLine(number, text, text.length() <= LONGEST_PREFIX ? LogStamp.atStartOf(text) : null);
        }
        String prefix = text.substring(0, start.start());
        boolean readable = !prefix.isEmpty() && prefix.length() <= LONGEST_PREFIX;
        LogStamp stamp = readable ? LogStamp.in(prefix) : null;
        if (prefix.isEmpty()
                || stamp != null
                || (readable && UNDATED_PREFIX.matcher(prefix).find())) {
            text = DumpedText.restore(prefix, text.substring(start.start()));
        }
        if (!text.startsWith("#")) {
            return new LogLine(number, text, stamp);
        }
        Matcher server = SERVER_DATE.matcher(text);
        LogStamp serverDate = server.lookingAt() ? LogStamp.in(server.group(1)) : null;
        return new LogLine(number, "", serverDate == null ? stamp : serverDate);
    }
}
