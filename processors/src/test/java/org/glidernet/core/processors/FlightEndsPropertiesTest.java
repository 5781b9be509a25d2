package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.processors.Flight.GLIDER;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.schemas.Topics;

class FlightEndsPropertiesTest {
    private static final long TIMEOUT_S = 600;
    private static final String GROUND_MODE = "id3EDD0001";

    private final Set<String> statesSeen = new HashSet<>();

    @AfterProperty
    void theCasesCoverEveryState() {
        assertThat(statesSeen).containsExactlyInAnyOrder("flying", "landed", "lost", "ended");
    }

    /** Whatever happens in the air, from shortly before midnight on. */
    @Property(tries = 80, seed = "26")
    void everyFlightEndsInBoundedTimeAndTellsOnlyOfWhatItsOwnNameShowed(@ForAll long seed) {
        Random random = new Random(seed);
        try (Driver pipeline = new Driver("events.timeout=" + TIMEOUT_S + "s")) {
            pipeline.pass(12 * 3_600 - 100 - random.nextInt(300));
            int delayS = random.nextInt(4) == 0 ? 30 : 0;
            if (delayS > 0) {
                pipeline.delay(GLIDER, delayS);
            }
            String token = "id06DD0001";
            NavigableSet<Instant> sent = new TreeSet<>();
            for (int step = 0; step < 10; step++) {
                switch (random.nextInt(6)) {
                    case 0, 1 ->
                        pipeline.list(
                                0xDD0001,
                                new Device('F', null, null, null, random.nextInt(4) > 0, random.nextBoolean()));
                    case 2 ->
                        token = List.of("id06DD0001", "id06DD0001", "id46DD0001", GROUND_MODE)
                                .get(random.nextInt(4));
                    case 3 -> pipeline.pass(List.of(130, 590, 700, 7_500).get(random.nextInt(4)));
                    case 4 -> readBackTheState(pipeline);
                    default -> {}
                }
                for (int left = random.nextInt(12); left > 0; left--) {
                    pipeline.pass(5);
                    sent.add(Instant.ofEpochMilli(pipeline.nowMs()));
                    int knots = token.equals(GROUND_MODE) ? 0 : 70;
                    pipeline.receive(GLIDER.at(pipeline.nowMs() / 1_000 - Flight.NOON)
                            .moved(180.0 * sent.size())
                            .saying(token)
                            .with(fix -> fix.gpsAltitudeFt(5_000).speedKt(knots)));
                }
            }
            pipeline.pass(delayS);
            pipeline.pass(TIMEOUT_S);
            check(pipeline, sent, delayS);
        }
    }

    private static void readBackTheState(Driver pipeline) {
        pipeline.contents(StateStores.FLIGHTS)
                .forEach((key, value) -> pipeline.restore(StateStores.FLIGHTS, key, value));
    }

    private void check(Driver pipeline, NavigableSet<Instant> sent, int delayS) {
        Set<String> shown = pipeline.positions().stream()
                .map(row -> row.getObjectId() + "@" + row.getTime())
                .collect(Collectors.toSet());
        Map<String, String> states = new HashMap<>();
        var rows = pipeline.flights();
        for (int i = 0; i < rows.size(); i++) {
            var row = rows.get(i);
            Instant writtenAt = pipeline.records(Topics.FLIGHTS).get(i).getRecordTime();
            String before = states.put(row.getFlightId(), row.getState());
            statesSeen.add(row.getState());
            assertThat(shown)
                    .contains(
                            row.getObjectId() + "@" + row.getFirstTime(), row.getObjectId() + "@" + row.getLastTime());
            assertThat(before).isNotEqualTo("ended");
            assertThat(before == null ? row.getState() : "flying")
                    .as("a flight's first state")
                    .isEqualTo("flying");
            if (row.getState().equals("lost")) {
                assertThat(sent.subSet(row.getLastTime(), false, writtenAt.minusSeconds(delayS), false))
                        .as("what was sent before it was lost, shown or not")
                        .isEmpty();
            } else if (row.getState().equals("ended")) {
                assertThat(writtenAt).isAfterOrEqualTo(row.getLastTime().plusSeconds(TIMEOUT_S));
            }
        }
        assertThat(states).doesNotContainValue("flying");
    }
}
