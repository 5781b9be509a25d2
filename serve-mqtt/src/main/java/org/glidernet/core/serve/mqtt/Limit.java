package org.glidernet.core.serve.mqtt;

import io.micrometer.core.instrument.Counter;
import org.glidernet.core.runtime.telemetry.Meters;

/** The limits that a subscriber can run into, each with its label in the metrics. */
enum Limit {
    PENDING_LOGINS("pending-logins"),
    PER_ADDRESS("per-address"),
    MESSAGE_RATE("message-rate"),
    PACKET_SIZE("mqtt-packet"),
    SUBSCRIPTIONS("mqtt-subscriptions"),
    SLOW_READER("slow-reader");

    private final String label;

    Limit(String label) {
        this.label = label;
    }

    Counter counter(Meters meters) {
        return meters.limitReached(label);
    }
}
