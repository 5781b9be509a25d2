package org.glidernet.core.system.harness.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttPubReplyMessageVariableHeader;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttSubAckMessage;
import io.netty.handler.codec.mqtt.MqttVersion;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.List;
import java.util.UUID;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.system.harness.process.Lab;

/** An MQTT 5 client that also sends what a client library would refuse to. */
public final class RawMqtt implements AutoCloseable {
    private final Socket socket;
    private final EmbeddedChannel codec = new EmbeddedChannel(MqttEncoder.INSTANCE, new MqttDecoder(1 << 20));
    private int lastId;

    public RawMqtt(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout((int) Lab.PATIENCE.toMillis());
        socket.setTcpNoDelay(true);
    }

    /** Logged in as the station LIDH. */
    public static RawMqtt station(int port) throws IOException {
        return connected(port, login("LIDH", "s3cret", "test-" + UUID.randomUUID()));
    }

    public static RawMqtt connected(int port, MqttMessageBuilders.ConnectBuilder login) throws IOException {
        RawMqtt client = new RawMqtt(port);
        assertThat(client.connect(login)).isEqualTo(MqttConnectReturnCode.CONNECTION_ACCEPTED);
        return client;
    }

    public static MqttMessageBuilders.ConnectBuilder login(String user, String password, String clientId) {
        return MqttMessageBuilders.connect()
                .protocolVersion(MqttVersion.MQTT_5)
                .cleanSession(true)
                .keepAlive(600)
                .username(user)
                .password(password.getBytes(UTF_8))
                .clientId(clientId);
    }

    /** A login whose session outlasts its connection. */
    public static MqttMessageBuilders.ConnectBuilder lasting(MqttMessageBuilders.ConnectBuilder login) {
        MqttProperties properties = new MqttProperties();
        properties.add(new MqttProperties.IntegerProperty(MqttProperties.SESSION_EXPIRY_INTERVAL, 600));
        return login.cleanSession(false).properties(properties);
    }

    public static MqttMessageBuilders.ConnectBuilder withRetainedWill(
            MqttMessageBuilders.ConnectBuilder login, Message will) {
        return login.willFlag(true)
                .willRetain(true)
                .willQoS(MqttQoS.AT_LEAST_ONCE)
                .willTopic("ingest/LIDH")
                .willMessage(MessageCodec.encode(will));
    }

    public static MqttMessageBuilders.PublishBuilder fromLidh(Message message) {
        return fromLidh(MessageCodec.encode(message));
    }

    public static MqttMessageBuilders.PublishBuilder fromLidh(byte[] payload) {
        return MqttMessageBuilders.publish()
                .topicName("ingest/LIDH")
                .qos(MqttQoS.AT_LEAST_ONCE)
                .payload(Unpooled.wrappedBuffer(payload));
    }

    /** With a wildcard in it, which the spec forbids and brokers pass on. */
    public static MqttProperties oddResponseTopic() {
        MqttProperties properties = new MqttProperties();
        properties.add(new MqttProperties.StringProperty(MqttProperties.RESPONSE_TOPIC, "reply/#"));
        return properties;
    }

    /** Null if the broker hangs up instead. */
    public MqttConnectReturnCode connect(MqttMessageBuilders.ConnectBuilder login) throws IOException {
        return ask(login.build()) instanceof MqttConnAckMessage answer
                ? answer.variableHeader().connectReturnCode()
                : null;
    }

    /** Whether the broker granted it. */
    public boolean subscribe(String filter) throws IOException {
        MqttMessage request = MqttMessageBuilders.subscribe()
                .messageId(++lastId)
                .addSubscription(MqttQoS.AT_LEAST_ONCE, filter)
                .build();
        return ask(request) instanceof MqttSubAckMessage answer
                && answer.payload().reasonCodes().equals(List.of(1));
    }

    /** Whether the broker acknowledged it with no error. */
    public boolean publish(MqttMessageBuilders.PublishBuilder message) throws IOException {
        MqttMessage answer = ask(message.messageId(++lastId % 65_535 + 1).build());
        return answer != null
                && answer.variableHeader() instanceof MqttPubReplyMessageVariableHeader reply
                && reply.reasonCode() >= 0;
    }

    public void publishAll(List<Message> messages) throws IOException {
        for (Message message : messages) {
            assertThat(publish(fromLidh(message))).isTrue();
        }
    }

    public boolean isConnected() throws IOException {
        MqttMessage answer = ask(MqttMessage.PINGREQ);
        return answer != null && answer.fixedHeader().messageType() == MqttMessageType.PINGRESP;
    }

    /** The next packet after sending this one, or null if the broker hangs up. */
    private MqttMessage ask(MqttMessage packet) throws IOException {
        codec.writeOutbound(packet);
        ByteBuf bytes = codec.readOutbound();
        byte[] buffer = new byte[4_096];
        try {
            socket.getOutputStream().write(ByteBufUtil.getBytes(bytes));
            while (codec.inboundMessages().isEmpty()) {
                int count = socket.getInputStream().read(buffer);
                if (count < 0) {
                    return null;
                }
                codec.writeInbound(Unpooled.copiedBuffer(buffer, 0, count));
            }
        } catch (SocketException reset) {
            return null;
        } finally {
            bytes.release();
        }
        return codec.readInbound();
    }

    /** With no DISCONNECT, so that a will is sent. */
    @Override
    public void close() throws IOException {
        socket.close();
    }
}
