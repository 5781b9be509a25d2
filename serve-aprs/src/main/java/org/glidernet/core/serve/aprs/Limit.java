package org.glidernet.core.serve.aprs;

import io.micrometer.core.instrument.Counter;
import java.util.Locale;
import org.glidernet.core.runtime.telemetry.Meters;

/** The limits that an APRS client can run into, each with its label in the metrics. */
enum Limit {
    PENDING_LOGINS,
    PER_ADDRESS,
    KAFKA_BACKLOG,
    MESSAGE_RATE,
    APRS_LINE,
    FILTER_TERMS,
    FILTER_CHANGES,
    SLOW_READER;

    Counter counter(Meters meters) {
        return meters.limitReached(name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
}
