package org.glidernet.core.ingest.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.RecordingSink;
import org.glidernet.core.runtime.net.Limit;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;

/** A TCP port with no sockets, and a clock that tests move. */
final class Wire {
    static final String GRANTED = "0011" + "85000002a2018201" + "65436f726531" + "020180";
    static final String FULL = GRANTED.replace("020180", "020080");
    static final String DENIED = GRANTED.replace("020180", "020280");
    static final String KEEP_ALIVE = "0006" + "85000000a080";
    static final Instant NOON = Instant.parse("2026-06-01T12:00:00Z");
    static final Message FIX = Message.from(
            new ObjectId.Aircraft(2, 0xDD0001),
            AircraftPosition.at(NOON.getEpochSecond(), Coordinates.ofDegrees(47, 8))
                    .build());

    final RecordingSink sink = new RecordingSink();
    final TcpPort port;
    private final Meters meters = new Meters();

    Wire(Map<String, String> values) {
        Settings settings = Settings.of(values);
        PeerAddresses peers = new PeerAddresses(settings);
        peers.resolve();
        port = TcpPort.of(
                settings,
                new ObjectId.Core("Core1"),
                new Roster(Clock.systemUTC()),
                meters,
                peers,
                sink,
                Clock.fixed(NOON, ZoneOffset.UTC));
    }

    EmbeddedChannel connect() {
        return connectFrom("127.0.0.1");
    }

    /** The address is only a label: nothing is sent anywhere. */
    EmbeddedChannel connectFrom(String address) {
        EmbeddedChannel link = new EmbeddedChannel();
        link.freezeTime();
        port.accept(link, io.netty.util.NetUtil.createInetAddressFromIpAddressString(address));
        return link;
    }

    EmbeddedChannel station(String name) {
        EmbeddedChannel link = connect();
        receive(link, login(new ObjectId.Station(name)));
        assertThat(sent(link)).containsExactly(GRANTED);
        return link;
    }

    double reached(Limit limit) {
        return limit.counter(meters).count();
    }

    static byte[] login(ObjectId name) {
        return MessageCodec.frame(Message.local(new Body.LoginRequest(name)));
    }

    static void receive(EmbeddedChannel link, byte[]... parts) {
        link.writeInbound(Unpooled.copiedBuffer(parts));
    }

    static void pass(EmbeddedChannel link, int seconds) {
        for (int i = 0; i < seconds; i++) {
            link.advanceTimeBy(1, TimeUnit.SECONDS);
            link.runPendingTasks();
        }
    }

    static List<String> sent(EmbeddedChannel link) {
        link.runPendingTasks();
        return Stream.generate(link::<ByteBuf>readOutbound)
                .takeWhile(Objects::nonNull)
                .map(ByteBufUtil::hexDump)
                .toList();
    }
}
