package org.glidernet.core.tools.history.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    @ParameterizedTest
    @CsvSource({"1,19000", "10,1000", "0.5,39000", "max,-1000"})
    void aSecondAfterTheStartTheMessageOfSecondTwentyIsDueIn(String speed, long millis) {
        Pace pace = new Pace(Replay.parseSpeed(speed));

        assertThat(pace.nanosUntil(1_000, 77)).isZero();
        assertThat(pace.nanosUntil(1_020, 1_000_000_077)).isEqualTo(millis * 1_000_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "NaN", "fast", ""})
    void aWrongSpeedIsRefused(String speed) {
        assertThatThrownBy(() -> Replay.parseSpeed(speed)).hasMessageContaining("or max");
    }

    @ParameterizedTest
    @ValueSource(strings = {"glidernet", "glidernet/x", "glidernet::x", "events", "flights", "ingest/EPKA"})
    void theLiveTopicsAreRefused(String topic) {
        assertThatThrownBy(() -> Replay.parseTopic(topic)).hasMessageContaining("live topic");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "#", "a/+", "$share/a/glidernet"})
    void aFilterIsNoTopic(String topic) {
        assertThatThrownBy(() -> Replay.parseTopic(topic)).hasMessageContaining("not a topic");
    }
}
