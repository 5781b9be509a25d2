package org.glidernet.core.ingest.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.glidernet.core.ingest.tcp.Wire.DENIED;
import static org.glidernet.core.ingest.tcp.Wire.FIX;
import static org.glidernet.core.ingest.tcp.Wire.FULL;
import static org.glidernet.core.ingest.tcp.Wire.GRANTED;
import static org.glidernet.core.ingest.tcp.Wire.KEEP_ALIVE;
import static org.glidernet.core.ingest.tcp.Wire.NOON;
import static org.glidernet.core.ingest.tcp.Wire.login;
import static org.glidernet.core.ingest.tcp.Wire.pass;
import static org.glidernet.core.ingest.tcp.Wire.receive;
import static org.glidernet.core.ingest.tcp.Wire.sent;

import io.netty.channel.embedded.EmbeddedChannel;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.kafka.RecordingSink;
import org.glidernet.core.runtime.kafka.TextHeaders;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TcpConnectionTest {
    private final Wire wire =
            new Wire(Map.of("tcp.max-connections", "2", "tcp.allow", "EP*, LIDH", "tcp.deny", "EPX*"));
    private final RecordingSink sink = wire.sink;
    private final Logins logins = wire.port.logins();

    @Test
    void theSpecsLoginIsAnsweredByteForByteHoweverItIsCut() {
        EmbeddedChannel link = wire.connect();
        for (byte b : HexFormat.of().parseHex("000e85000001a10182026445504b4180")) {
            receive(link, new byte[] {b});
        }

        assertThat(sent(link)).containsExactly(GRANTED);
        assertThat(link.isOpen()).isTrue();
    }

    static Stream<byte[]> anyOtherFirstMessageIsDeniedAndCostsTheLink() {
        return Stream.of(
                login(new ObjectId.Station("EPXX")),
                login(new ObjectId.Station("OTHER")),
                login(new ObjectId.Core("EPKA")),
                login(FIX.source()),
                MessageCodec.frame(FIX),
                new byte[] {0, 1, (byte) 0xff});
    }

    @ParameterizedTest
    @MethodSource
    void anyOtherFirstMessageIsDeniedAndCostsTheLink(byte[] first) {
        EmbeddedChannel link = wire.connect();
        receive(link, first, login(new ObjectId.Station("EPKA")), MessageCodec.frame(FIX));

        assertThat(sent(link)).containsExactly(DENIED);
        assertThat(link.isOpen()).isFalse();
        assertThat(sink.records).isEmpty();
    }

    @Test
    void aFullServerTakesOnlyALoginThatReplacesAnother() {
        EmbeddedChannel first = wire.station("EPKA");
        wire.station("LIDH");
        EmbeddedChannel late = wire.connect();
        receive(late, login(new ObjectId.Station("EPKP")));
        EmbeddedChannel second = wire.station("EPKA");
        receive(first, MessageCodec.frame(FIX));
        pass(first, 2);

        assertThat(sent(late)).containsExactly(FULL);
        assertThat(List.of(late.isOpen(), first.isOpen(), second.isOpen())).containsExactly(false, false, true);
        assertThat(sink.records).as("what the replaced link had sent").hasSize(1);
        assertThat(logins.stationCount()).isEqualTo(2);
    }

    @Test
    void aClosedLinkFreesItsPlace() {
        wire.station("EPKA").close();

        assertThat(logins.stationCount()).isZero();
    }

    @Test
    void aLinkHasTenSecondsToLogIn() {
        EmbeddedChannel link = wire.connect();
        pass(link, 9);
        receive(link, MessageCodec.frame(Message.KEEP_ALIVE));
        assertThat(link.isOpen()).isTrue();

        pass(link, 1);
        assertThat(link.isOpen()).isFalse();
    }

    @Test
    void aKeepAliveGoesOutEveryTwentySeconds() {
        EmbeddedChannel link = wire.station("EPKA");
        pass(link, 19);
        assertThat(sent(link)).isEmpty();

        pass(link, 41);
        assertThat(sent(link)).containsExactly(KEEP_ALIVE, KEEP_ALIVE, KEEP_ALIVE);
    }

    @Test
    void tenMinutesWithNoValidMessageCloseTheLink() {
        EmbeddedChannel link = wire.station("EPKA");
        pass(link, 599);
        receive(link, MessageCodec.frame(Message.KEEP_ALIVE));
        pass(link, 599);
        receive(link, new byte[] {0, 1, (byte) 0xff});
        assertThat(link.isOpen()).isTrue();

        pass(link, 2);
        assertThat(link.isOpen()).isFalse();
    }

    @Test
    void aBadFrameGoesUnderItsSendersKeyAndCostsNoOtherMessage() {
        EmbeddedChannel link = wire.station("EPKA");
        receive(
                link,
                MessageCodec.frame(FIX),
                new byte[] {0, 2, 1, 2},
                new byte[] {0, 0},
                MessageCodec.frame(Message.KEEP_ALIVE),
                MessageCodec.frame(FIX));

        assertThat(sink.records)
                .extracting(ProducerRecord::key, ProducerRecord::value)
                .containsExactly(
                        tuple("flarm:DD0001", MessageCodec.encode(FIX)),
                        tuple("station:EPKA", new byte[] {1, 2}),
                        tuple("station:EPKA", new byte[0]),
                        tuple("flarm:DD0001", MessageCodec.encode(FIX)));
        assertThat(sink.records.get(0).timestamp()).isEqualTo(NOON.toEpochMilli());
        assertThat(sink.records.get(0).headers())
                .containsExactly(
                        TextHeaders.of("ogn.sender", "station:EPKA"),
                        TextHeaders.of("ogn.transport", "tcp"),
                        TextHeaders.of("ogn.core", "Core1"));
    }

    @Test
    void whileKafkaIsSlowALinkIsNotReadButStaysAlive() {
        EmbeddedChannel link = wire.station("EPKA");
        sink.full = true;
        receive(link, MessageCodec.frame(FIX), MessageCodec.frame(FIX));
        pass(link, 1_200);

        assertThat(link.config().isAutoRead()).isFalse();
        assertThat(sink.records).hasSize(2);
        assertThat(sent(link)).hasSize(60).containsOnly(KEEP_ALIVE);
        assertThat(sink.waiting).hasSize(1);

        sink.waiting.get(0).run();
        link.runPendingTasks();
        assertThat(link.config().isAutoRead()).isTrue();
    }
}
