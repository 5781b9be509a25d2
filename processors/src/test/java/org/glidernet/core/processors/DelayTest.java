package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.processors.Flight.GLIDER;

import java.time.Duration;
import java.util.stream.IntStream;
import org.apache.kafka.streams.test.TestRecord;
import org.glidernet.core.domain.arrival.FirstCopy;
import org.glidernet.core.domain.delay.HeldArrivals;
import org.glidernet.core.processors.state.BytesStore;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DelayTest {
    @RegisterExtension
    private final Driver pipeline = new Driver();

    @Test
    void aDelayHoldsAfterItsTableIsClosed() {
        pipeline.delay(GLIDER, 600);
        pipeline.store(StateStores.DELAYS).close();
        pipeline.receive(GLIDER);
        pipeline.pass(1);

        assertThat(pipeline.feed()).isEmpty();
        assertThat(pipeline.contents(StateStores.HELD)).hasSize(1);
    }

    @Test
    void heldPositionsComeOutOnTimeAndInOrderWithTheirDelay() {
        pipeline.delay(GLIDER, 600);
        pipeline.receive(GLIDER.at(0));
        pipeline.receive(GLIDER.at(-5).with(fix -> fix.delayS(31)));
        pipeline.pass(10);
        pipeline.receive(GLIDER.at(10));
        pipeline.pass(Duration.ofMillis(589_500));
        assertThat(pipeline.feed()).isEmpty();
        assertThat(pipeline.positions()).isEmpty();

        pipeline.pass(Duration.ofMillis(500));
        assertThat(pipeline.seconds()).containsExactly(0L, -5L);
        pipeline.pass(10);
        assertThat(pipeline.fixes()).extracting(AircraftPosition::delayS).containsExactly(600, 631, 600);
        assertThat(pipeline.positions())
                .extracting(row -> row.getReceivedAt().getEpochSecond() - Flight.NOON)
                .containsExactly(0L, 0L, 10L);
        assertThat(pipeline.contents(StateStores.HELD)).isEmpty();
    }

    @Test
    void aDelayHoldsUnderEveryAddressTypeAndHoldsNobodyElse() {
        pipeline.delay(GLIDER, 600);
        pipeline.receive(Flight.of(1, 0xDD0001));
        pipeline.receive(Flight.of(1, 0x400001).saying("rDD0001"));
        pipeline.receive(Flight.of(2, 0xDD0002));

        assertThat(pipeline.feed())
                .extracting(message -> message.source().key())
                .containsExactly("flarm:DD0002");
    }

    @Test
    void aLongerDelayAppliesToWhatIsHeld() {
        pipeline.delay(GLIDER, 60);
        pipeline.receive(GLIDER);
        pipeline.delay(GLIDER, 120);
        pipeline.pass(119);
        assertThat(pipeline.feed()).isEmpty();

        pipeline.pass(1);
        assertThat(pipeline.fixes()).extracting(AircraftPosition::delayS).containsExactly(120);
    }

    @Test
    void aClearedDelayLosesNothingAndLetsNoNewFixOvertake() {
        pipeline.delay(GLIDER, 600);
        pipeline.receive(GLIDER.at(0));
        pipeline.pass(100);
        pipeline.delay(GLIDER, 0);
        pipeline.receive(GLIDER.at(100));
        pipeline.pass(Duration.ofMillis(500));
        pipeline.receive(GLIDER.at(101));

        assertThat(pipeline.seconds()).containsExactly(0L, 100L, 101L);
        assertThat(pipeline.fixes()).extracting(AircraftPosition::delayS).containsExactly(100, null, null);
    }

    @Test
    void noTimeoutEventComesBeforeTheLastHeldPositionIsOutAndSilent() {
        pipeline.receive(GLIDER);
        pipeline.delay(GLIDER, 2_700);
        pipeline.receive(GLIDER.at(1).moved(30));
        for (int minute = 0; minute < 74; minute++) {
            pipeline.pass(60);
        }
        assertThat(pipeline.events()).isEmpty();

        pipeline.pass(60);
        assertThat(pipeline.events())
                .extracting(event -> ((Timeout) event.body()).coordinates())
                .containsExactly(Flight.north(30));
    }

    @Test
    void aPositionThatAnOutageKeptHeldForHoursIsStampedWhereAnExportLooksForIt() {
        pipeline.delay(GLIDER, 60);
        pipeline.receive(GLIDER);
        pipeline.delay(GLIDER, 0);
        pipeline.pass(10_800);

        assertThat(pipeline.records(Topics.POSITIONS))
                .singleElement()
                .extracting(TestRecord::timestamp)
                .isEqualTo((Flight.NOON + 2_700) * 1_000);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 60})
    void afterADelayIsCutShortTheSilenceStartsWhenThePositionIsPublished(int newDelayS) {
        pipeline.delay(GLIDER, 2_700);
        pipeline.receive(GLIDER);
        pipeline.pass(2_100);
        pipeline.delay(GLIDER, newDelayS);
        pipeline.pass(1);
        pipeline.pass(1_799);
        assertThat(pipeline.events()).isEmpty();

        pipeline.pass(1);
        assertThat(pipeline.events()).hasSize(1);
    }

    @Test
    void theQueuesAreRebuiltFromTheStore() {
        pipeline.delay(GLIDER, 60);
        pipeline.receive(GLIDER.at(0));
        pipeline.pass(30);
        IntStream.range(1, 20).forEach(second -> pipeline.receive(GLIDER.at(second)));
        pipeline.pass(30);

        HeldArrivals restored =
                new HeldArrivals(new BytesStore(pipeline.held()), pipeline.meters.unreadable("held")::report);

        assertThat(restored.aircraft()).containsExactly("flarm:DD0001");
        assertThat(((FirstCopy) restored.peek("flarm:DD0001"))
                        .report()
                        .message()
                        .body())
                .isEqualTo(GLIDER.at(1).message().body());
        assertThat(pipeline.meters.skipped("held").count()).isZero();
    }
}
