package org.glidernet.core.ingest.tcp;

import java.time.Duration;

/** The spec's timers for a link, and how long a link that is ending may still send. */
record LinkTimers(Duration login, Duration keepAlive, Duration silence, Duration farewell) {
    static final LinkTimers SPEC = new LinkTimers(
            Duration.ofSeconds(10), Duration.ofSeconds(20), Duration.ofMinutes(10), Duration.ofSeconds(2));
}
