package org.glidernet.core.runtime.kafka;

import java.time.Duration;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.Beat;

/**
 * When ingest reads its sockets, and when it writes to Kafka.
 *
 * @param beat the longest time between two writes
 * @param pile this many records do not wait for the beat
 */
public record IngestPace(Duration beat, int pile) {
    private static final int ROUNDS_A_BEAT = 3;
    // A request with this many records costs little for each, so the next may come a round sooner.
    private static final int BUSY = 128;
    private static final int USUAL_PILE = 2_000;
    // What a round has read by then goes with this beat.
    private static final Duration AFTER_THE_ROUND = Duration.ofMillis(3);

    public static IngestPace of(Settings settings) {
        return new IngestPace(settings.get(Keys.INGEST_BEAT), USUAL_PILE);
    }

    /** For a source that sends no more than about this many messages until Kafka has them. */
    public IngestPace withPile(int records) {
        return new IngestPace(beat, records);
    }

    /** When an event loop reads its senders. */
    public Beat rounds() {
        return new Beat(beat.dividedBy(ROUNDS_A_BEAT), Duration.ZERO);
    }

    /** When to write next, after a write of this many records. */
    Beat writesAfter(int records) {
        return new Beat(records < BUSY ? beat : beat.minus(rounds().period()), AFTER_THE_ROUND);
    }
}
