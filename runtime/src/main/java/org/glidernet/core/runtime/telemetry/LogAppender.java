package org.glidernet.core.runtime.telemetry;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.io.PrintStream;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.schemas.Printable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes each log event as one line, with control characters escaped so that a sender's text cannot break it. Unless
 * the level is debug, it writes at most 10 lines of each kind a minute. The stack trace of an unexpected exception
 * follows its line, indented.
 */
final class LogAppender extends AppenderBase<ILoggingEvent> {
    private static final Logger OURS = LoggerFactory.getLogger(Logging.OURS);
    private static final int LINES_PER_WINDOW = 10;
    private static final long WINDOW_MS = 60_000;

    private final PrintStream out;
    // Guarded by the lock that AppenderBase holds. The keys come from code, so their number is bounded.
    private final Map<String, Window> windows = new HashMap<>();

    LogAppender(PrintStream out) {
        this.out = out;
    }

    @Override
    protected void append(ILoggingEvent event) {
        boolean ours = event.getLoggerName().startsWith(Logging.OURS);
        boolean debug = OURS.isDebugEnabled();
        // Our lines are counted by their format string. A library's are counted by logger, because some libraries put
        // variable text into the format string.
        Window window = windows.computeIfAbsent(ours ? event.getMessage() : event.getLoggerName(), key -> new Window());
        if (!debug && !event.getLoggerName().equals(Logging.RELOADS) && !window.admit(event.getTimeStamp())) {
            return;
        }
        String text = (ours ? "" : event.getLoggerName() + ": ") + event.getFormattedMessage();
        if (event.getThrowableProxy() instanceof ThrowableProxy thrown) {
            text += ": " + Causes.describe(thrown.getThrowable());
        }
        if (window.dropped > 0) {
            text += " (" + window.dropped + " such lines were left out)";
            window.dropped = 0;
        }
        out.println(
                event.getInstant().truncatedTo(ChronoUnit.SECONDS) + " " + event.getLevel() + " " + Printable.of(text));
        if (event.getThrowableProxy() instanceof ThrowableProxy thrown
                && (debug || Causes.isUnexpected(thrown.getThrowable()))) {
            ThrowableProxyUtil.asString(thrown)
                    .lines()
                    .forEach(line -> out.println("    " + Printable.of(line.strip())));
        }
    }

    private static final class Window {
        private long startMs;
        private int written;
        private long dropped;

        boolean admit(long nowMs) {
            if (nowMs - startMs >= WINDOW_MS) {
                startMs = nowMs;
                written = 0;
            }
            if (written == LINES_PER_WINDOW) {
                dropped++;
                return false;
            }
            written++;
            return true;
        }
    }
}
