package org.glidernet.core.runtime.telemetry;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import java.io.PrintStream;
import org.slf4j.LoggerFactory;

/** Gives each service that runs inside the tests' JVM a log of its own, in the product's format. A line from a thread that services share, such as the MQTT client library's, can land in another one's log. */
public final class ThreadLogs extends UnsynchronizedAppenderBase<ILoggingEvent> {
    private static final Logger ROOT = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    private static final Appender<ILoggingEvent> SHARED = appender(System.err);
    private static final InheritableThreadLocal<Appender<ILoggingEvent>> OWN = new InheritableThreadLocal<>();

    static {
        ThreadLogs router = new ThreadLogs();
        router.setContext(ROOT.getLoggerContext());
        router.start();
        ROOT.detachAndStopAllAppenders();
        ROOT.addAppender(router);
    }

    private ThreadLogs() {}

    /** What this thread logs goes there from now on, and so does the log of every thread that descends from it. */
    public static void sendTo(PrintStream log) {
        OWN.set(appender(log));
    }

    private static Appender<ILoggingEvent> appender(PrintStream log) {
        LogAppender appender = new LogAppender(log);
        appender.setContext(ROOT.getLoggerContext());
        appender.addFilter(new RoutineWarnings());
        appender.start();
        return appender;
    }

    @Override
    protected void append(ILoggingEvent event) {
        (OWN.get() == null ? SHARED : OWN.get()).doAppend(event);
    }
}
