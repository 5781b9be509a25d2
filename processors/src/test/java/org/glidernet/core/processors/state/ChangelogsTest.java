package org.glidernet.core.processors.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.TopicSetup;
import org.glidernet.core.schemas.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangelogsTest {
    private static final long DAY_MS = Duration.ofHours(24).toMillis();

    @ParameterizedTest
    @CsvSource({"PT24H, 30m, PT24H", "PT3H, 30m, PT3H", "PT1H, 30m, PT2H30M", "PT24H, 24h, PT26H"})
    void theyExpireWithTheRawTopicButNotBeforeASilentObjectIsForgotten(Duration raw, String timeout, Duration kept) {
        assertThat(config(raw.toMillis(), Map.of("events.timeout", timeout)))
                .contains(
                        entry("cleanup.policy", "compact,delete"),
                        entry("retention.ms", Long.toString(kept.toMillis())));
    }

    @Test
    void theyAreKeptForEverWhereTheRawTopicIs() {
        assertThat(config(-1, Map.of())).containsEntry("retention.ms", "-1");
    }

    @Test
    void aSegmentClosesAfterTenMinutesOrFiftyMegabytes() {
        assertThat(config(DAY_MS, Map.of()))
                .contains(entry("segment.ms", "600000"), entry("segment.bytes", "52428800"));
    }

    @Test
    void bothLimitsOfASegmentCanBeSet() {
        assertThat(config(DAY_MS, Map.of("topics.segment-time", "4h", "topics.changelog-segment-mb", "1024")))
                .contains(entry("segment.ms", "14400000"), entry("segment.bytes", "1073741824"));
    }

    private static Map<String, String> config(long rawRetentionMs, Map<String, String> settings) {
        TopicSetup.Found raw = new TopicSetup.Found(Topics.RAW, 6, 1, rawRetentionMs, 1 << 20, List.of());
        return new Changelogs(Settings.of(settings), raw).config();
    }
}
