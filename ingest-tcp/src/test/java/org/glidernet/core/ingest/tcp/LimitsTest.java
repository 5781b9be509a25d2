package org.glidernet.core.ingest.tcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.ingest.tcp.Wire.DENIED;
import static org.glidernet.core.ingest.tcp.Wire.FIX;
import static org.glidernet.core.ingest.tcp.Wire.FULL;
import static org.glidernet.core.ingest.tcp.Wire.GRANTED;
import static org.glidernet.core.ingest.tcp.Wire.login;
import static org.glidernet.core.ingest.tcp.Wire.pass;
import static org.glidernet.core.ingest.tcp.Wire.receive;
import static org.glidernet.core.ingest.tcp.Wire.sent;

import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.util.NetUtil;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.runtime.net.Limit;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
    private static final byte[] BAD_FRAME = {0, 1, (byte) 0xff};

    private final Wire wire = new Wire(Map.of(
            "tcp.max-pending",
            "3",
            "tcp.max-per-address",
            "2",
            "tcp.deny",
            "198.51.100.0/24, 2001:db8:bad::/48",
            "tcp.proxy-from",
            "192.0.2.1",
            "peers",
            "Core2@192.0.2.7:8701"));

    @Test
    void aLargeFrameBeforeTheLoginIsRefusedOnItsLengthAlone() {
        EmbeddedChannel link = wire.connect();
        receive(link, new byte[] {2, 1});

        assertRefused(link, DENIED, Limit.LOGIN_FRAME);
    }

    @ParameterizedTest
    @CsvSource({"99, true", "100, false"})
    void aLoginMayFollow99KeepAlives(int keepAlives, boolean granted) {
        EmbeddedChannel link = wire.connect();

        receive(link, repeat(MessageCodec.frame(Message.KEEP_ALIVE), keepAlives), login(new ObjectId.Station("EPKA")));

        assertThat(sent(link)).containsExactly(granted ? GRANTED : DENIED);
        assertThat(link.isOpen()).isEqualTo(granted);
    }

    @Test
    void idleSocketsMakeRoomForAStation() {
        List<EmbeddedChannel> idle = Stream.generate(wire::connect).limit(3).toList();
        wire.station("EPKA");

        assertRefused(idle.get(0), FULL, Limit.PENDING_LOGINS);
        assertThat(idle.subList(1, 3)).allMatch(EmbeddedChannel::isOpen);
    }

    @ParameterizedTest
    @CsvSource({"203.0.113.5, 203.0.113.5", "2001:db8::1, 2001:db8::2"})
    void oneAddressHasSoManyLinksAtATime(String address, String sameCustomer) {
        EmbeddedChannel first = wire.connectFrom(address);
        wire.connectFrom(address);
        assertRefused(wire.connectFrom(sameCustomer), FULL, Limit.PER_ADDRESS);

        first.close();
        assertThat(wire.connectFrom(address).isOpen()).isTrue();
    }

    @Test
    void loopbackIsExempt() {
        assertThat(Stream.of("A", "B", "C").map(wire::station)).allMatch(EmbeddedChannel::isOpen);
    }

    @Test
    void aFastStationIsPausedAndLosesNothingButAPeerIsNot() {
        EmbeddedChannel station = wire.station("EPKA");
        EmbeddedChannel peer = wire.connectFrom("192.0.2.7");
        receive(peer, login(new ObjectId.Core("Core2")), repeat(MessageCodec.frame(FIX), 21_000));
        receive(station, repeat(MessageCodec.frame(FIX), 20_000));
        assertThat(List.of(station, peer)).allMatch(link -> link.config().isAutoRead());

        receive(station, repeat(MessageCodec.frame(FIX), 100));
        assertThat(station.config().isAutoRead()).isFalse();
        pass(station, 1);

        assertThat(station.config().isAutoRead()).isTrue();
        assertThat(wire.sink.records).hasSize(41_100);
        assertThat(wire.reached(Limit.MESSAGE_RATE)).isEqualTo(1);
    }

    @Test
    void aHundredBadFramesInARowCloseTheLink() {
        EmbeddedChannel link = wire.station("EPKA");
        receive(link, repeat(BAD_FRAME, 99), MessageCodec.frame(FIX), repeat(BAD_FRAME, 99));
        assertThat(link.isOpen()).isTrue();

        receive(link, repeat(BAD_FRAME, 50));
        assertThat(link.isOpen()).isFalse();
        assertThat(wire.sink.records).hasSize(200);
        assertThat(wire.reached(Limit.BAD_FRAMES)).isEqualTo(1);
    }

    @Test
    void aStationThatDoesNotReadIsCutOffOnceItsSocketIsFull() {
        EmbeddedChannel link = wire.station("EPKA");
        link.unsafe().outboundBuffer().setUserDefinedWritability(1, false);
        pass(link, 20);

        assertThat(link.isOpen()).isFalse();
        assertThat(wire.reached(Limit.UNREAD_KEEP_ALIVES)).isEqualTo(1);
    }

    @Test
    void noNewLinkAddsToABacklogThatOverflows() {
        wire.sink.overflowing = true;
        EmbeddedChannel link = wire.connect();
        receive(link, login(new ObjectId.Station("EPKA")), MessageCodec.frame(FIX));

        assertRefused(link, FULL, Limit.KAFKA_BACKLOG);
        assertThat(wire.sink.records).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "198.51.100.9, , station:EPKA, false",
        "2001:db8:bad::9, , station:EPKA, false",
        "198.51.101.9, , station:EPKA, true",
        "192.0.2.7, , core:Core2, true",
        "192.0.2.8, , core:Core2, false",
        "192.0.2.7, , core:Core3, false",
        "192.0.2.1, 198.51.100.9, station:EPKA, false",
        "192.0.2.1, 192.0.2.7, core:Core2, true",
        "192.0.2.8, 192.0.2.7, core:Core2, false"
    })
    void theAddressCountsAndOnlyATrustedBalancerMayStateIt(String remote, String stated, String name, boolean granted) {
        EmbeddedChannel link = wire.connectFrom(remote);
        String header = stated == null ? "" : "PROXY TCP4 " + stated + " 192.0.2.2 40000 8701\r\n";
        receive(link, header.getBytes(US_ASCII), login(ObjectId.parse(name)));

        assertThat(sent(link)).containsExactly(granted ? GRANTED : DENIED);
    }

    @ParameterizedTest
    @CsvSource({"198.51.100.9, false", "198.51.101.9, true"})
    void aBalancerMayStateTheAddressInVersionTwo(String stated, boolean granted) {
        EmbeddedChannel link = wire.connectFrom("192.0.2.1");
        HexFormat hex = HexFormat.of();

        receive(
                link,
                hex.parseHex("0d0a0d0a000d0a515549540a"), // signature
                hex.parseHex("2111000c"), // version 2 and PROXY; TCP over IPv4; 12 more bytes
                NetUtil.createByteArrayFromIpAddressString(stated),
                hex.parseHex("c00002029c4021fd"), // to 192.0.2.2; from port 40000 to 8701
                login(new ObjectId.Station("EPKA")));

        assertThat(sent(link)).containsExactly(granted ? GRANTED : DENIED);
    }

    @Test
    void aBalancerMustSendItsHeader() {
        EmbeddedChannel link = wire.connectFrom("192.0.2.1");
        receive(link, login(new ObjectId.Station("EPKA")), "\r\n".getBytes(US_ASCII));

        assertThat(sent(link)).isEmpty();
        assertThat(link.isOpen()).isFalse();
    }

    @Test
    void aPeerMayHoldSeveralLinks() {
        List<EmbeddedChannel> links = List.of(wire.connectFrom("192.0.2.7"), wire.connectFrom("192.0.2.7"));
        links.forEach(link -> receive(link, login(new ObjectId.Core("Core2"))));
        links.forEach(link -> pass(link, 5));

        assertThat(links).allMatch(EmbeddedChannel::isOpen);
    }

    @Test
    void aPeerHas64LinksAtATime() {
        Wire roomy = new Wire(Map.of("peers", "Core2@192.0.2.7:8701"));
        List<EmbeddedChannel> links =
                Stream.generate(() -> peerLink(roomy)).limit(64).toList();

        assertThat(links).allSatisfy(link -> assertThat(sent(link)).containsExactly(GRANTED));
        assertThat(sent(peerLink(roomy))).containsExactly(FULL);
        links.get(0).close();
        assertThat(sent(peerLink(roomy))).containsExactly(GRANTED);
    }

    private static EmbeddedChannel peerLink(Wire to) {
        EmbeddedChannel link = to.connectFrom("192.0.2.7");
        receive(link, login(new ObjectId.Core("Core2")));
        return link;
    }

    private void assertRefused(EmbeddedChannel link, String answer, Limit limit) {
        assertThat(sent(link)).containsExactly(answer);
        assertThat(link.isOpen()).isFalse();
        assertThat(wire.reached(limit)).isEqualTo(1);
    }

    private static byte[] repeat(byte[] frame, int times) {
        return new String(frame, ISO_8859_1).repeat(times).getBytes(ISO_8859_1);
    }

    @Test
    void largeMessagesReachTheRateLimitSoonerAndSayWhichHostTheyCameFrom() {
        EmbeddedChannel link = wire.connectFrom("203.0.113.9");
        receive(link, Wire.login(new ObjectId.Station("EPKA")));
        byte[] large = MessageCodec.frame(FIX.withBody(((AircraftPosition) FIX.body())
                .toBuilder().comment("x".repeat(1_000)).build()));

        receive(link, repeat(large, 11_000));

        assertThat(link.config().isAutoRead()).isFalse();
        assertThat(RawRecords.originOf(wire.sink.records.get(0).headers()).host())
                .hasSize(5);
    }
}
