package org.glidernet.core.domain.capacity;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoomTest {
    private static final Duration KEPT = Duration.ofHours(2);
    private static final Sender BRIDGE = Sender.link("the bridge");

    private final Room room = new Room(1_600, KEPT);
    private long nowMs;
    private int next;

    private static Sender login(String name) {
        return Sender.login("station:" + name, null);
    }

    private Room.Verdict offer(Sender sender, String heardBy, boolean tight) {
        return room.admit("o" + next++, sender, heardBy, nowMs, tight);
    }

    /** How many of so many new objects get a place. */
    private long flood(int objects, IntFunction<Room.Verdict> offer) {
        return IntStream.range(0, objects)
                .filter(i -> offer.apply(i) == Room.Verdict.ADMITTED)
                .count();
    }

    @Test
    void aLoginAloneGetsTwoThirdsAndALinkEightNinthsWhateverStationsItNames() {
        assertThat(flood(2_000, i -> offer(login("A"), "X" + i, false))).isEqualTo(1_067);
        assertThat(offer(login("A"), null, false)).isEqualTo(Room.Verdict.OVER_SHARE);

        nowMs += KEPT.toMillis();

        assertThat(flood(2_000, i -> offer(BRIDGE, "X" + i, false))).isEqualTo(1_423);
        assertThat(offer(BRIDGE, "Other", false)).isEqualTo(Room.Verdict.FULL);
        assertThat(offer(login("A"), null, false)).isEqualTo(Room.Verdict.ADMITTED);
    }

    @Test
    void manyFloodsLeaveAQuarterToThoseWhoBringFew() {
        assertThat(flood(20_000, i -> offer(login("GW" + i % 36), null, false))).isEqualTo(1_200);

        assertThat(offer(login("GW1"), null, false)).isEqualTo(Room.Verdict.FULL);
        assertThat(flood(300, i -> offer(BRIDGE, "Honest" + i % 100, false))).isEqualTo(300);
    }

    @Test
    void aFaultyStationBehindALinkCostsTheOthersThereNothing() {
        assertThat(flood(2_000, i -> offer(BRIDGE, "Faulty", false))).isEqualTo(1_067);

        assertThat(offer(BRIDGE, "Honest", false)).isEqualTo(Room.Verdict.ADMITTED);
    }

    @Test
    void aFullRoomKeepsWhatItKnowsForAsLongAsThatIsHeard() {
        assertThat(flood(2_000, i -> offer(login("L" + i), null, false))).isEqualTo(1_600);
        nowMs += KEPT.toMillis() - 1;
        assertThat(offer(login("New"), null, false)).isEqualTo(Room.Verdict.FULL);
        assertThat(room.admit("o0", login("Other"), null, nowMs, true)).isEqualTo(Room.Verdict.ADMITTED);

        room.expire(nowMs + 1);

        assertThat(room.fullness()).isEqualTo(1.0 / 1_600);
    }

    @Test
    void restoredObjectsCountAgainstTheNextSenderThatReportsThem() {
        room.restore(IntStream.range(0, 800).boxed().collect(Collectors.toMap(i -> "o" + i, i -> 0L)));

        assertThat(flood(2_000, i -> offer(login("A"), null, false))).isEqualTo(1_067);
    }

    @Test
    void aTightHeapLeavesOnlyASmallReserve() {
        assertThat(flood(100, i -> offer(login("A"), null, true))).isEqualTo(7);
        assertThat(offer(login("B"), null, true)).isEqualTo(Room.Verdict.ADMITTED);
        assertThat(flood(1_000, i -> offer(BRIDGE, "X" + i, true))).isEqualTo(300);
    }

    @Test
    void aFaultyLoginLeavesRoomForAnotherOnItsHost() {
        assertThat(flood(2_000, i -> offer(Sender.login("Faulty", "club"), null, false)))
                .isEqualTo(1_067);

        assertThat(offer(Sender.login("Honest", "club"), null, false)).isEqualTo(Room.Verdict.ADMITTED);
    }

    @ParameterizedTest
    @CsvSource({
        "256, true, 12000, 2700",
        "512, true, 36000, 8000",
        "512, false, 72000, 16000",
        "2048, true, 180000, 40000",
        "64, true, 3600, 800"
    })
    void capacityFollowsFromTheHeap(long heapMb, boolean shared, int aircraft, int stations) {
        assertThat(Capacity.ofHeap(heapMb << 20, shared))
                .extracting(Capacity::aircraft, Capacity::stations)
                .containsExactly(aircraft, stations);
    }

    @Test
    void oneOrdinaryLoginCanBringTheWholeRealNetworkWithRoomToSpare() {
        Capacity part = Capacity.ofHeap(512 << 20, true).part(6);
        Map.of(part.aircraft(), 15_000 / 6, part.stations(), 2_600 / 6).forEach((capacity, real) -> {
            Room own = new Room(capacity, KEPT);
            assertThat(flood(capacity, i -> own.admit("o" + i, login("Gate"), null, 0, false)))
                    .isGreaterThan(real * 3L / 2);
        });
    }
}
