package org.glidernet.core.runtime.kafka;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.Beat;

/**
 * When ingest reads its sockets, and when it writes to Kafka.
 *
 * @param beat the time between two writes
 */
public record IngestPace(Duration beat) {
    private static final int ROUNDS_A_BEAT = 4;
    // Logins and slow readers wait for a round too.
    private static final Duration LONGEST_ROUND = Duration.ofMillis(20);
    // A request with this many records costs little for each, so the next may come a round sooner.
    private static final int BUSY = 128;
    // What a round has read by then goes with this beat.
    private static final Duration AFTER_THE_ROUND = Duration.ofMillis(3);

    public static IngestPace of(Settings settings) {
        return new IngestPace(settings.get(Keys.INGEST_BEAT));
    }

    /** When an event loop reads its senders. */
    public Beat rounds() {
        return new Beat(Collections.min(List.of(beat.dividedBy(ROUNDS_A_BEAT), LONGEST_ROUND)), Duration.ZERO);
    }

    /** When to write next, after a write of this many records. */
    Beat writesAfter(int records) {
        return new Beat(records < BUSY ? beat : beat.minus(rounds().period()), AFTER_THE_ROUND);
    }
}
