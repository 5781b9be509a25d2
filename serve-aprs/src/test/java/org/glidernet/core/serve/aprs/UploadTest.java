package org.glidernet.core.serve.aprs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class UploadTest {
    private static final String FIX = "FLRDD0001>OGFLR,qOR:/120000h4730.00N/00815.00E'";

    private final Wire wire = new Wire();

    @Test
    void aLineReachesEveryoneButItsSenderAndABadOneCostsOnlyItself() {
        Wire.Client sender = wire.uploader(Port.FULL, "Rx1");
        Wire.Client reader = wire.reader(Port.FULL, "App", "t/o");

        sender.send("A>X,NOGATE:>a", FIX + " \u00ff\0")
                .sendRaw("A>X:>cut sh")
                .channel
                .close();
        wire.pump();

        assertThat(reader.lines()).containsExactly(FIX.replace("qOR", "qAS,Rx1") + " \u00ff\0");
        assertThat(wire.drops()).containsExactly("station:Rx1 local-only");
        assertThat(sender.lines()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"FULL", "FILTER"})
    void aSenderDoesNotGetItsOwnLineBack(Port port) {
        Wire.Client sender = wire.uploader(port, "Rx1").send("#filter t/s");
        sender.lines();

        sender.send("A>X:>mine");
        wire.uploader(port, "Rx2").send("B>X:>other");
        wire.pump();

        assertThat(sender.lines()).containsExactly("B>X,qAS,Rx2:>other");
    }

    @Test
    void aWrongPasscodeIsReportedOnceAMinuteAndAReadersOwnPositionNever() {
        wire.connect(Port.FILTER).send("user Rx1 pass 1", FIX, FIX);
        wire.connect(Port.FILTER).send("user OGNDD0002 pass 1", FIX);
        wire.connect(Port.FILTER).send("user App pass 1 filter m/5", "App>X:!4730.00N/00815.00E-", "hello");

        assertThat(wire.drops()).containsExactly("station:Rx1 unverified", "core:Core1 unverified");
        assertThat(wire.sink.records).hasSize(2);
    }

    @Test
    void withUploadsOffEveryLoginOnlyReads() {
        Wire closed = new Wire("serve.aprs.uploads=false");

        assertThat(closed.connect(Port.FULL).send(Wire.login("Rx1"), FIX).lines())
                .endsWith("# logresp Rx1 unverified, server CORE1");
        assertThat(closed.sink.records).isEmpty();
    }

    @Test
    void aFullBacklogPausesUploadersButNoReader() {
        Wire.Client sender = wire.uploader(Port.FULL, "Rx1");
        wire.sink.full = true;
        sender.send(FIX);
        Wire.Client reader = wire.reader(Port.FILTER, "App", "").send("# keep-alive");
        assertThat(sender.channel.config().isAutoRead()).isFalse();
        assertThat(reader.channel.config().isAutoRead()).isTrue();

        wire.sink.overflowing = true;
        assertThat(wire.connect(Port.FULL).send(Wire.login("Rx2")).lines()).endsWith("# Server full");
        wire.sink.waiting.forEach(Runnable::run);
        assertThat(sender.channel.config().isAutoRead()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"Rx1, true", "Gate, false"})
    void aStationIsHeldToItsRateAndAGatewayIsNot(String login, boolean limited) {
        Wire withGateway = new Wire("serve.aprs.gateways=Gate");
        Wire.Client sender = withGateway.uploader(Port.FILTER, login).sendRaw((FIX + "\n").repeat(20_100));

        assertThat(sender.channel.config().isAutoRead()).isEqualTo(!limited);
        assertThat(withGateway.sink.records).hasSize(20_100);
        assertThat(RawRecords.originOf(withGateway.sink.records.get(0).headers())
                        .aprsLogin())
                .isEqualTo(limited ? login : null);
    }

    @Test
    void aPausedUploaderIsSentNoEarlyCommentAndIsNoLongerHeldToItsRateOnceItMustGo() {
        Wire.Client sender = wire.uploader(Port.FILTER, "Rx1").sendRaw("#\n".repeat(60_000));
        sender.pass(Duration.ofSeconds(1));
        sender.send("#").pass(Duration.ofSeconds(4));
        assertThat(sender.channel.config().isAutoRead()).isFalse();
        assertThat(sender.lines()).isEmpty();

        wire.uploader(Port.FILTER, "Rx1");
        sender.pass(Duration.ZERO);

        assertThat(sender.sendRaw("#\n".repeat(60_000)).channel.config().isAutoRead())
                .isTrue();
    }

    @Test
    void aTrackerThatSendsNoTrackIsNoStationEither() {
        wire.uploader(Port.FILTER, "OGNDD0002")
                .send("OGNDD0002>OGNTRK:/120000h4730.00N/00815.00E' id47DD0002")
                .channel
                .close();
        wire.uploader(Port.FILTER, "OGNDD0002").send(FIX, "OGNDD0002>OGNSDR:/120000h4730.00NI00815.00E&");

        assertThat(wire.sink.records)
                .map(ProducerRecord::key)
                .containsExactly("ogn:DD0002", "ogn:DD0002", "flarm:DD0001");
        assertThat(AprsRecords.lineIn(wire.sink.records.get(2).headers()).line().entry())
                .isEqualTo("RELAY");
        assertThat(RawRecords.originOf(wire.sink.records.get(2).headers()).sender())
                .isEqualTo("core:Core1");
    }

    @Test
    void aLineSaysWhichHostItCameFromUnlessThatIsLoopback() {
        for (String address : List.of("192.0.2.1", "192.0.2.1", "192.0.2.2", "127.0.0.1")) {
            wire.connect(Port.FULL, address).send(Wire.login("Rx" + wire.sink.records.size()), FIX);
        }

        List<String> hosts = wire.sink.records.stream()
                .map(record -> RawRecords.originOf(record.headers()).host())
                .toList();
        assertThat(hosts)
                .hasSize(4)
                .startsWith(hosts.get(1), hosts.get(1))
                .containsOnlyOnce(hosts.get(2))
                .last()
                .isNull();
    }

    @Test
    void longLinesReachTheRateLimitSooner() {
        Wire.Client sender = wire.uploader(Port.FULL, "Rx1");

        IntStream.range(0, 1_400).forEach(i -> sender.send("#" + "x".repeat(8_000)));

        assertThat(sender.channel.config().isAutoRead()).isFalse();
    }
}
