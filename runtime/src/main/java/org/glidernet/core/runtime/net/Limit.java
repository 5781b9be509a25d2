package org.glidernet.core.runtime.net;

import io.micrometer.core.instrument.Counter;
import java.util.Locale;
import org.glidernet.core.runtime.telemetry.Meters;

/** The limits that a client of our servers can run into. A name is also a metric's label, so it must not change. */
public enum Limit {
    // Of several servers
    PENDING_LOGINS,
    PER_ADDRESS,
    MESSAGE_RATE,
    KAFKA_BACKLOG,
    SLOW_READER,

    // Of ingest-tcp
    LOGIN_FRAME,
    BAD_FRAMES,
    UNREAD_KEEP_ALIVES,

    // Of serve-aprs
    APRS_LINE,
    FILTER_TERMS,
    FILTER_CHANGES,

    // Of serve-mqtt
    MQTT_PACKET,
    MQTT_SUBSCRIPTIONS;

    /** Counts how often it was reached. */
    public Counter counter(Meters meters) {
        return meters.limitReached(label());
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
