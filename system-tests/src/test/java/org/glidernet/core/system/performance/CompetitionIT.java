package org.glidernet.core.system.performance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.glidernet.core.runtime.tables.DelayTable;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.parallel.Isolated;

@EnabledIfSystemProperty(named = "ogn.long", matches = "true")
@Isolated
class CompetitionIT {
    private static final int AIRCRAFT = 1_000;
    private static final int SECONDS = 1_200;
    private static final String COMMENT = "+198fpm -0.8rot 7.0dB 0e +0.7kHz gps2x3 s6.09 h43";

    @Test
    void twentyMinutesOfAThousandAircraftAreHeldInA512MbHeap() throws Exception {
        try (Lab lab = new Lab()) {
            Core core = lab.spawn("standalone").ready();
            setDelays(core, 1_200);
            List<StationClient> stations = new ArrayList<>();
            for (int i = 0; i < 20; i++) {
                stations.add(lab.own(core.station("RX" + i)));
            }
            long start = Fixes.now() - SECONDS;
            for (int second = 0; second < SECONDS; second++) {
                long time = start + second;
                stations.get(second % stations.size())
                        .send(IntStream.range(0, AIRCRAFT)
                                .mapToObj(address -> Fixes.fix(address, time, COMMENT))
                                .toList());
            }
            Duration patience = Duration.ofMinutes(5);
            await().atMost(patience).until(() -> core.metric("ogn_messages_in_total") == AIRCRAFT * SECONDS);
            await().atMost(patience).during(Duration.ofSeconds(2)).until(() -> core.metric("ogn_lag_records") == 0);
            assertThat(core.metric("ogn_messages_published_total")).isZero();
            System.out.println(
                    "Heap in use with all held: " + (core.metric("jvm_memory_used_bytes{area=\"heap\"") >> 20) + " MB");

            setDelays(core, 0);
            await().atMost(patience)
                    .until(() -> core.metric("ogn_messages_out_total{topic=\"glidernet\"}") == AIRCRAFT * SECONDS);
        }
    }

    private static void setDelays(Core core, int seconds) {
        core.kafka()
                .write(IntStream.range(0, AIRCRAFT)
                        .mapToObj(address -> DelayTable.toRecord(address, seconds))
                        .toList());
    }
}
