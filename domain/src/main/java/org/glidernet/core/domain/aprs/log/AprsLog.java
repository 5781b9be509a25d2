package org.glidernet.core.domain.aprs.log;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import org.glidernet.core.domain.aprs.AprsParser;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.text.TextLines;
import org.glidernet.core.domain.text.Times;
import org.glidernet.core.schemas.Printable;
import org.glidernet.core.schemas.Timed;
import org.jspecify.annotations.Nullable;

/** Converts a saved APRS log, line by line. */
public final class AprsLog implements Closeable {
    // How far to search for the log's first date. An APRS server sends a line with the date every 20 s, and even the
    // full feed has less text than this in that time.
    private static final int LOOK_AHEAD_CHARS = 32 << 20;

    /** The result for one line. Blank lines, comments and a title at the top of the log have no entry. */
    public record Entry(long lineNumber, Conversion conversion) {}

    private final TextLines lines;
    private final boolean heedDates;
    private final boolean guessOrder;
    private final Deque<LogLine> ahead = new ArrayDeque<>();
    private final DateOrder order = new DateOrder();
    private long charsAhead;
    private final LogClock clock;
    private final boolean dated;
    private boolean started;

    /**
     * Closing the log closes the stream. The log's start time is {@code at} if that is given, and the dates in the log
     * are then ignored. Otherwise it is the first date in the log, or {@code now} if none is found.
     */
    public AprsLog(InputStream in, @Nullable Instant at, Instant now) throws IOException {
        this(in, at, now, false);
    }

    private AprsLog(InputStream in, @Nullable Instant at, Instant now, boolean guessOrder) throws IOException {
        this.guessOrder = guessOrder;
        lines = TextLines.open(in);
        heedDates = at == null;
        Instant start = at != null ? at : firstDate();
        dated = start != null;
        clock = new LogClock(requireNonNullElse(start, now));
    }

    /** Parses a log's start as a user gives it. Most lines have only a time of day, and get the date that puts them nearest to the log's clock. So a plain date stands for its noon, which is within 12 hours of every time on that day. */
    public static Instant parseStart(String text) {
        return Times.parse(text).plus(Duration.ofHours(Times.isDate(text) ? 12 : 0));
    }

    /** For a caller that moves the times anyway. It does not fail if the order of day and month is unclear. */
    public static AprsLog withAnyDate(InputStream in, Instant now) throws IOException {
        return new AprsLog(in, null, now, true);
    }

    private @Nullable Instant firstDate() throws IOException {
        while (readAhead()) {
            LogLine line = ahead.getLast();
            if (line.stamp() != null) {
                return dateOf(line.number(), line.stamp());
            }
        }
        return null;
    }

    /** Reads ahead if a later line has to settle whether the day or the month comes first. */
    private Instant dateOf(long lineNumber, LogStamp stamp) throws IOException {
        Instant date = order.read(stamp);
        while (date == null && readAhead()) {
            date = order.read(stamp);
        }
        if (date == null && guessOrder) {
            order.assumeDayFirst();
            date = order.read(stamp);
        }
        if (date == null) {
            throw new IOException(
                    "line " + lineNumber + " has the date " + Printable.quoted(stamp.text())
                            + ", and nothing in the log says whether the day or the month comes first; give the log's date with --at, as YYYY-MM-DD");
        }
        return date;
    }

    /** False at the end of the log, or if enough is waiting already. */
    private boolean readAhead() throws IOException {
        String text = charsAhead < LOOK_AHEAD_CHARS ? lines.next() : null;
        if (text == null) {
            return false;
        }
        LogLine line = LogLine.parse(lines.number(), text);
        if (line.stamp() != null) {
            order.observe(line.stamp());
        }
        ahead.add(line);
        charsAhead += sizeOf(line);
        return true;
    }

    private static int sizeOf(LogLine line) {
        return 128 + line.text().length();
    }

    /** False if nothing gave the log a date, so that its times are taken to be today's. */
    public boolean isDated() {
        return dated;
    }

    /** The time that the log has reached. A few lines with a wrong time move it only by minutes. */
    public Instant now() {
        return clock.now();
    }

    /** The next entry, or null at the end of the log. */
    public @Nullable Entry next() throws IOException {
        while (!ahead.isEmpty() || readAhead()) {
            LogLine line = ahead.removeFirst();
            charsAhead -= sizeOf(line);
            if (heedDates && line.stamp() != null) {
                clock.set(dateOf(line.number(), line.stamp()));
            }
            boolean title = !started && !line.text().contains(">");
            if (!line.text().isEmpty() && !title) {
                started = true;
                return new Entry(line.number(), convert(line.text()));
            }
        }
        return null;
    }

    private Conversion convert(String text) {
        Conversion conversion = AprsParser.convert(text, clock.now());
        if (conversion instanceof Conversion.Converted converted) {
            clock.follow(((Timed) converted.messages().get(0).body()).time());
        }
        return conversion;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
