package org.glidernet.core.serve.aprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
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
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.aprs.server.Passcode;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.runtime.kafka.RecordingSink;
import org.glidernet.core.runtime.net.Limit;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;

/** The server with no sockets and no Kafka. {@link #pump} stands in for the pipeline. */
final class Wire {
    static final Instant NOON = Instant.parse("2026-06-01T12:00:00Z");

    final RecordingSink sink = new RecordingSink();
    final Meters meters = new Meters();
    final Settings settings;
    final OptOuts optOuts;
    final AprsPorts ports;

    private final LineFeed feed;
    private final List<Client> clients = new ArrayList<>();
    private int pumped;

    Wire(String... assignments) {
        settings = Settings.of(Stream.of(assignments)
                .map(text -> text.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
        optOuts = new OptOuts(settings, policy -> new Pseudonyms(new byte[] {1}));
        Clock clock = Clock.fixed(NOON, ZoneOffset.UTC);
        AprsRecords records = new AprsRecords(new ObjectId.Core("Core1"), sink, meters.aprsUnsupported(), clock);
        ports = AprsPorts.of(
                settings, settings.get(Keys.SERVE_APRS_UPLOADS) ? records : null, new Roster(clock), meters, clock);
        feed = new LineFeed(ports);
    }

    final class Client {
        final EmbeddedChannel channel = new EmbeddedChannel();

        Client sendRaw(String bytes) {
            channel.writeInbound(Unpooled.copiedBuffer(bytes, ISO_8859_1));
            return this;
        }

        Client send(String... lines) {
            return sendRaw(String.join("\r\n", lines) + "\r\n");
        }

        /** What it has been sent since it was last asked. Every line must end in CRLF. */
        List<String> lines() {
            channel.runPendingTasks();
            StringBuilder text = new StringBuilder();
            for (ByteBuf bytes = channel.readOutbound(); bytes != null; bytes = channel.readOutbound()) {
                text.append(bytes.toString(ISO_8859_1));
                bytes.release();
            }
            List<String> lines = text.toString().lines().toList();
            assertThat(text.toString())
                    .isEqualTo(lines.stream().map(line -> line + "\r\n").collect(Collectors.joining()));
            return lines;
        }

        void pass(Duration time) {
            channel.advanceTimeBy(time.toMillis(), TimeUnit.MILLISECONDS);
            channel.runPendingTasks();
        }
    }

    /** The address is only a label: nothing is sent anywhere. */
    Client connect(Port port, String address) {
        Client client = new Client();
        client.channel.freezeTime();
        ports.accept(port, client.channel, io.netty.util.NetUtil.createInetAddressFromIpAddressString(address));
        clients.add(client);
        return client;
    }

    Client connect(Port port) {
        return connect(port, "127.0.0.1");
    }

    Client reader(Port port, String name, String filter) {
        return loggedIn(connect(port).send("user " + name + " pass -1 vers test 1 filter " + filter), "unverified");
    }

    Client uploader(Port port, String name) {
        return loggedIn(connect(port).send(login(name)), "verified");
    }

    static String login(String name) {
        return "user " + name + " pass " + Passcode.of(name) + " vers test 1";
    }

    private static Client loggedIn(Client client, String how) {
        assertThat(client.lines()).last().asString().contains(" " + how + ", server ");
        return client;
    }

    /** Publishes the lines that were uploaded since the last call. */
    void pump() {
        List<ProducerRecord<String, byte[]>> fresh = List.copyOf(sink.records.subList(pumped, sink.records.size()));
        pumped = sink.records.size();
        publish(
                NOON,
                fresh.stream()
                        .map(record -> AprsRecords.lineIn(record.headers()))
                        .filter(Objects::nonNull));
    }

    void publish(String... lines) {
        publish(NOON, Stream.of(lines).map(line -> RelayedLine.of(AprsLine.parse(line), 0, false)));
    }

    void publish(Instant stamp, Stream<RelayedLine> lines) {
        feed.publish(
                lines.map(line -> new ConsumerRecord<>(
                                Topics.APRS,
                                0,
                                0,
                                stamp.toEpochMilli(),
                                TimestampType.CREATE_TIME,
                                -1,
                                -1,
                                line.key(),
                                line.toBytes(),
                                new RecordHeaders(),
                                Optional.empty()))
                        .toList(),
                optOuts);
        clients.forEach(client -> client.channel.runPendingTasks());
    }

    void optOut(int address) {
        Listing listing = new Listing(List.of(new Device('F', null, null, null, false, false)));
        optOuts.add(new ConsumerRecord<>(
                Topics.DEVICES,
                0,
                0,
                NOON.toEpochMilli(),
                TimestampType.CREATE_TIME,
                -1,
                -1,
                DeviceTable.key(address),
                listing.toBytes(),
                new RecordHeaders(),
                Optional.empty()));
    }

    /** Each as "sender label". */
    List<String> drops() {
        return sink.records.stream()
                .map(record -> RawRecords.originOf(record.headers()))
                .filter(origin -> origin.aprsDrop() != null)
                .map(origin -> origin.sender() + " " + origin.aprsDrop())
                .toList();
    }

    double reached(Limit limit) {
        return limit.counter(meters).count();
    }
}
