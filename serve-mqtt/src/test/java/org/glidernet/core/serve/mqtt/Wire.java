package org.glidernet.core.serve.mqtt;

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
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttSubAckMessage;
import io.netty.handler.codec.mqtt.MqttVersion;
import io.netty.util.NetUtil;
import io.netty.util.ReferenceCountUtil;
import java.io.ByteArrayOutputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.net.Limit;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.Topics;

/** The server with no sockets and no Kafka. */
final class Wire {
    static final long NOW = 1_800_000_000;
    static final Pseudonyms KEY = new Pseudonyms(new byte[] {1});

    final Meters meters = new Meters();
    final MqttPorts ports;
    private final OptOuts optOuts;
    private final PacketFeed feed;
    private final List<Client> clients = new ArrayList<>();

    Wire(String... assignments) {
        Settings settings = Settings.of(Stream.of(assignments)
                .map(text -> text.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
        optOuts = new OptOuts(settings, policy -> KEY);
        ports = MqttPorts.of(settings, new Roster(Clock.systemUTC()), meters);
        feed = new PacketFeed(ports, Clock.fixed(Instant.ofEpochSecond(NOW), ZoneOffset.UTC));
    }

    final class Client {
        final EmbeddedChannel channel = new EmbeddedChannel();
        private final EmbeddedChannel codec = new EmbeddedChannel(MqttEncoder.INSTANCE, new MqttDecoder(1 << 20));

        byte[] encode(MqttMessage packet) {
            codec.writeOutbound(packet);
            return drain(codec);
        }

        Client send(MqttMessage packet) {
            return sendRaw(encode(packet));
        }

        Client sendRaw(byte[] bytes) {
            channel.writeInbound(Unpooled.wrappedBuffer(bytes));
            return this;
        }

        /** What it has been sent since it was last asked. */
        byte[] bytes() {
            channel.runPendingTasks();
            return drain(channel);
        }

        List<MqttMessage> packets() {
            codec.writeInbound(Unpooled.wrappedBuffer(bytes()));
            List<MqttMessage> packets = Stream.<MqttMessage>generate(codec::readInbound)
                    .takeWhile(Objects::nonNull)
                    .toList();
            assertThat(packets).allMatch(packet -> packet.decoderResult().isSuccess());
            return packets;
        }

        <T> T only(Class<T> kind) {
            List<MqttMessage> packets = packets();
            assertThat(packets).hasSize(1);
            return kind.cast(packets.get(0));
        }

        List<String> topics() {
            return packets().stream()
                    .map(packet ->
                            ((MqttPublishMessage) packet).variableHeader().topicName())
                    .toList();
        }

        /** Returns the SUBACK's codes. */
        List<Integer> subscribe(String... filters) {
            return send(subscription(filters))
                    .only(MqttSubAckMessage.class)
                    .payload()
                    .reasonCodes();
        }

        void pass(Duration time) {
            channel.advanceTimeBy(time.toMillis(), TimeUnit.MILLISECONDS);
            channel.runPendingTasks();
        }
    }

    private static byte[] drain(EmbeddedChannel channel) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (Object next = channel.readOutbound(); next != null; next = channel.readOutbound()) {
            // A socket takes nothing else, such as the close frame that Netty writes also before a WebSocket handshake.
            if (next instanceof ByteBuf bytes) {
                all.writeBytes(ByteBufUtil.getBytes(bytes));
            }
            ReferenceCountUtil.release(next);
        }
        return all.toByteArray();
    }

    static MqttMessageBuilders.ConnectBuilder login(MqttVersion version, String clientId) {
        return MqttMessageBuilders.connect()
                .protocolVersion(version)
                .clientId(clientId)
                .cleanSession(true)
                .username("ogn")
                .password("glidernet".getBytes(UTF_8));
    }

    static MqttMessage subscription(String... filters) {
        MqttMessageBuilders.SubscribeBuilder request =
                MqttMessageBuilders.subscribe().messageId(7);
        Stream.of(filters).forEach(filter -> request.addSubscription(MqttQoS.EXACTLY_ONCE, filter));
        return request.build();
    }

    /** A SUBSCRIBE of MQTT 5 with that many bytes in all, which must be over 40,000. */
    static MqttMessage subscriptionOfSize(int bytes) {
        // The fixed header has 4 bytes, the id 2, the properties 1, and each filter 3 besides its text.
        return subscription("a".repeat(40_000), "b".repeat(bytes - 40_000 - 13));
    }

    static int advertisedLimit(MqttConnAckMessage acceptance) {
        return (int) Dialect.number(acceptance.variableHeader().properties(), MqttProperties.MAXIMUM_PACKET_SIZE, -1);
    }

    static byte[] join(byte[]... parts) {
        return ByteBufUtil.getBytes(Unpooled.wrappedBuffer(parts));
    }

    static MqttProperties property(int id, int value) {
        MqttProperties properties = new MqttProperties();
        properties.add(new MqttProperties.IntegerProperty(id, value));
        return properties;
    }

    static Message fix(int address, double latitude, double longitude) {
        return Message.from(
                new ObjectId.Aircraft(2, address),
                AircraftPosition.at(NOW, Coordinates.ofDegrees(latitude, longitude))
                        .build());
    }

    /** The address is only a label: nothing is sent anywhere. */
    Client connect(String address, boolean webSocket) {
        Client client = new Client();
        client.channel.freezeTime();
        ports.accept(client.channel, NetUtil.createInetAddressFromIpAddressString(address), webSocket);
        clients.add(client);
        return client;
    }

    Client connect() {
        return connect("127.0.0.1", false);
    }

    Client loggedIn(MqttMessageBuilders.ConnectBuilder login) {
        Client client = connect().send(login.build());
        assertThat(client.only(MqttConnAckMessage.class).variableHeader().connectReturnCode())
                .isEqualTo(MqttConnectReturnCode.CONNECTION_ACCEPTED);
        return client;
    }

    Client subscriber(MqttVersion version, String... filters) {
        Client client = loggedIn(login(version, "client" + clients.size()));
        assertThat(client.subscribe(filters)).containsOnly(0);
        return client;
    }

    void publish(Message... messages) {
        feed.publish(
                Stream.of(messages)
                        .map(message -> record(
                                message.body() instanceof Timeout ? Topics.EVENTS : Topics.FEED,
                                message.source().key(),
                                MessageCodec.encode(message)))
                        .toList(),
                optOuts);
        clients.forEach(client -> client.channel.runPendingTasks());
    }

    void publish(String topic, byte[] value) {
        feed.publish(List.of(record(topic, "key", value)), optOuts);
    }

    void optOut(int address, boolean tracked) {
        optOuts.add(record(
                Topics.DEVICES,
                DeviceTable.key(address),
                new Listing(List.of(new Device('F', null, null, null, tracked, false))).toBytes()));
    }

    private static ConsumerRecord<String, byte[]> record(String topic, String key, byte[] value) {
        return new ConsumerRecord<>(
                topic,
                0,
                0,
                NOW * 1_000,
                TimestampType.CREATE_TIME,
                -1,
                -1,
                key,
                value,
                new RecordHeaders(),
                Optional.empty());
    }

    double reached(Limit limit) {
        return limit.counter(meters).count();
    }
}
