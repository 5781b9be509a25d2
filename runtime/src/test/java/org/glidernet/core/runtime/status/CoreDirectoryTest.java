package org.glidernet.core.runtime.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.TextHeaders;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.CoreStatus;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoreDirectoryTest {
    private final Meters meters = new Meters();
    private final Settings settings =
            Settings.of(Map.of("peers", "Far@127.0.0.1:1,Mute@127.0.0.1:2", "status.interval", "5s"));
    private final CoreStatus status = status();
    private final CoreDirectory directory = new CoreDirectory(Settings.of(Map.of()));

    private CoreStatus status() {
        meters.messagesIn("tcp").increment(7);
        meters.messagesIn("mqtt").increment(1);
        meters.peerLink("Far", () -> true);
        return new OwnStatus(settings, meters, Clock.systemUTC(), () -> List.of("ingest-tcp"), List::of).now();
    }

    @Test
    void aStatusSurvivesTheWire() {
        Message message = Message.from(new ObjectId.Core("A"), status);

        assertThat(MessageCodec.decode(MessageCodec.encode(message))).isEqualTo(message);
        assertThat(status.counts()).isEqualTo(new CoreStatus.Counts(null, 8L, null, null, null, null, null));
    }

    @Test
    void aCoreIsDownAfterThreeOfItsOwnIntervalsAndAPeerUntilItIsHeard() {
        hear("A", false);
        hear("Far", true);

        assertThat(directory.entries(Instant.ofEpochMilli(14_999)))
                .extracting(
                        CoreDirectory.Entry::name,
                        CoreDirectory.Entry::peer,
                        CoreDirectory.Entry::up,
                        CoreDirectory.Entry::linked)
                .containsExactly(
                        tuple("A", false, true, false),
                        tuple("Far", true, true, true),
                        tuple("Mute", true, false, false));
        assertThat(directory.entries(Instant.ofEpochMilli(15_000)))
                .noneMatch(CoreDirectory.Entry::up)
                .noneMatch(CoreDirectory.Entry::linked);
    }

    @ParameterizedTest
    @CsvSource({"5000, 15000", ", 180000", "-4000000000000000000, 0", "9223372036854775807, 3458764513820540925"})
    void anyIntervalGivesATimeToBeDownAndTheUsualOneStandsInForNone(Long intervalMs, long downAtMs) {
        CoreStatus odd = new CoreStatus(
                null, null, null, List.of(), status.counts(), intervalMs, null, List.of(), List.of(), status.unknown());
        HeardStatus heard = new HeardStatus(new ObjectId.Core("Far"), true, false, 0, odd, Warnings.NONE);

        assertThat(heard.downAtMs(Duration.ofMinutes(1))).isEqualTo(downAtMs);
    }

    @Test
    void garbageIsNoCore() {
        assertThat(directory.add(new ConsumerRecord<>(Topics.CORES, 0, 0, "core:A", new byte[] {1})))
                .isFalse();
        assertThat(directory.entries(Instant.EPOCH)).isEmpty();
    }

    private void hear(String name, boolean peer) {
        ObjectId core = new ObjectId.Core(name);
        Headers headers =
                new RecordHeaders(peer ? List.of(TextHeaders.of(Topics.SENDER_HEADER, core.key())) : List.of());
        directory.add(new ConsumerRecord<>(
                Topics.CORES,
                0,
                0,
                0,
                org.apache.kafka.common.record.TimestampType.CREATE_TIME,
                0,
                0,
                core.key(),
                MessageCodec.encode(Message.from(core, status)),
                headers,
                Optional.empty()));
    }
}
