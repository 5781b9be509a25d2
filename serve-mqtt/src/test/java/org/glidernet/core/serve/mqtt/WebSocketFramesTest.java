package org.glidernet.core.serve.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttVersion;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicInteger;
import org.glidernet.core.runtime.net.Limit;
import org.junit.jupiter.api.Test;

class WebSocketFramesTest {
    private static final int FINAL = 0x80;
    private static final int TEXT = 1;
    private static final int BINARY = 2;
    private static final int PING = 9;

    private final Wire wire = new Wire();
    private final Wire.Client client = wire.connect("127.0.0.1", true);

    @Test
    void aFrameMayHoldPartOfAPacketOrSeveral() {
        assertThat(shakeHands()).startsWith("HTTP/1.1 101").containsIgnoringCase("sec-websocket-protocol: mqtt\r\n");
        byte[] login = client.encode(Wire.login(MqttVersion.MQTT_3_1_1, "page").build());
        byte[] ping = client.encode(MqttMessage.PINGREQ);

        client.sendRaw(frame(BINARY, Arrays.copyOf(login, 5)));
        client.sendRaw(frame(
                FINAL,
                ByteBuffer.allocate(login.length - 3)
                        .put(login, 5, login.length - 5)
                        .put(ping)
                        .array()));

        assertThat(HexFormat.of().formatHex(client.bytes())).isEqualTo("820420020000" + "8202d000");
    }

    @Test
    void aFrameMayHoldTheLoginAndTheLargestPacket() {
        shakeHands();
        byte[] packets = Wire.join(
                client.encode(Wire.login(MqttVersion.MQTT_5, "page").build()),
                client.encode(Wire.subscriptionOfSize(Packet.LARGEST_BYTES)));

        client.sendRaw(Wire.join(headOfLongFrame(packets.length), packets));

        assertThat(new String(client.bytes(), UTF_8)).contains("the filter matches no topic");
        assertThat(client.channel.isOpen()).isTrue();
    }

    @Test
    void aFrameThatIsDeclaredTooLargeIsNotWaitedFor() {
        shakeHands();

        client.sendRaw(headOfLongFrame(WebSocketFrames.LARGEST_FRAME_BYTES + 1));

        assertThat(client.channel.isOpen()).isFalse();
    }

    @Test
    void aTextFrameEndsTheConnection() {
        shakeHands();

        assertThat(client.sendRaw(frame(FINAL | TEXT, new byte[] {'a'})).channel.isOpen())
                .isFalse();
    }

    @Test
    void aRequestThatIsNoHandshakeIsToldSo() {
        client.sendRaw("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));

        assertThat(new String(client.bytes(), UTF_8)).startsWith("HTTP/1.1 400").contains("WebSocket");
        assertThat(client.channel.isOpen()).isFalse();
    }

    @Test
    void framesWithNoPacketAreHeldToTheRateAndNothingReadsOnMeanwhile() {
        shakeHands();
        for (int i = 0; i < 30_000 && client.channel.config().isAutoRead(); i++) {
            client.sendRaw(frame(FINAL | BINARY, new byte[0]));
        }
        AtomicInteger reads = new AtomicInteger();
        client.channel.pipeline().addFirst(new ChannelDuplexHandler() {
            @Override
            public void read(ChannelHandlerContext context) {
                reads.incrementAndGet();
            }
        });

        client.sendRaw(frame(FINAL | PING, new byte[0]));
        client.sendRaw(frame(FINAL | BINARY, new byte[0]));

        assertThat(wire.reached(Limit.MESSAGE_RATE)).isEqualTo(1);
        assertThat(reads).hasValue(0);
        client.pass(Duration.ofSeconds(1));
        assertThat(reads).hasPositiveValue();
    }

    private String shakeHands() {
        client.sendRaw("""
            GET /mqtt HTTP/1.1
            Host: localhost
            Upgrade: websocket
            Connection: Upgrade
            Sec-WebSocket-Version: 13
            Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==
            Sec-WebSocket-Protocol: mqtt

            """.replace("\n", "\r\n").getBytes(UTF_8));
        return new String(client.bytes(), UTF_8);
    }

    /** For a binary frame of more than 65,535 bytes. */
    private static byte[] headOfLongFrame(int length) {
        return ByteBuffer.allocate(14)
                .put((byte) (FINAL | BINARY))
                .put((byte) 0xff)
                .putLong(length)
                .putInt(0)
                .array();
    }

    /** Its mask is all zeros, and so changes nothing. */
    private static byte[] frame(int head, byte[] payload) {
        return ByteBuffer.allocate(6 + payload.length)
                .put((byte) head)
                .put((byte) (0x80 | payload.length))
                .putInt(0)
                .put(payload)
                .array();
    }
}
