package org.glidernet.core.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.glidernet.core.runtime.config.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicTuningTest {
    @Test
    void publishedTopicsGetTwoPartitionsUnderBrokersAndOneUnderStandalone() {
        Settings defaults = Settings.of(Map.of());

        assertThat(TopicTuning.ofBrokers(defaults)).isEqualTo(Map.of("topics.output-partitions", "2"));
        assertThat(TopicTuning.ofStandalone(defaults, false)).isEqualTo(Map.of("topics.output-partitions", "1"));
    }

    @ParameterizedTest
    @CsvSource({"topics.partitions, 12", "embedded.kafka.sync, false"})
    void nothingIsTunedIfTheUserHasChosenOrKafkaDoesNotSync(String key, String value) {
        Settings own = Settings.of(Map.of(key, value));

        assertThat(TopicTuning.ofBrokers(own)).isEmpty();
        assertThat(TopicTuning.ofStandalone(own, true)).isEmpty();
    }
}
