package org.glidernet.core.runtime.kafka;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.Beat;

/**
 * When ingest reads its sockets, and when it writes to Kafka.
 *
 * @param beat the time between two writes
 * @param quick whether it is to write sooner than that for now
 */
public record IngestPace(Duration beat, BooleanSupplier quick) {
    private static final int ROUNDS_A_BEAT = 5;
    // Logins and slow readers wait for a round too.
    private static final Duration LONGEST_ROUND = Duration.ofMillis(20);
    // A request with this many records costs little for each, so the next may come a round before the full beat.
    private static final int BUSY = 128;
    private static final int ROUNDS_A_QUICK_BEAT = 2;
    // What a round has read by then goes with this beat.
    private static final Duration AFTER_THE_ROUND = Duration.ofMillis(3);

    /** MQTT's readers count on a lower latency than APRS's. A beat that the operator has chosen stays as it is. */
    public static IngestPace of(Settings settings, BooleanSupplier hasMqttReaders) {
        return new IngestPace(
                settings.get(Keys.INGEST_BEAT), settings.isSet(Keys.INGEST_BEAT) ? () -> false : hasMqttReaders);
    }

    /** When an event loop reads its senders. */
    public static Beat rounds(Settings settings) {
        return new Beat(roundOf(settings.get(Keys.INGEST_BEAT)), Duration.ZERO);
    }

    private static Duration roundOf(Duration beat) {
        return Collections.min(List.of(beat.dividedBy(ROUNDS_A_BEAT), LONGEST_ROUND));
    }

    /** When to write next, after a write of this many records. */
    Beat writesAfter(int records) {
        Duration round = roundOf(beat);
        Duration ifBusy = records >= BUSY ? round : Duration.ZERO;
        // A quick beat is so short that under load it grows by that round instead.
        Duration period =
                quick.getAsBoolean() ? round.multipliedBy(ROUNDS_A_QUICK_BEAT).plus(ifBusy) : beat.minus(ifBusy);
        return new Beat(period, AFTER_THE_ROUND);
    }
}
