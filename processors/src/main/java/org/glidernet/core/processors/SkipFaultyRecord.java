package org.glidernet.core.processors;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.ErrorHandlerContext;
import org.apache.kafka.streams.errors.ProcessingExceptionHandler;
import org.apache.kafka.streams.processor.api.Record;
import org.eclipse.jetty.server.Response;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Skips a record that makes a step throw, so that one bad record cannot stop the pipeline. Kafka Streams creates this
 * class by reflection.
 */
public final class SkipFaultyRecord implements ProcessingExceptionHandler {
    private static final String COUNTER_CONFIG = "ogn.skipped.counter";

    private static final Logger LOG = LoggerFactory.getLogger(SkipFaultyRecord.class);

    private @Nullable Counter skipped;

    /** The settings that make Kafka Streams use it. */
    static Map<String, Object> config(Meters meters) {
        return Map.of(
                StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG,
                SkipFaultyRecord.class,
                COUNTER_CONFIG,
                meters.skipped(Topics.RAW));
    }

    @Override
    public void configure(Map<String, ?> config) {
        skipped = (Counter) config.get(COUNTER_CONFIG);
    }

    @Override
    public Response handleError(ErrorHandlerContext context, Record<?, ?> record, Exception fault) {
        // A failure of the producer or of a store is not caused by the record, so skipping would lose a good one.
        if (Causes.find(fault, KafkaException.class) != null) {
            return Response.fail();
        }
        // The exception's message could contain an opted-out address, so only its class and stack trace are logged.
        RuntimeException withoutText = new RuntimeException(fault.getClass().getName());
        withoutText.setStackTrace(fault.getStackTrace());
        LOG.error(
                "skipped offset {} of {}-{} in {}",
                context.offset(),
                context.topic(),
                context.partition(),
                context.processorNodeId(),
                withoutText);
        requireNonNull(skipped).increment();
        return Response.resume();
    }
}
