package org.glidernet.core.ingest.aprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.micrometer.core.instrument.Counter;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RecordingSink;
import org.glidernet.core.runtime.kafka.TextHeaders;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Topics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpstreamLinkTest {
    private static final String FIX = "FLRDD0001>X,qAS,RX1:/120000h4730.00N/00815.00E' Köln";

    private final RecordingSink sink = new RecordingSink();
    private final Counter unsupported = new Meters().aprsUnsupported();
    private final EmbeddedChannel channel = new EmbeddedChannel();
    private final UpstreamLink link = new UpstreamLink(
            new UpstreamLink.Shared(
                    AprsIngest.loginLine(Settings.of(Map.of("aprs.login", "ME", "aprs.filter", "r/47/8/100"))),
                    new AprsRecords(
                            new ObjectId.Core("Core1"),
                            sink,
                            unsupported,
                            Clock.fixed(Instant.parse("2026-06-01T12:00:00Z"), ZoneOffset.UTC)),
                    "CORE1"),
            () -> {});

    @BeforeEach
    void connect() {
        channel.freezeTime();
        link.attach(channel);
        channel.pipeline().fireChannelActive();
    }

    @Test
    void itLogsInReadOnlyKeepsAliveAndLeavesASilentServer() {
        assertThat(channel.<ByteBuf>readOutbound().toString(UTF_8))
                .matches("user ME pass -1 vers ogn-core \\S+ filter r/47/8/100\r\n");
        receive("# aprsc\r\n");
        tick(3);
        assertThat(channel.<ByteBuf>readOutbound().toString(UTF_8)).startsWith("#");
        assertThat(channel.isOpen()).isTrue();

        tick(1);
        assertThat(channel.isOpen()).isFalse();
        assertThat(link.ending()).isEqualTo("the server was silent for 1m");
    }

    @Test
    void eachBadLineCostsOnlyItself() {
        receive(FIX + "\r\nFLRDD0001>X,qAS,RX1:/25\r\n" + "x".repeat(5_000));
        receive("x\r\nRX1>X,qAC,S:;OBJECT\n" + FIX + "\r\n" + FIX);
        channel.close();

        assertThat(sink.records)
                .map(record -> AprsRecords.lineIn(record.headers()))
                .filteredOn(Objects::nonNull)
                .map(line -> line.line().text())
                .containsExactly(FIX, "FLRDD0001>X,qAS,RX1:/25", "RX1>X,qAC,S:;OBJECT", FIX);
        assertThat(sink.records)
                .filteredOn(record -> !AprsRecords.isOnlyALine(record.value(), record.headers()))
                .extracting(ProducerRecord::key, record -> TextHeaders.read(record.headers(), Topics.DETAIL_HEADER))
                .containsExactly(
                        tuple("flarm:DD0001", null),
                        tuple("station:RX1", "time is \"25\", expected HHMMSSh or DDHHMMz"),
                        tuple("core:Core1", "line is longer than 2048 bytes"),
                        tuple("flarm:DD0001", null));
        assertThat(((Timed) MessageCodec.decode(sink.records.get(0).value()).body()).comment())
                .isEqualTo("Köln");
        assertThat(unsupported.count()).isEqualTo(1);
    }

    @Test
    void aBrokenLineIsNeverBlamedOnAStationThatIsNamedAsAnAircraft() {
        receive("FLRDD0001>X,TCPIP*,qAC,S:/25\nFLRDD0002>X,qAS,OGNDD0001:/25\n");

        assertThat(sink.records)
                .map(record -> TextHeaders.read(record.headers(), Topics.SENDER_HEADER))
                .containsOnly("core:Core1");
    }

    @Test
    void aServerThatWeHoldBackIsNotTakenForSilent() {
        sink.full = true;
        receive(FIX + "\n");
        tick(10);

        assertThat(channel.config().isAutoRead()).isFalse();
        assertThat(channel.isOpen()).isTrue();
    }

    private void receive(String text) {
        channel.writeInbound(Unpooled.copiedBuffer(text, ISO_8859_1));
    }

    private void tick(int times) {
        for (int i = 0; i < times; i++) {
            channel.advanceTimeBy(UpstreamLink.TICK.toSeconds(), TimeUnit.SECONDS);
            channel.runPendingTasks();
        }
    }

    @Test
    void onlyAVerifiedLinkTakesUploadsAndOurOwnStationsAreNotTakenBack() {
        receive("# logresp ME unverified, server UP\n");
        assertThat(link.verifiedChannel()).isNull();
        receive("# logresp ME verified, server UP\n");
        assertThat(link.verifiedChannel()).isSameAs(channel);

        receive("LongM1abc>OGNSDR,TCPIP*,qAC,CORE1:>120000h v1\n");
        channel.close();

        assertThat(sink.records).isEmpty();
        assertThat(link.verifiedChannel()).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "n0call-1", "NOCALL"})
    void aPasscodeNeedsALoginOfOnesOwn(String login) {
        assertThatThrownBy(
                        () -> AprsIngest.checkLogin(Settings.of(Map.of("aprs.login", login, "aprs.passcode", "13023"))))
                .hasMessageContaining("aprs.passcode needs an aprs.login of your own");
    }
}
