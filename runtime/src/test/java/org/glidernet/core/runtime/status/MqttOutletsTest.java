package org.glidernet.core.runtime.status;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.TextHeaders;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MqttOutletsTest {
    private static final ObjectId.Core OWN = new ObjectId.Core("Own");
    private static final Duration USUAL = Duration.ofHours(1);
    private long nowMs;

    @Test
    void theOwnSinkCountsOnlyWhileItMayBeRead() {
        assertThat(outletsOf("sink-mqtt").mayHaveReaders(() -> true)).isTrue();
        assertThat(outletsOf("sink-mqtt").mayHaveReaders(() -> false)).isFalse();
        assertThat(outletsOf("serve-mqtt").mayHaveReaders(() -> false)).isTrue();
        assertThat(outletsOf("serve-aprs").mayHaveReaders(() -> true)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sink-mqtt", "serve-mqtt"})
    void anotherProcessCountsUntilItIsDown(String service) {
        MqttOutlets outlets = outletsOf("ingest-tcp");
        outlets.add(status("Other", service), OWN, USUAL);

        nowMs = 29_999;
        assertThat(outlets.mayHaveReaders(() -> false)).isTrue();
        nowMs = 30_000;
        assertThat(outlets.mayHaveReaders(() -> false)).isFalse();
    }

    @Test
    void aPeerItsOwnStatusAndOtherServicesDoNotCount() {
        MqttOutlets outlets = outletsOf("sink-mqtt");
        ConsumerRecord<String, byte[]> ofAPeer = status("Far", "sink-mqtt");
        ofAPeer.headers().add(TextHeaders.of(Topics.SENDER_HEADER, ofAPeer.key()));

        outlets.add(ofAPeer, OWN, USUAL);
        outlets.add(status("Own", "sink-mqtt"), OWN, USUAL);
        outlets.add(status("Other", "serve-aprs"), OWN, USUAL);
        outlets.add(new ConsumerRecord<>(Topics.CORES, 0, 0, "core:Gone", null), OWN, USUAL);

        assertThat(outlets.mayHaveReaders(() -> false)).isFalse();
    }

    private MqttOutlets outletsOf(String service) {
        return new MqttOutlets(List.of(service), () -> Instant.ofEpochMilli(nowMs));
    }

    private static ConsumerRecord<String, byte[]> status(String name, String service) {
        ObjectId core = new ObjectId.Core(name);
        OwnStatus status =
                new OwnStatus(Settings.of(Map.of()), new Meters(), Clock.systemUTC(), () -> List.of(service), List::of);
        byte[] value = MessageCodec.encode(Message.from(core, status.now()));
        return new ConsumerRecord<>(
                Topics.CORES,
                0,
                0,
                0,
                TimestampType.CREATE_TIME,
                0,
                0,
                core.key(),
                value,
                new RecordHeaders(),
                Optional.empty());
    }
}
