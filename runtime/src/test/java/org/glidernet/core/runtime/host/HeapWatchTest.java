package org.glidernet.core.runtime.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.telemetry.Meters;
import org.junit.jupiter.api.Test;

class HeapWatchTest {
    private final Meters meters = new Meters();
    private final AtomicInteger collections = new AtomicInteger();
    private final HeapWatch watch = new HeapWatch(meters.notices(), collections::incrementAndGet);

    private void live(int fromS, int toS, double share, int collectingMsASecond) {
        IntStream.range(fromS, toS)
                .forEach(second -> watch.check(
                        new HeapWatch.Reading(second * 1_000L, share, (long) second * collectingMsASecond)));
    }

    @Test
    void theRoomThatTheLauncherAddsForGarbageIsNoCapacity() {
        Settings defaults = Settings.of(Map.of());
        int aircraft = HeapWatch.capacity(defaults, true).aircraft();

        System.setProperty("ogn.garbage-mb", "64");
        try {
            assertThat(HeapWatch.capacity(defaults, true).aircraft()).isEqualTo(aircraft - 6_000);
        } finally {
            System.clearProperty("ogn.garbage-mb");
        }
    }

    @Test
    void aBusyCollectorWithRoomToSpareIsNoFault() {
        live(0, 60, 0.8, 900);

        assertThat(watch.isTight()).isFalse();
        assertThat(meters.notices().standing()).isEmpty();
    }

    @Test
    void aNearlyFullHeapIsNoticedAndLookedAtAgain() {
        live(0, 301, 0.9, 100);

        assertThat(watch.isTight()).isTrue();
        assertThat(meters.notices().standing()).singleElement().asString().contains("-Xmx");
        assertThat(collections).hasValue(1);
        live(301, 302, 0.5, 100);
        assertThat(watch.isTight()).isFalse();
    }

    @Test
    void aProcessThatOnlyCollectsGarbageEndsAndSaysWhy() {
        live(0, 20, 0.99, 900);

        assertThatThrownBy(() -> live(20, 21, 0.99, 900))
                .isInstanceOf(CommandException.class)
                .hasMessageContainingAll("is full", "-Xmx");
    }

    @Test
    void theRealHeapCanBeRead() {
        System.gc();

        assertThat(HeapWatch.read().live()).isStrictlyBetween(0.0, 1.0);
    }
}
