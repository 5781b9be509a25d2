package org.glidernet.core.runtime.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.glidernet.core.runtime.config.Settings;
import org.junit.jupiter.api.Test;

class GatheringTest {
    // Its first beat is centuries after 1970, so none comes during a test.
    private static final IngestPace NO_BEAT = new IngestPace(Duration.ofDays(100_000), () -> false);
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @Test
    void theFirstItemGoesAtOnceAndLaterOnesWaitUntilTheyAreHurried() throws Exception {
        Gathering<Integer> queue = new Gathering<>(NO_BEAT);
        queue.add(0);
        queue.hurry();
        assertThat(queue.take(PATIENCE)).containsExactly(0);

        FutureTask<List<Integer>> taken = new FutureTask<>(() -> queue.take(PATIENCE));
        Thread reader = new Thread(taken);
        queue.add(1);
        queue.add(2);
        reader.start();
        await().until(() -> reader.getState() == Thread.State.TIMED_WAITING);
        queue.add(3);
        queue.hurry();

        assertThat(taken).succeedsWithin(PATIENCE).isEqualTo(List.of(1, 2, 3));
    }

    @Test
    void lessThanAPileGoesWithTheBeat() throws Exception {
        Gathering<Integer> queue = new Gathering<>(new IngestPace(Duration.ofMillis(6), () -> false));

        for (int item = 0; item < 5; item++) {
            queue.add(item);
            assertThat(queue.take(PATIENCE)).containsExactly(item);
        }
        assertThat(queue.take(Duration.ZERO)).isEmpty();
    }

    @Test
    void heavyTrafficIsWrittenARoundSooner() {
        IngestPace pace = IngestPace.of(Settings.of(Map.of()), () -> false);

        assertThat(IngestPace.rounds(Settings.of(Map.of())).period()).hasMillis(14);
        assertThat(pace.writesAfter(60).period()).hasMillis(70);
        assertThat(pace.writesAfter(200).period()).hasMillis(56);
    }

    @Test
    void mqttReadersShortenTheBeatUnlessTheOperatorHasSetIt() {
        IngestPace pace = IngestPace.of(Settings.of(Map.of()), () -> true);
        IngestPace chosen = IngestPace.of(Settings.of(Map.of("ingest.beat", "70ms")), () -> true);

        assertThat(pace.writesAfter(60).period()).hasMillis(28);
        assertThat(pace.writesAfter(200).period()).hasMillis(42);
        assertThat(chosen.writesAfter(60).period()).hasMillis(70);
    }
}
