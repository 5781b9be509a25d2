package org.glidernet.core.tools.history.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.glidernet.core.runtime.config.HostPort;
import org.glidernet.core.schemas.ObjectId;
import org.junit.jupiter.api.Test;

class CoreOutletTest {
    private static final long NOW_S = 1_800_000_000;

    private final List<String> said = new ArrayList<>();
    private long nowS = NOW_S;

    private CoreOutlet outlet(boolean shift, double speed) throws IOException {
        try (ServerSocket port = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return new CoreOutlet(
                    HostPort.parse("127.0.0.1:" + port.getLocalPort()),
                    shift,
                    speed,
                    said::add,
                    () -> Instant.ofEpochSecond(nowS));
        }
    }

    @Test
    void theFirstMomentsOfTheLastHourAreLeftOutWithAWarning() throws IOException {
        CoreOutlet outlet = outlet(false, 1);
        outlet.begin(NOW_S - 3_605, NOW_S);

        assertThat(Stream.of(3_605, 3_590, 3_580, 0).map(ageS -> outlet.takes(NOW_S - ageS)))
                .containsExactly(false, false, true, true);
        outlet.reportLosses();
        assertThat(said).singleElement().asString().contains("the first 2 messages were left out", "--shift");
    }

    @Test
    void whatTurnsStaleOnTheWayFailsTheReplay() throws IOException {
        CoreOutlet outlet = outlet(false, 0.5);
        outlet.begin(NOW_S - 3_000, NOW_S);
        assertThat(outlet.takes(NOW_S - 3_000)).isTrue();
        nowS += 1_400;

        assertThat(outlet.takes(NOW_S - 2_300)).isFalse();
        assertThatThrownBy(outlet::reportLosses).hasMessageContaining("1 messages were left out");
    }

    @Test
    void aLongShiftedRangeWaitsForTheClock() throws IOException {
        CoreOutlet outlet = outlet(true, Double.POSITIVE_INFINITY);
        outlet.begin(0, 10_000);

        assertThat(outlet.takes(0)).isTrue();
        assertThat(outlet.nanosUntilItTakes(3_000)).isZero();
        assertThat(outlet.nanosUntilItTakes(3_002)).isEqualTo(2_000_000_000L);
        assertThat(said).last().asString().contains("slows to real time");
    }

    @Test
    void anAircraftWaitsForItsEarlierPositionsOnlyWhenItsStationChanges() {
        Handovers handovers = new Handovers();
        ObjectId glider = new ObjectId.Aircraft(2, 1);
        ObjectId.Station one = new ObjectId.Station("A");
        ObjectId.Station other = new ObjectId.Station("B");

        assertThat(handovers.nanosToWait(glider, one, 0, 0)).isZero();
        assertThat(handovers.nanosToWait(glider, one, 100, 1)).isZero();
        assertThat(handovers.nanosToWait(glider, other, 101, 1)).isEqualTo(30_000_000);
        assertThat(handovers.nanosToWait(glider, one, 111, 30_000_002)).isZero();
        assertThat(handovers.nanosToWait(glider, one, 112, 30_000_002)).isEqualTo(30_000_000);
    }
}
