package org.glidernet.core.system.performance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** That the benchmark works. How fast anything is, is not asked here. */
@Order(2)
class BenchIT {
    @Test
    void itCountsEveryFixThroughMosquittoAndToManyReaders() throws Exception {
        Lab.program("mosquitto");
        try (Lab lab = new Lab()) {
            Lab.Result result = lab.run(
                    Lab.PATIENCE.multipliedBy(3),
                    Lab.LAUNCHER,
                    "bench",
                    "--only",
                    "mosquitto-qos0,core-mosquitto-qos1,serve-aprs-50",
                    "--warm-up",
                    "1s",
                    "--duration",
                    "1s");

            assertThat(new ObjectMapper().readTree(result.succeeded()).get("scenarios"))
                    .hasSize(3)
                    .allSatisfy(figures -> {
                        assertThat(figures.get("fixes").asLong()).isPositive();
                        assertThat(List.of(
                                        figures.get("lost").asLong(),
                                        figures.get("repeated").asLong()))
                                .containsOnly(0L);
                    });
            assertThat(result.errors().lines()).hasSize(4);
        }
    }
}
