package org.glidernet.core.system.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.harness.data.Fixes.fix;
import static org.glidernet.core.system.harness.data.Fixes.flarm;
import static org.glidernet.core.system.harness.data.Fixes.now;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.glidernet.core.runtime.config.ClientFile;
import org.glidernet.core.runtime.mqtt.MqttConnector;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.system.harness.client.RawMqtt;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.process.Mosquitto;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Odd but legal clients of the embedded broker. None may cost another a message. No subscriber outlasts its test, because the sink publishes only while there is one. */
class EmbeddedMqttIT {
    private static final Lab LAB = new Lab();
    private static Core core;

    @BeforeAll
    static void start() throws IOException {
        core = LAB.start("standalone", "embedded.mqtt.stations=LIDH:s3cret,EPKA:other", "mqtt.qos=0")
                .ready();
    }

    @AfterAll
    static void stop() throws Exception {
        LAB.close();
    }

    @Test
    void retainedMessagesAndWillsArriveLikeAnyOther() throws Exception {
        // More than the window of ingest-mqtt.
        List<Message> fixes = Fixes.burst(0xA00000, 1_100);
        Message will = fix(0xA10000, now());
        try (Subscriber feed = new Subscriber(core.mqttPort(), "glidernet")) {
            try (RawMqtt station = RawMqtt.connected(
                    core.mqttPort(), RawMqtt.withRetainedWill(RawMqtt.login("LIDH", "s3cret", "rx"), will))) {
                for (Message fix : fixes) {
                    assertThat(station.publish(RawMqtt.fromLidh(fix).retained(true)))
                            .isTrue();
                }
            }

            feed.awaitAll(fixes.stream().map(Fixes::identity).collect(Collectors.toSet()));
            feed.awaitFrom(will.source(), 1);
        }
    }

    @Test
    void anOddResponseTopicCostsNoMessage() throws Exception {
        try (Subscriber feed = new Subscriber(core.mqttPort(), "glidernet");
                RawMqtt station = RawMqtt.station(core.mqttPort())) {
            assertThat(station.publish(RawMqtt.fromLidh(fix(0xA20000, now())).properties(RawMqtt.oddResponseTopic())))
                    .isTrue();
            feed.awaitFrom(flarm(0xA20000), 1);
        }
    }

    @Test
    void theOnlySubscriberGetsWhatCameWhileItWasAwayAndWithNoneTheSinkStillCounts() throws Exception {
        Core own = LAB.start("standalone").ready();
        Mqtt5AsyncClient reader =
                Subscriber.loggingIn(own.mqttPort()).identifier("returning").buildAsync();
        Queue<ObjectId> sources = new ConcurrentLinkedQueue<>();
        reader.publishes(
                MqttGlobalPublishFilter.ALL,
                publish -> sources.add(
                        MessageCodec.decode(publish.getPayloadAsBytes()).source()));
        try (StationClient station = own.station("EPKA")) {
            station.send(fix(1, now()));
            await().until(() -> own.metric("ogn_messages_out_total") == 1);
            reader.connectWith()
                    .cleanStart(false)
                    .sessionExpiryInterval(600)
                    .send()
                    .join();
            reader.subscribeWith()
                    .topicFilter("glidernet")
                    .qos(MqttQos.AT_LEAST_ONCE)
                    .send()
                    .join();
            reader.disconnect().join();
            station.send(fix(2, now()));
            await().until(() -> own.metric("ogn_messages_out_total") == 2);
            reader.connectWith().cleanStart(false).send().join();

            await().until(() -> sources.contains(flarm(2)));
        }
        MqttConnector.disconnect(reader);
        own.stop();
    }

    @ParameterizedTest
    @ValueSource(strings = {"#", "+", "+/#", "glidernet/#", "$share/mine/#"})
    void aWildcardGivesThePublicTopicsAndNoStationsMessage(String filter) throws Exception {
        Message fix = fix(0xA30000 + Math.floorMod(filter.hashCode(), 0xFFFF), now());
        try (Subscriber wide = new Subscriber(core.mqttPort(), filter);
                RawMqtt station = RawMqtt.station(core.mqttPort())) {
            station.publishAll(List.of(fix));

            // The station's own copy has no path, and would have come first.
            assertThat(wide.awaitFrom(fix.source(), 1))
                    .map(Message::receiver)
                    .containsExactly(new ObjectId.Station("LIDH"));
        }
    }

    @Test
    void nobodyThrowsAStationOutByTakingItsClientId() throws Exception {
        try (RawMqtt station = RawMqtt.connected(core.mqttPort(), RawMqtt.login("LIDH", "s3cret", "receiver"));
                RawMqtt other = RawMqtt.connected(core.mqttPort(), RawMqtt.login("EPKA", "other", "receiver"));
                RawMqtt reader = RawMqtt.connected(core.mqttPort(), RawMqtt.login("ogn", "glidernet", "receiver"));
                RawMqtt cunning = new RawMqtt(core.mqttPort())) {
            assertThat(cunning.connect(RawMqtt.login("ogn", "glidernet", "station/LIDH/receiver")))
                    .isNull();

            assertThat(List.of(station.isConnected(), other.isConnected(), reader.isConnected()))
                    .containsOnly(true);
        }
    }

    @Test
    void aPacketThatIsTooLargeEndsItsConnection() throws Exception {
        try (RawMqtt station = RawMqtt.station(core.mqttPort())) {
            assertThat(station.publish(RawMqtt.fromLidh(new byte[262_144]))).isFalse();
            // The broker may still answer a ping between its DISCONNECT and the close.
            await().until(() -> !station.isConnected());
        }
    }

    /** The reader's window is one message, so a place that was not freed would stop it. QoS 0 has no window, and there the client library would drop what it cannot queue. */
    @ParameterizedTest
    @EnumSource(MqttQos.class)
    void aMessageThatIsLargerThanAReaderTakesIsSkippedAndTheNextOnesCome(MqttQos qos) throws Exception {
        String password = ClientFile.read(core.dataFolder()).get("mqtt.password");
        Mqtt5BlockingClient replay =
                Subscriber.connect(core.mqttPort(), "ogn-core", password).toBlocking();
        Mqtt5BlockingClient reader = Subscriber.loggingIn(core.mqttPort()).buildBlocking();
        reader.connectWith()
                .restrictions()
                .maximumPacketSize(150)
                .receiveMaximum(qos == MqttQos.AT_MOST_ONCE ? 100 : 1)
                .topicAliasMaximum(10)
                .applyRestrictions()
                .send();
        // The fixed header has 3 bytes, the topic 8, the properties with this client's subscription id 3, and the id 2.
        int fits = 150 - 14 - (qos == MqttQos.AT_MOST_ONCE ? 0 : 2);
        try (var arrivals = reader.publishes(MqttGlobalPublishFilter.ALL)) {
            reader.subscribeWith().topicFilter("replay").qos(qos).send();
            for (int bytes : List.of(20_000, fits + 1, fits, fits + 2, fits + 3, fits - 1, 1)) {
                replay.publishWith()
                        .topic("replay")
                        .qos(qos)
                        .payload(new byte[bytes])
                        .send();
            }

            for (int bytes : List.of(fits, fits - 1, 1)) {
                Mqtt5Publish next = arrivals.receive(Lab.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                        .orElseThrow();
                assertThat(next.getPayloadAsBytes()).hasSize(bytes);
                assertThat(next.getQos()).isEqualTo(qos);
            }
        }
        reader.disconnect();
        replay.disconnect();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mqttv311", "mqttv50"})
    void aMosquittoBridgeGetsTheFeedWithTheSettingsOfTheQuickStart(String version) throws Exception {
        Message fix = fix(0xA50000 + version.length(), now());
        Mosquitto bridge = Mosquitto.bridgedTo(
                LAB,
                core.mqttPort(),
                "try_private false",
                "notifications false",
                "cleansession true",
                "bridge_protocol_version " + version);
        try (Subscriber behind = new Subscriber(bridge.port(), "glidernet");
                StationClient station = core.station("LSZF")) {
            station.send(fix);

            behind.awaitFrom(fix.source(), 1);
        }
        assertThat(bridge.bridgeAttempts()).isEqualTo(1);
        bridge.kill();
    }

    @Test
    void atQos0TheSinkPublishesAtQos0() throws Exception {
        Mqtt5BlockingClient reader =
                Subscriber.connect(core.mqttPort(), "ogn", "glidernet").toBlocking();
        try (var arrivals = reader.publishes(MqttGlobalPublishFilter.ALL);
                StationClient station = core.station("EPKP")) {
            reader.subscribeWith()
                    .topicFilter("glidernet")
                    .qos(MqttQos.AT_LEAST_ONCE)
                    .send();
            station.send(fix(0xA40000, now()));

            assertThat(arrivals.receive(Lab.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                            .orElseThrow()
                            .getQos())
                    .isEqualTo(MqttQos.AT_MOST_ONCE);
        }
        reader.disconnect();
    }

    @Test
    void theQueueOfASubscriberThatIsAwayIsDroppedAt48Mb() throws Exception {
        String password = ClientFile.read(core.dataFolder()).get("mqtt.password");
        try (RawMqtt away =
                RawMqtt.connected(core.mqttPort(), RawMqtt.lasting(RawMqtt.login("ogn", "glidernet", "away")))) {
            assertThat(away.subscribe("replay")).isTrue();
        }
        try (RawMqtt replay = RawMqtt.connected(core.mqttPort(), RawMqtt.login("ogn-core", password, "filler"))) {
            for (int i = 0; i < 200; i++) {
                assertThat(replay.publish(RawMqtt.fromLidh(new byte[260_000]).topicName("replay")))
                        .isTrue();
            }
        }

        await().until(() -> core.metric("ogn_limits_reached_total{limit=\"mqtt-subscriber\"}") == 1);
    }

    @Test
    void aStationGetsNoAcknowledgementForWhatWouldBeDropped() throws Exception {
        Core brokers =
                LAB.start("brokers", "embedded.mqtt.stations=LIDH:s3cret").ready();
        try (RawMqtt early = RawMqtt.station(brokers.mqttPort())) {
            assertThat(early.publish(RawMqtt.fromLidh(fix(1, now()))))
                    .as("before any ingest-mqtt")
                    .isFalse();
        }
        Core ingest =
                LAB.start("ingest-mqtt", "data.dir=" + brokers.dataFolder()).ready();
        assertThat(ingest.stop()).isZero();

        int taken = 0;
        try (RawMqtt station = RawMqtt.station(brokers.mqttPort())) {
            while (taken < 1_000 && station.publish(RawMqtt.fromLidh(new byte[60_000]))) {
                taken++;
            }
        }

        assertThat(taken * 60_000L).isBetween(31L << 20, 33L << 20);
        assertThat(brokers.metric("ogn_limits_reached_total{limit=\"mqtt-backlog\"}"))
                .isEqualTo(2);
        assertThat(brokers.log()).contains("refused an MQTT message for \"ingest/LIDH\"");
        long acknowledged = taken;
        ingest.launch().ready();
        await().until(() -> ingest.metric("ogn_messages_in_total") == acknowledged);
        ingest.stop();
        brokers.stop();
    }
}
