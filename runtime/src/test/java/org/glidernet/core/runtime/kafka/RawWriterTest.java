package org.glidernet.core.runtime.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.Topics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RawWriterTest {
    private static final IngestPace PACE = IngestPace.of(Settings.of(Map.of()), () -> false);

    private final MockProducer<String, byte[]> kafka =
            new MockProducer<>(false, null, new StringSerializer(), new ByteArraySerializer());
    private final Counter written = new Meters().messagesIn("test");
    private final StopSignal process = new StopSignal();
    private final RawWriter writer = new RawWriter(kafka, PACE, written, process, 4_000, Duration.ofSeconds(1));

    @AfterEach
    void close() {
        writer.close();
    }

    @Test
    void itIsFullUntilKafkaHasTakenHalf() {
        AtomicInteger resumed = new AtomicInteger();
        IntStream.range(0, 4).forEach(i -> writer.write(record(i)));
        writer.whenRoom(resumed::incrementAndGet);
        await().until(() -> kafka.history().size() == 4);
        assertThat(writer.isFull()).isTrue();

        kafka.completeNext();
        assertThat(resumed).hasValue(0);
        kafka.completeNext();
        assertThat(resumed).hasValue(1);
        kafka.flush();

        assertThat(resumed).hasValue(1);
        assertThat(written.count()).isEqualTo(4);
        assertThat(kafka.history()).extracting(ProducerRecord::key).containsExactly("0", "1", "2", "3");
    }

    @Test
    void anIngestPausesAt16MegabytesAndOverflowsAt64() {
        ProducerRecord<String, byte[]> megabyte = new ProducerRecord<>(Topics.RAW, "k", new byte[1 << 20]);

        try (RawWriter real =
                new RawWriter(kafka, PACE, written, process, RawWriter.CAPACITY_BYTES, Duration.ofSeconds(1))) {
            for (int held = 1; held <= 64; held++) {
                real.write(megabyte);
                assertThat(real.isFull()).as("full at %d MB", held).isEqualTo(held >= 16);
                assertThat(real.isOverflowing())
                        .as("overflowing at %d MB", held)
                        .isEqualTo(held == 64);
            }
            await().until(() -> kafka.history().size() == 64);
            kafka.flush();
        }
    }

    @Test
    void aRefusedRecordIsKeptAndNotConfirmed() {
        AtomicInteger stored = new AtomicInteger();
        writer.write(record(0), stored::incrementAndGet);
        await().until(() -> kafka.errorNext(new TopicAuthorizationException("not allowed")));
        assertThat(stored).hasValue(0);
        assertThat(writer.waitingFor()).contains("not allowed");

        await().until(kafka::completeNext);
        assertThat(stored).hasValue(1);
        assertThat(writer.waitingFor()).isNull();
    }

    @Test
    void itIsNotReadyWhileKafkaIsFarBehindOrSilent() {
        IntStream.range(0, 16).forEach(i -> writer.write(record(i)));
        assertThat(writer.isOverflowing()).isTrue();
        assertThat(writer.waitingFor()).startsWith("Kafka to accept records");

        await().until(kafka::completeNext);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> String.valueOf(writer.waitingFor()).contains("none for over 5s"));

        kafka.flush();
        assertThat(writer.waitingFor()).isNull();
    }

    @Test
    void aStopThatKafkaDoesNotWaitOutSaysHowManyAreLost() {
        IntStream.range(0, 3).forEach(i -> writer.write(record(i)));
        await().until(() -> kafka.history().size() == 3);
        kafka.completeNext();
        writer.close();

        assertThatThrownBy(process::throwIfFailed).hasMessageStartingWith("2 messages are lost");
    }

    private static ProducerRecord<String, byte[]> record(int key) {
        return new ProducerRecord<>(Topics.RAW, Integer.toString(key), new byte[700]);
    }
}
