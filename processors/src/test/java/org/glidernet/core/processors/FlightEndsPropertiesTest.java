package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.processors.Flight.GLIDER;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;

class FlightEndsPropertiesTest {
    private static final long TIMEOUT_S = 600;

    /** Whatever happens in the air, from shortly before midnight on. */
    @Property(tries = 60, seed = "26")
    void everyFlightEndsInBoundedTimeAndTellsOnlyOfWhatItsOwnNameShowed(@ForAll long seed) {
        Random random = new Random(seed);
        try (Driver pipeline = new Driver("events.timeout=" + TIMEOUT_S + "s")) {
            pipeline.pass(12 * 3_600 - 100 - random.nextInt(300));
            String token = "id06DD0001";
            double northM = 0;
            for (int step = 0; step < 10; step++) {
                switch (random.nextInt(6)) {
                    case 0, 1 ->
                        pipeline.list(
                                0xDD0001,
                                new Device('F', null, null, null, random.nextInt(4) > 0, random.nextBoolean()));
                    case 2 ->
                        token = List.of("id06DD0001", "id06DD0001", "id46DD0001", "id3EDD0001")
                                .get(random.nextInt(4));
                    case 3 -> pipeline.pass(List.of(130, 590, 700, 7_500).get(random.nextInt(4)));
                    case 4 -> restart(pipeline);
                    default -> {}
                }
                for (int left = random.nextInt(12); left > 0; left--) {
                    pipeline.pass(5);
                    northM += 180;
                    pipeline.receive(GLIDER.at(pipeline.nowMs() / 1_000 - Flight.NOON)
                            .moved(northM)
                            .saying(token)
                            .with(fix -> fix.gpsAltitudeFt(5_000).speedKt(70)));
                }
            }
            pipeline.pass(TIMEOUT_S);
            check(pipeline);
        }
    }

    private static void restart(Driver pipeline) {
        pipeline.contents(StateStores.FLIGHTS)
                .forEach((key, value) -> pipeline.restore(StateStores.FLIGHTS, key, value));
    }

    private static void check(Driver pipeline) {
        Map<String, Position> positions = new HashMap<>();
        pipeline.positions().forEach(row -> positions.put(row.getObjectId() + "@" + row.getTime(), row));
        Map<String, String> states = new HashMap<>();
        for (int i = 0; i < pipeline.flights().size(); i++) {
            var row = pipeline.flights().get(i);
            String before = states.put(row.getFlightId(), row.getState());
            assertThat(positions)
                    .containsKeys(
                            row.getObjectId() + "@" + row.getFirstTime(), row.getObjectId() + "@" + row.getLastTime());
            assertThat(before).isNotEqualTo("ended");
            assertThat(before == null ? row.getState() : "flying")
                    .as("a flight's first state")
                    .isEqualTo("flying");
            if (row.getState().equals("lost")) {
                Instant lostAt = pipeline.records(Topics.FLIGHTS).get(i).getRecordTime();
                assertThat(positions.values())
                        .noneMatch(later -> later.getTime().isAfter(row.getLastTime())
                                && later.getTime().isBefore(lostAt));
            }
        }
        assertThat(states).doesNotContainValue("flying");
    }
}
