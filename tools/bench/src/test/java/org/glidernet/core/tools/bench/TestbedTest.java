package org.glidernet.core.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TestbedTest {
    @Test
    void noPortIsGivenTwiceOrIsOneThatTheSystemHandsOut() throws IOException {
        List<Integer> ports = new ArrayList<>();
        for (int i = 0; i < 500; i++) {
            ports.add(Testbed.freePort());
        }

        assertThat(ports).doesNotHaveDuplicates().allMatch(port -> port < 32_768);
    }
}
