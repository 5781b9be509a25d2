package org.glidernet.core.domain.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.schemas.avro.Station;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HealthTokensTest {
    private static String known(Station row) {
        return HealthTokens.FIELDS.stream()
                .filter(field -> row.get(field.pos()) != null)
                .map(field -> field.name() + "=" + row.get(field.pos()))
                .collect(Collectors.joining(" "));
    }

    private static Station saying(String comment) {
        Station row = new Station();
        row.setComment(comment);
        HealthTokens.fill(row);
        return row;
    }

    @Test
    void aFullStatusGivesEveryField() {
        Station row = saying(
                "v0.3.2.arm64 CPU:1.4 RAM:301.5/950.0MB NTP:0.7ms/-3.0ppm 5.120V 0.410A +51.3C EGM96:+49m 2/3Acfts[1h] RF:+41-1.6ppm/+4.25dB/+9.1dB@10km[800]/+12.0dB@10km[2/4]");

        assertThat(known(row))
                .isEqualTo(
                        "version=0.3.2 platform=arm64 cpu_load=1.4 memory_free_mb=301.5 memory_total_mb=950.0 temperature_c=51.3 clock_offset_ms=0.7 noise_db=4.25 frequency_correction_ppm=41.0 frequency_error_ppm=-1.6 voltage_v=5.12");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            v0.2.1 RF:+0.55dB | version=0.2.1 noise_db=0.55
            v0.2.8.RPI-GPU -4.5C | version=0.2.8 platform=RPI-GPU temperature_c=-4.5
            RF:-7-0.0ppm/-0.2dB | noise_db=-0.2 frequency_correction_ppm=-7.0 frequency_error_ppm=0.0
            RF:+12+0.5ppm | frequency_correction_ppm=12.0 frequency_error_ppm=0.5
            vMB140-ESP32-OGNbase 3.9V 8sat | version=MB140 platform=ESP32-OGNbase voltage_v=3.9
            NTP:16000.0ms/+0.0ppm 0.000V 0.000A | clock_offset_ms=16000.0
            +48.0C and outside +3.0C | temperature_c=48.0
            via runway 27C, very good 5dB 12V 27C v2 | ''
            CPU:nan RAM:1/MB NTP:1e9ms +1234567890C CPU:-1 | ''
            """)
    void olderAndOtherReceiversAreReadAndFreeTextIsNot(String comment, String expected) {
        assertThat(known(saying(comment))).isEqualTo(expected);
    }

    @Test
    void aWordThatALaterOptOutRemovesLeavesNoField() {
        Station row = saying("v1.0.FLRC1D2E3 +40.0C");
        new PrivacyRules(address -> address == 0xC1D2E3 ? Visibility.HIDDEN : null, Visibility.PUBLIC, null)
                .removeHiddenOthers(row);

        assertThat(known(row)).isEqualTo("temperature_c=40.0");
    }
}
