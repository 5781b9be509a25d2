package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.processors.Flight.GLIDER;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.kafka.streams.test.TestRecord;
import org.glidernet.core.domain.dedupe.Seen;
import org.glidernet.core.domain.dedupe.SeenFixes;
import org.glidernet.core.domain.track.TrackState;
import org.glidernet.core.processors.state.ObjectStore;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.processors.state.StoreSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ObjectStoreTest {
    private static final String KEY = GLIDER.id().key();

    @RegisterExtension
    private final Driver pipeline = new Driver();

    @Test
    void aCommitLogsOnlyTheLastValueOfWhatHasChanged() {
        ObjectStore<TrackState> tracks = pipeline.store(StateStores.TRACKS);
        TrackState state = new TrackState();
        for (long heardAtMs = 1; heardAtMs <= 3; heardAtMs++) {
            tracks.put("ogn:000001", state);
            state.heard(heardAtMs);
        }
        tracks.put("ogn:000002", new TrackState());
        tracks.remove("ogn:000002");
        assertThat(pipeline.changelog(StateStores.TRACKS)).isEmpty();

        pipeline.receive(GLIDER);
        pipeline.receive(GLIDER);

        assertThat(pipeline.changelog(StateStores.TRACKS))
                .extracting(TestRecord::key)
                .containsExactlyInAnyOrder("ogn:000001", "ogn:000002", KEY);
        assertThat(pipeline.contents(StateStores.TRACKS)).containsOnlyKeys("ogn:000001", KEY);
        assertThat(TrackState.read(pipeline.contents(StateStores.TRACKS).get("ogn:000001"))
                        .heardAtMs())
                .isEqualTo(3);
    }

    @Test
    void loggingAheadTakesAPortionATickAndTheCommitTheRest() {
        ObjectStore<TrackState> tracks = pipeline.store(StateStores.TRACKS);
        pipeline.receive(GLIDER.at(-1));
        IntStream.range(0, 12_000).forEach(i -> tracks.put("station:S" + i, new TrackState()));

        ObjectStore.logAhead(1);
        ObjectStore.logAhead(1);
        // The first has been logged by now, and the last has not.
        tracks.remove("station:S0");
        tracks.remove("station:S11999");
        pipeline.receive(GLIDER);

        List<String> logged = pipeline.changelog(StateStores.TRACKS).stream()
                .map(TestRecord::key)
                .toList();
        assertThat(logged).hasSize(12_003).containsOnlyOnce("station:S11999");
        assertThat(pipeline.contents(StateStores.TRACKS))
                .hasSize(11_999)
                .doesNotContainKeys("station:S0", "station:S11999");
    }

    @Test
    void theChangelogAlwaysHoldsWhatTheHeapDoes() {
        Random random = new Random(8);
        for (int i = 0; i < 500; i++) {
            pipeline.receive(Flight.of(2, random.nextInt(5))
                    .at(pipeline.nowMs() / 1_000 - Flight.NOON - random.nextInt(20))
                    .moved(random.nextInt(8) == 0 ? 500_000 : 0)
                    .via("RX" + random.nextInt(3)));
            pipeline.pass(random.nextInt(50) == 0 ? 4_000 : random.nextInt(2));

            assertLogged(StateStores.SEEN, Seen::toBytes);
            assertLogged(StateStores.TRACKS, TrackState::toBytes);
        }
    }

    @Test
    void aSuccessorGoesOnFromTheChangelog() {
        pipeline.receive(GLIDER.at(10));

        try (Driver successor = new Driver()) {
            successor.restore(
                    StateStores.SEEN, KEY, pipeline.contents(StateStores.SEEN).get(KEY));
            successor.restore(
                    StateStores.TRACKS,
                    KEY,
                    pipeline.contents(StateStores.TRACKS).get(KEY));
            successor.receive(GLIDER.at(10));
            successor.receive(GLIDER.at(9));

            assertThat(successor.seconds()).containsExactly(9L);
            assertThat(successor.positions().get(0).getLate()).isTrue();
        }
    }

    @Test
    void aRestoredRemovalRemoves() {
        pipeline.receive(GLIDER);
        pipeline.restore(StateStores.SEEN, KEY, null);

        assertThat(pipeline.store(StateStores.SEEN).get(KEY)).isNull();
        assertThat(pipeline.meters.skipped("seen").count()).isZero();
    }

    @Test
    void aValueOfANewerReleaseIsReportedAndStaysInTheChangelog() {
        pipeline.restore(StateStores.TRACKS, "station:EPKA", new TrackState().toBytes());
        pipeline.restore(StateStores.TRACKS, "station:EPKA", new byte[] {9});
        pipeline.pass(Duration.ofDays(1));
        pipeline.receive(GLIDER.at(86_400));

        assertThat(pipeline.store(StateStores.TRACKS).get("station:EPKA")).isNull();
        assertThat(pipeline.changelog(StateStores.TRACKS))
                .extracting(TestRecord::key)
                .containsExactly(KEY);
        assertThat(pipeline.meters.skipped("tracks").count()).isEqualTo(1);
        assertThat(pipeline.meters.notices().standing())
                .singleElement()
                .asString()
                .contains("values in tracks cannot be read", "a stored track has a version above", "upgrade");
    }

    @Test
    void whatAFailedTransactionChangedReachesNoLaterOne() {
        try (Driver failed = new Driver()) {
            failed.store(StateStores.SEEN).put(KEY, new SeenFixes());
            failed.store(StateStores.SEEN).close();
            pipeline.receive(GLIDER);

            assertThat(failed.store(StateStores.SEEN).get(KEY)).isNull();
            assertThat(failed.changelog(StateStores.SEEN)).isEmpty();
        }
    }

    private <V> void assertLogged(StoreSpec<ObjectStore<V>> store, Function<V, byte[]> encode) {
        Map<String, byte[]> onHeap = new TreeMap<>();
        pipeline.store(store).forEach((key, value) -> onHeap.put(key, encode.apply(value)));
        assertThat(pipeline.contents(store)).containsExactlyEntriesOf(onHeap);
    }
}
