package org.glidernet.core.cli.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BenchCommandTest {
    @ParameterizedTest
    @ValueSource(strings = {"lost", "repeated"})
    void oneFixThatDidNotComeExactlyOnceFailsTheRun(String fault) {
        ObjectNode results = JsonNodeFactory.instance.objectNode();
        results.putObject("first").put("lost", 0).put("repeated", 0);
        results.putObject("aprsc-200").put(fault, 1);
        ObjectNode second = results.putObject("second").put("lost", 0).put("repeated", 0);
        assertThatNoException().isThrownBy(() -> BenchCommand.requireExactlyOnce(results));

        second.put(fault, 1);

        assertThatThrownBy(() -> BenchCommand.requireExactlyOnce(results))
                .hasMessage("not every position arrived exactly once")
                .isInstanceOfSatisfying(
                        CommandException.class, e -> assertThat(e.exitCode()).isEqualTo(1));
    }
}
