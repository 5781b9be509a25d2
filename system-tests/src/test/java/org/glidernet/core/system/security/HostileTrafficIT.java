package org.glidernet.core.system.security;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.harness.data.Fixes.fix;
import static org.glidernet.core.system.harness.data.Fixes.flarm;
import static org.glidernet.core.system.harness.data.Fixes.now;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.client.Load;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Bad senders and readers against one {@code standalone} with a 512 MB heap. None may cost a good one a message. */
class HostileTrafficIT {
    private static final Lab LAB = new Lab();

    private static Core core;

    @BeforeAll
    static void start() throws IOException {
        core = LAB.spawn("standalone", "tcp.max-pending=20").ready();
    }

    @AfterAll
    static void stop() throws Exception {
        LAB.close();
    }

    @Test
    void aStalledSubscriberIsCutOffAndAHealthyOneGetsEveryFixInOrder() throws Exception {
        List<Message> burst = Fixes.burst(0xB00000, 40_000);
        try (Subscriber healthy = new Subscriber(core.mqttPort(), "glidernet");
                Socket stalled = new Socket()) {
            stalled.setReceiveBufferSize(1_024);
            stalled.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), core.mqttPort()));
            // MQTT 3.1.1: CONNECT as ogn with no keep-alive, then SUBSCRIBE to everything at QoS 1.
            stalled.getOutputStream().write("\20\35\0\4MQTT\4\302\0\0\0\1s\0\3ogn\0\11glidernet".getBytes(ISO_8859_1));
            assertThat(stalled.getInputStream().readNBytes(4)).endsWith(0);
            stalled.getOutputStream().write("\202\6\0\1\0\1#\1".getBytes(ISO_8859_1));
            assertThat(stalled.getInputStream().readNBytes(5)).endsWith(1);
            try (StationClient station = core.station("BUSY")) {
                station.send(burst);
            }

            await().until(() -> healthy.payloads().size() >= burst.size());
            Comparator<Message> byAircraft =
                    Comparator.comparing(message -> message.source().key());
            assertThat(healthy.messages().stream()
                            .sorted(byAircraft)
                            .map(Fixes::identity)
                            .toList())
                    .isEqualTo(burst.stream()
                            .sorted(byAircraft)
                            .map(Fixes::identity)
                            .toList());
            await().until(() -> core.metric("ogn_limits_reached_total{limit=\"mqtt-subscriber\"}") > 0);
        }
    }

    @Test
    void floodsOfSocketsGarbageAndAddressesLeaveAGoodStationUnharmed() throws Exception {
        try (Subscriber feed = new Subscriber(core.mqttPort(), "glidernet");
                Load good = new Load(core, "GOOD", 0xA10000)) {
            for (int i = 0; i < 60; i++) {
                LAB.own(new Socket(InetAddress.getLoopbackAddress(), core.tcpPort()))
                        .getOutputStream()
                        .write(i < 30 ? new byte[0] : new byte[] {-1, -1});
            }
            Socket noisy = LAB.own(new Socket(InetAddress.getLoopbackAddress(), core.tcpPort()));
            noisy.getOutputStream()
                    .write(MessageCodec.frame(Message.local(new Body.LoginRequest(new ObjectId.Station("NOISY")))));
            noisy.getOutputStream().write("\0\1\377".repeat(200).getBytes(ISO_8859_1));
            try (StationClient inventor = core.station("INVENTOR")) {
                inventor.send(IntStream.range(0, 26_000)
                        .mapToObj(i -> fix(0x100000 + i, now()))
                        .toList());
            }

            await().until(() -> core.metric("ogn_messages_rejected_total{reason=\"rate-limited\"}") > 0);
            feed.awaitAll(good.finish());
        }
        for (String limit : List.of("pending-logins", "login-frame", "bad-frames")) {
            assertThat(core.metric("ogn_limits_reached_total{limit=\"" + limit + "\"}"))
                    .as(limit)
                    .isPositive();
        }
        assertThat(core.log().lines().filter(line -> line.contains("over the limit")))
                .hasSizeLessThanOrEqualTo(20);
        // So that the other tests meet a quiet server.
        await().until(() -> core.metric("ogn_messages_in_total")
                == core.metric("ogn_messages_rejected_total")
                        + core.metric("ogn_messages_out_total")
                        + core.metric("ogn_messages_duplicate_total"));
    }

    @Test
    void garbageInEveryTopicIsSkippedAndCounted() throws Exception {
        try (Subscriber feed = new Subscriber(core.mqttPort(), "glidernet")) {
            core.kafka()
                    .write(TopicSpec.ALL.stream()
                            .filter(topic -> !topic.name().equals(Topics.RAW))
                            .map(topic ->
                                    new ProducerRecord<>(topic.name(), "junk\u001b[2J", new byte[] {(byte) 0x9b, 1}))
                            .toList());
            try (StationClient station = core.station("AFTER")) {
                station.send(fix(0xA20000, now()));
            }

            feed.awaitFrom(flarm(0xA20000), 1);
        }
        for (String topic : List.of(Topics.FEED, Topics.EVENTS, Topics.STATION_SITES, Topics.DEVICES, Topics.DELAYS)) {
            await().alias(topic).until(() -> core.metric("ogn_records_skipped_total{where=\"" + topic + "\"}") > 0);
        }
        assertThat(LAB.tool(core, "rejected").succeeded()
                        + LAB.tool(core, "status").succeeded())
                .contains("unknown", "Core1")
                .doesNotContain("\u001b");
        assertThat(core.status("/ready")).isEqualTo(200);
    }
}
