package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessorsTest {
    @Test
    void aRebuildHasAnApplicationIdOfItsOwn() {
        Settings rebuild = Settings.of(Map.of("processors.application-id", "again", "processors.output-prefix", "new"));

        assertThat(Processors.applicationId(Settings.of(Map.of()))).isEqualTo("ogn-processors");
        assertThat(Processors.applicationId(rebuild)).isEqualTo("again");
    }

    @ParameterizedTest
    @ValueSource(strings = {"processors.application-id", "processors.output-prefix"})
    void oneSettingOfARebuildWithoutTheOtherIsRefused(String key) {
        assertThatThrownBy(() -> Processors.applicationId(Settings.of(Map.of(key, "again"))))
                .hasMessageStartingWith("to rebuild history, change both")
                .isInstanceOfSatisfying(
                        CommandException.class, e -> assertThat(e.exitCode()).isEqualTo(2));
    }

    @Test
    void aTransactionThatKafkaHasGivenUpDoesNotEndTheProcessButARefusalDoes() {
        assertThat(List.of(
                        new InvalidTxnStateException("late"),
                        new InvalidProducerEpochException("late"),
                        new TransactionAbortableException("late")))
                .allMatch(cause -> Processors.isCuredByANewThread(new KafkaException(cause)));
        assertThat(Processors.isCuredByANewThread(new KafkaException(new AuthorizationException("no"))))
                .isFalse();
    }
}
