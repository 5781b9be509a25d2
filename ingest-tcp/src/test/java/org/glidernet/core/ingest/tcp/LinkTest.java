package org.glidernet.core.ingest.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.Meters;
import org.glidernet.core.runtime.Origin;
import org.glidernet.core.runtime.RecordingSink;
import org.glidernet.core.runtime.Settings;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LinkTest {
    private static final String GRANTED = "0011" + "85000002a2018201" + "65436f726531" + "020180";
    private static final String FULL = GRANTED.replace("020180", "020080");
    private static final String DENIED = GRANTED.replace("020180", "020280");
    private static final String KEEP_ALIVE = "0006" + "85000000a080";
    private static final Instant NOON = Instant.parse("2026-06-01T12:00:00Z");
    private static final Message FIX = Message.from(
            new ObjectId.Aircraft(2, 0xDD0001),
            AircraftPosition.at(NOON.getEpochSecond(), Coordinates.ofDegrees(47, 8))
                    .build());

    private final RecordingSink sink = new RecordingSink();
    private final Logins logins = new Logins(
            Settings.of(Map.of("tcp.max-connections", "2", "tcp.allow", "EP*, LIDH", "tcp.deny", "EPX*")),
            new Meters(),
            new PeerAddresses(List.of()));

    @Test
    void theSpecsLoginIsAnsweredByteForByteHoweverItIsCut() {
        EmbeddedChannel link = connect();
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
        EmbeddedChannel link = connect();
        receive(link, first, login(new ObjectId.Station("EPKA")), MessageCodec.frame(FIX));

        assertThat(sent(link)).containsExactly(DENIED);
        assertThat(link.isOpen()).isFalse();
        assertThat(sink.records).isEmpty();
    }

    @Test
    void aFullServerTakesOnlyALoginThatReplacesAnother() {
        EmbeddedChannel first = station("EPKA");
        station("LIDH");
        EmbeddedChannel late = connect();
        receive(late, login(new ObjectId.Station("EPKP")));
        EmbeddedChannel second = station("EPKA");
        receive(first, MessageCodec.frame(FIX));
        pass(first, 2);

        assertThat(sent(late)).containsExactly(FULL);
        assertThat(List.of(late.isOpen(), first.isOpen(), second.isOpen())).containsExactly(false, false, true);
        assertThat(sink.records).as("what the replaced link had sent").hasSize(1);
        assertThat(logins.count()).isEqualTo(2);
    }

    @Test
    void aClosedLinkFreesItsPlace() {
        station("EPKA").close();

        assertThat(logins.count()).isZero();
    }

    @Test
    void aLinkHasTenSecondsToLogIn() {
        EmbeddedChannel link = connect();
        pass(link, 9);
        receive(link, MessageCodec.frame(Message.KEEP_ALIVE));
        assertThat(link.isOpen()).isTrue();

        pass(link, 1);
        assertThat(link.isOpen()).isFalse();
    }

    @Test
    void aKeepAliveGoesOutEveryTwentySeconds() {
        EmbeddedChannel link = station("EPKA");
        pass(link, 19);
        assertThat(sent(link)).isEmpty();

        pass(link, 41);
        assertThat(sent(link)).containsExactly(KEEP_ALIVE, KEEP_ALIVE, KEEP_ALIVE);
    }

    @Test
    void tenMinutesWithNoValidMessageCloseTheLink() {
        EmbeddedChannel link = station("EPKA");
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
        EmbeddedChannel link = station("EPKA");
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
                        Origin.header("ogn.sender", "station:EPKA"),
                        Origin.header("ogn.transport", "tcp"),
                        Origin.header("ogn.core", "Core1"));
    }

    @Test
    void whileKafkaIsSlowALinkIsNotReadButStaysAlive() {
        EmbeddedChannel link = station("EPKA");
        sink.full = true;
        receive(link, MessageCodec.frame(FIX), MessageCodec.frame(FIX));
        pass(link, 1_200);

        assertThat(link.config().isAutoRead()).isFalse();
        assertThat(sink.records).hasSize(2);
        assertThat(sent(link)).hasSize(60).containsOnly(KEEP_ALIVE);
        assertThat(sink.waiting).hasSize(1);

        sink.waiting.get(0).run();
        assertThat(link.config().isAutoRead()).isTrue();
    }

    private EmbeddedChannel connect() {
        EmbeddedChannel link = new EmbeddedChannel();
        link.freezeTime();
        Link.attach(
                link,
                new Link.Shared(
                        new ObjectId.Core("Core1"), logins, sink, LinkTimers.SPEC, Clock.fixed(NOON, ZoneOffset.UTC)));
        return link;
    }

    private EmbeddedChannel station(String name) {
        EmbeddedChannel link = connect();
        receive(link, login(new ObjectId.Station(name)));
        assertThat(sent(link)).containsExactly(GRANTED);
        return link;
    }

    private static byte[] login(ObjectId name) {
        return MessageCodec.frame(Message.local(new Body.LoginRequest(name)));
    }

    private static void receive(EmbeddedChannel link, byte[]... parts) {
        link.writeInbound(Unpooled.copiedBuffer(parts));
    }

    private static void pass(EmbeddedChannel link, int seconds) {
        for (int i = 0; i < seconds; i++) {
            link.advanceTimeBy(1, TimeUnit.SECONDS);
            link.runPendingTasks();
        }
    }

    private static List<String> sent(EmbeddedChannel link) {
        return Stream.generate(link::<ByteBuf>readOutbound)
                .takeWhile(Objects::nonNull)
                .map(ByteBufUtil::hexDump)
                .toList();
    }
}
