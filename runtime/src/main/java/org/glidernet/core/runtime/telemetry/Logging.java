package org.glidernet.core.runtime.telemetry;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.List;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sets up Logback. Unless {@code log.level} is {@code debug}, libraries log only their errors. In a service, Kafka also
 * logs its warnings.
 */
public final class Logging extends ContextAwareBase implements Configurator {
    static final String OURS = "org.glidernet";

    /** The logger that answers a reload. The operator has asked, so it does at every level, and every time. */
    public static final String RELOADS = OURS + ".reloads";

    @Override
    public ExecutionStatus configure(LoggerContext context) {
        LogAppender appender = new LogAppender(System.err);
        appender.setContext(context);
        appender.addFilter(new RoutineWarnings());
        appender.start();
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        setLevel(context, Level.INFO);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    public static void apply(Settings settings) {
        setLevel((LoggerContext) LoggerFactory.getILoggerFactory(), Level.toLevel(settings.get(Keys.LOG_LEVEL)));
    }

    /**
     * Turns on Kafka's warnings, which are often the only sign of why a service is stuck. Tools do not call this,
     * because they report Kafka's failures in their own messages.
     */
    public static void showKafkaWarnings() {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        boolean show = context.getLogger(OURS).isWarnEnabled()
                && !context.getLogger(OURS).isDebugEnabled();
        List.of("org.apache.kafka", "kafka")
                .forEach(name -> context.getLogger(name).setLevel(show ? Level.WARN : null));
    }

    private static void setLevel(LoggerContext context, Level level) {
        context.getLogger(OURS).setLevel(level);
        context.getLogger(RELOADS).setLevel(Level.INFO);
        context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(level.equals(Level.DEBUG) ? Level.INFO : Level.ERROR);
        // Artemis would write a line for each message.
        context.getLogger("org.apache.activemq.audit").setLevel(Level.OFF);
    }
}
