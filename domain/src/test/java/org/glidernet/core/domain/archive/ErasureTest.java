package org.glidernet.core.domain.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.glidernet.core.domain.devices.DeviceList;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErasureTest {
    private static final List<Pseudonyms> KEYS = List.of(new Pseudonyms(new byte[] {1}));

    private static Position fix(String comment) {
        return Position.newBuilder()
                .setObjectId("flarm:DD0001")
                .setTime(Instant.EPOCH)
                .setReceivedAt(Instant.EPOCH)
                .setLatitude(47.5)
                .setLongitude(8.25)
                .setComment(comment)
                .build();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#DEVICE_TYPE,DEVICE_ID,AIRCRAFT_MODEL,REGISTRATION,CN,TRACKED,IDENTIFIED\r\n'F','DD0002','LS-4','HB-2','N','Y','Y'\r\n'F','DD0001','LS-4','HB-1','N','Y','Y'\r\n",
                "{\"devices\":[{\"device_type\":\"F\",\"device_id\":\"DD0001\",\"aircraft_model\":\"LS-4\",\"registration\":\"HB-1\",\"cn\":\"N\",\"tracked\":\"Y\",\"identified\":\"Y\"}]}"
            })
    void aListThatIsCutOffAnywhereErasesNothing(String download) {
        int accepted = 0;
        for (int length = 0; length <= download.length(); length++) {
            Map<Integer, Visibility> choices = new HashMap<>();
            try {
                DeviceList.parse(download.substring(0, length))
                        .listings()
                        .forEach((address, listing) -> choices.put(address, listing.visibility()));
                accepted++;
            } catch (IOException refused) {
                continue;
            }
            assertThat(new Erasure(choices, KEYS).apply(fix("id06DD0001")))
                    .as("cut to %d", length)
                    .isEqualTo(fix("id06DD0001"));
        }
        assertThat(accepted).isPositive();
    }

    @Test
    void aNoTrackFlagErasesNothing() {
        Erasure erasure = new Erasure(Map.of(0xDD0002, Visibility.HIDDEN), KEYS);

        assertThat(erasure.apply(fix("id46DD0001"))).isEqualTo(fix("id46DD0001"));
    }
}
