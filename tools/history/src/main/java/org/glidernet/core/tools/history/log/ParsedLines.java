package org.glidernet.core.tools.history.log;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.aprs.log.AprsLog;
import org.jspecify.annotations.Nullable;

/** A log's converted lines. Another thread reads and parses them, which is a third of the work on a log. */
public final class ParsedLines implements AutoCloseable {
    private static final int LINES_IN_A_BATCH = 500;

    /** {@code clock} is {@link AprsLog#now} after the line. */
    public record Line(Conversion.Converted converted, Instant clock) {}

    private record Lines(
            List<Line> lines, boolean last, @Nullable Exception failure) {}

    private final BlockingQueue<Lines> ready = new ArrayBlockingQueue<>(8);
    private final Thread reader;
    private Lines current = new Lines(List.of(), false, null);
    private int taken;

    /** The log and the summary must be left alone until {@link #next} has given null, or has failed. */
    public ParsedLines(AprsLog log, SkipSummary summary) {
        reader = new Thread(() -> read(log, summary), "log-reader");
        reader.setDaemon(true);
        reader.start();
    }

    private void read(AprsLog log, SkipSummary summary) {
        List<Line> batch = new ArrayList<>();
        Exception failure = null;
        try {
            try {
                for (AprsLog.Entry entry = log.next(); entry != null; entry = log.next()) {
                    Conversion.Converted converted = summary.count(entry);
                    if (converted != null) {
                        batch.add(new Line(converted, log.now()));
                    }
                    if (batch.size() == LINES_IN_A_BATCH) {
                        ready.put(new Lines(batch, false, null));
                        batch = new ArrayList<>();
                    }
                }
            } catch (IOException | RuntimeException e) {
                failure = e;
            }
            ready.put(new Lines(batch, true, failure));
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    /** Null after the last line. If the log cannot be read to its end, it fails after the lines that could. */
    public @Nullable Line next() throws IOException {
        while (taken == current.lines().size()) {
            if (current.failure() instanceof IOException failure) {
                throw failure;
            } else if (current.failure() instanceof RuntimeException failure) {
                throw failure;
            } else if (current.last()) {
                return null;
            }
            try {
                current = ready.take();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            }
            taken = 0;
        }
        return current.lines().get(taken++);
    }

    @Override
    public void close() {
        reader.interrupt();
    }
}
