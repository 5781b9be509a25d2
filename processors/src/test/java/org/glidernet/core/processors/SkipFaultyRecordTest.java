package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.read.ListAppender;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.Serializer;
import org.glidernet.core.processors.task.HistoryEncoding;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** With the real topology, and a history that fails to be written for one aircraft. */
class SkipFaultyRecordTest {
    private static final Flight FAULTY = Flight.of(2, 0xC1D2E3);

    @Test
    void aRecordThatMakesAStageFailCostsOnlyItselfAndIsNotNamed() {
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger(SkipFaultyRecord.class)).addAppender(log);

        try (Driver pipeline = failingWith(new IllegalStateException("cannot write C1D2E3"))) {
            List.of(Flight.GLIDER, FAULTY, Flight.GLIDER.at(1)).forEach(pipeline::receive);

            assertThat(pipeline.positions()).map(Position::getObjectId).containsExactly("flarm:DD0001", "flarm:DD0001");
            assertThat(pipeline.meters.skipped(Topics.RAW).count()).isEqualTo(1);
        }
        assertThat(log.list)
                .singleElement()
                .satisfies(event -> assertThat(
                                event.getFormattedMessage() + ThrowableProxyUtil.asString(event.getThrowableProxy()))
                        .contains("IllegalStateException", "at org.glidernet")
                        .doesNotContain("C1D2E3"));
    }

    @Test
    void aFailureOfKafkaIsNotTheRecordsAndSkipsNothing() {
        try (Driver pipeline = failingWith(new KafkaException("the broker is away"))) {
            assertThatThrownBy(() -> pipeline.receive(FAULTY)).hasRootCauseMessage("the broker is away");
            assertThat(pipeline.meters.skipped(Topics.RAW).count()).isZero();
        }
    }

    private static Driver failingWith(RuntimeException fault) {
        HistoryEncoding real = HistoryEncoding.singleObject();
        Serializer<Position> failing = (topic, row) -> {
            if (row.getObjectId().equals(FAULTY.id().key())) {
                throw fault;
            }
            return real.positions().serialize(topic, row);
        };
        return new Driver(new HistoryEncoding(failing, real.stations(), real.flights()));
    }
}
