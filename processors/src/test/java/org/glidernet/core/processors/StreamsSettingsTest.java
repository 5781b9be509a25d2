package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.glidernet.core.runtime.config.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamsSettingsTest {
    /** The settings have their own copy of these rules, since their module does not depend on Kafka Streams. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "num.stream.threads",
                "num.standby.replicas",
                "commit.interval.ms",
                "statestore.cache.max.bytes",
                "poll.ms",
                "acceptable.recovery.lag",
                "max.warmup.replicas",
                "probing.rebalance.interval.ms",
                "task.timeout.ms"
            })
    void loadingRefusesJustTheValuesThatKafkaStreamsWould(String name) {
        for (String value : List.of("x", "1.5", "-1", "0", "1", "59999", "60000", "3000000000")) {
            Map<String, String> config = Map.of("application.id", "test", "bootstrap.servers", "unused:1", name, value);
            boolean valid = catchThrowable(() -> StreamsConfig.configDef().parse(config)) == null;
            boolean loaded = catchThrowable(() -> Settings.of(Map.of("kafka." + name, value))) == null;

            assertThat(loaded).as(value).isEqualTo(valid);
        }
    }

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
    @CsvSource({"20, 1048588, 384000", "100, 1048588, 160000", "700, 1048588, 64000", "20, 131072, 98304"})
    void batchesGrowWithFewerPartitionsAsFarAsTheTopicsAllow(int partitions, int topicLimit, int batchBytes) {
        assertThat(StreamsSettings.batchBytes(partitions, topicLimit)).isEqualTo(batchBytes);
    }
}
