package org.glidernet.core.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.glidernet.core.runtime.config.AprsNames;
import org.glidernet.core.runtime.config.Settings;
import org.junit.jupiter.api.Test;

class ServiceKindTest {

    @Test
    void standaloneOpensTheAprsPortsOnlyOnRequest() {
        assertThat(ServiceKind.SERVE_APRS.isInStandalone(Settings.of(Map.of("serve.aprs.full-port", "10153"))))
                .isFalse();
        assertThat(ServiceKind.SERVE_APRS.isInStandalone(Settings.of(Map.of("standalone.with", "serve-aprs"))))
                .isTrue();
    }

    @Test
    void aBridgeWithAPasscodeAsksProcessorsForLines() {
        List<ServiceKind> bridge = List.of(ServiceKind.INGEST_APRS);

        assertThat(ServiceKind.inStatus(bridge, Settings.of(Map.of("aprs.upstream", "host:1"))))
                .doesNotContainAnyElementsOf(AprsNames.LINE_READERS);
        assertThat(ServiceKind.inStatus(bridge, Settings.of(Map.of("aprs.upstream", "host:1", "aprs.passcode", "1"))))
                .containsAnyElementsOf(AprsNames.LINE_READERS);
    }

    @Test
    void twoSettingsWithOnePortAreBothNamed() {
        assertThatThrownBy(() -> ServiceKind.checkPorts(
                        List.of(ServiceKind.SERVE_APRS), Settings.of(Map.of("serve.aprs.filter-port", "14581"))))
                .hasMessageContaining("serve.aprs.filter-port and serve.aprs.clean-port are both 14581");
    }
}
