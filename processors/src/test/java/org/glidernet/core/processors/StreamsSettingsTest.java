package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.glidernet.core.runtime.config.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamsSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "kafka.transaction.timeout.ms, 2000, 500",
        "kafka.producer.transaction.timeout.ms, 4000, 1000",
        "kafka.transaction.timeout.ms, 60000, 6000"
    })
    void commitsComeWellWithinTheOperatorsTimeout(String key, String timeoutMs, long intervalMs) {
        assertThat(StreamsSettings.longestCommitIntervalMs(Settings.of(Map.of(key, timeoutMs))))
                .isEqualTo(intervalMs);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1048588, 384000",
        "2, 1048588, 192000",
        "48, 1048588, 128000",
        "1, 400000, 300000",
        "1, 131072, 128000"
    })
    void batchesGrowWithFewerPartitionsAsFarAsTheTopicsAllow(int partitions, int topicLimit, int batchBytes) {
        assertThat(StreamsSettings.batchBytes(partitions, topicLimit)).isEqualTo(batchBytes);
    }
}
