package org.glidernet.core.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicSpecTest {
    private static final TopicSpec RAW = TopicSpec.ALL.get(0);

    @Test
    void aTopicOfOursFitsWithAnyPartitionCountUnlessOneIsSet() {
        assertThat(RAW.misfits(12, config(Map.of()), null)).isEmpty();
        assertThat(RAW.misfits(12, config(Map.of()), 6))
                .containsExactly("ogn.raw has 12 partitions, but topics.partitions is 6");
    }

    @ParameterizedTest
    @CsvSource({"cleanup.policy, compact", "message.timestamp.type, LogAppendTime", "max.message.bytes, 60000"})
    void aSettingThatWouldLoseOrMisdateRecordsIsNamed(String key, String value) {
        assertThat(RAW.misfits(6, config(Map.of(key, value)), null))
                .singleElement()
                .asString()
                .startsWith("ogn.raw has " + key + "=" + value);
    }

    private static Function<String, String> config(Map<String, String> changes) {
        Map<String, String> config =
                new HashMap<>(RAW.toNewTopic(Settings.of(Map.of()), 1).configs());
        config.put("max.message.bytes", "1048588");
        config.putAll(changes);
        return config::get;
    }
}
