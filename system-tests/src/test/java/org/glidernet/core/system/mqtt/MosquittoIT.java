package org.glidernet.core.system.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.harness.data.Fixes.fix;
import static org.glidernet.core.system.harness.data.Fixes.flarm;
import static org.glidernet.core.system.harness.data.Fixes.now;

import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.client.RawMqtt;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.process.Mosquitto;
import org.glidernet.core.system.harness.stub.Relay;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The MQTT services against a Mosquitto with the settings that we ship. */
class MosquittoIT {
    private static final String PLAIN_SHARE = "$share/ogn-core/ingest/+";
    private static final Lab SHARED = new Lab();
    private static Core kafka;

    private final Lab lab = new Lab();
    private final Set<String> sent = ConcurrentHashMap.newKeySet();
    private Mosquitto mosquitto;

    @BeforeAll
    static void startKafka() throws IOException {
        kafka = SHARED.start("brokers").ready();
    }

    @AfterAll
    static void stopKafka() throws Exception {
        SHARED.close();
    }

    @AfterEach
    void stop() throws Exception {
        lab.close();
    }

    @Test
    void brokersGivesTheFeedAPartitionForEachOfTwoSinks() throws Exception {
        assertThat(lab.tool(kafka, "topics", "--check").succeeded())
                .containsPattern("ogn\\.feed +2 ")
                .containsPattern("ogn\\.raw +6 ");
    }

    @Test
    void instancesOfIngestMqttShareTheLoadAndLoseNothingWhenTheyOrTheBrokerGo() throws Exception {
        mosquitto = new Mosquitto(lab).spawn();
        Core first = lab.spawn("ingest-mqtt", brokers(), "core.name=first");
        Core second = start("ingest-mqtt", "core.name=second").ready();
        first.ready();
        sendHundred(0xA00000);
        await().until(() ->
                first.metric("ogn_messages_in_total") == 50 && second.metric("ogn_messages_in_total") == 50);

        first.kill();
        sendHundred(0xA01000);
        whileSending(0xA10000, () -> first.launch().ready());
        awaitAllInKafka();

        whileSending(
                0xA20000,
                () -> List.of(first.stop(), second.stop(), second.launch().ready()));
        awaitAllInKafka();

        mosquitto.stop();
        await().until(() -> second.status("/ready") == 503);
        mosquitto.spawn();
        second.ready();
        sendHundred(0xA02000);
        awaitAllInKafka();

        // Mosquitto stores what it has queued for a session, but not the session's shared subscription.
        assertThat(second.stop()).isZero();
        sendHundred(0xA03000);
        mosquitto.stop();
        mosquitto.spawn();
        second.launch().ready();
        awaitAllInKafka();
        assertThat(second.stop()).isZero();
    }

    @Test
    void anUpgradeTakesWhatWasKeptUnderThePlainNamesWhichAreThenOfNoUseToAnyone() throws Exception {
        mosquitto = new Mosquitto(lab).spawn();
        Core ingest =
                start("ingest-mqtt", "core.name=old", "mqtt.secret-names=false").ready();
        assertThat(mosquitto.log()).contains("as old-ingest-mqtt");
        assertThat(ingest.stop()).isZero();
        sendHundred(0xB00000);

        ingest.set("mqtt.secret-names=true").launch().ready();
        awaitAllInKafka();
        Core sink = lab.spawn("sink-mqtt", brokers(), "core.name=sink").ready();

        try (RawMqtt thief = RawMqtt.connected(mosquitto.port(), RawMqtt.login("ogn", "glidernet", "thief"));
                Subscriber spy = new Subscriber(mosquitto.port(), "#")) {
            assertThat(thief.subscribe(PLAIN_SHARE)).isTrue();
            RawMqtt.connected(mosquitto.port(), RawMqtt.login("ogn", "glidernet", "old-ingest-mqtt"))
                    .close();
            RawMqtt.connected(mosquitto.port(), RawMqtt.login("ogn", "glidernet", "sink-sink-mqtt"))
                    .close();
            sendHundred(0xB01000);
            awaitAllInKafka();
            assertThat(spy.payloads()).isEmpty();
        }
        assertThat(ingest.log() + sink.log()).doesNotContain("waiting for the MQTT broker");
        assertThat(List.of(ingest.stop(), sink.stop())).containsOnly(0);

        // A session that a stranger left under the plain id would give ingest-mqtt every message a second time.
        try (RawMqtt planted = RawMqtt.connected(
                mosquitto.port(), RawMqtt.lasting(RawMqtt.login("ogn", "glidernet", "old-ingest-mqtt")))) {
            assertThat(planted.subscribe("ingest/+")).isTrue();
        }
        int logStart = mosquitto.log().length();
        ingest.set("mqtt.session-expiry=3s").launch();
        whileSending(
                0xB10000,
                () -> await().until(
                                () -> mosquitto.log().substring(logStart),
                                log -> log.contains("Client old-ingest-mqtt disconnected")));
        awaitAllInKafka();
        assertThat(ingest.stop()).isZero();
    }

    @Test
    void anUpgradeTakesALongBacklogAlsoIfTheLinkBreaksMeanwhile() throws Exception {
        mosquitto = new Mosquitto(lab).spawn();
        Core ingest = start("ingest-mqtt", "core.name=long", "mqtt.secret-names=false")
                .ready();
        assertThat(ingest.stop()).isZero();
        for (int i = 0; i < 25; i++) {
            sendHundred(0xB20000 + 100 * i);
        }
        Relay relay = lab.own(new Relay(mosquitto.port()));
        relay.refuseAfter(20_000);

        ingest.set("mqtt.secret-names=true")
                .set("mqtt.url=mqtt://127.0.0.1:" + relay.port())
                .launch();
        await().until(relay::isRefusing);
        relay.refuseAfter(Long.MAX_VALUE);
        relay.restore();

        awaitAllInKafka();
        assertThat(ingest.stop()).isZero();
    }

    @Test
    void oddClientsCostNobodyElseAMessage() throws Exception {
        mosquitto = new Mosquitto(lab).spawn();
        Core ingest = start("ingest-mqtt", "core.name=odd").ready();
        Message odd = fix(0xC00000, now());
        try (RawMqtt station = RawMqtt.station(mosquitto.port());
                RawMqtt reader = RawMqtt.connected(mosquitto.port(), RawMqtt.login("ogn", "glidernet", "reader"));
                RawMqtt willing = new RawMqtt(mosquitto.port())) {
            assertThat(station.publish(RawMqtt.fromLidh(odd).topicName("ingest/EPKA")))
                    .isFalse();
            assertThat(reader.publish(RawMqtt.fromLidh(odd).topicName("ingest/ogn")))
                    .isFalse();
            assertThat(reader.publish(RawMqtt.fromLidh(odd).topicName("glidernet")))
                    .isFalse();
            assertThat(willing.connect(RawMqtt.withRetainedWill(RawMqtt.login("LIDH", "s3cret", "rx"), odd)))
                    .isEqualTo(MqttConnectReturnCode.CONNECTION_REFUSED_RETAIN_NOT_SUPPORTED);
            // Mosquitto refuses it from 2.0.20 on.
            if (station.publish(RawMqtt.fromLidh(odd).properties(RawMqtt.oddResponseTopic()))) {
                sent.add(odd.source().key());
            }
        }
        sendHundred(0xC01000);

        awaitAllInKafka();
        assertThat(ingest.log()).doesNotContain("waiting for the MQTT broker");
        assertThat(ingest.stop()).isZero();
    }

    @Test
    void aRefusalNamesItsCauseAndTheServiceIsNotReady() throws Exception {
        mosquitto = new Mosquitto(lab).spawn();
        Core ingest = start("ingest-mqtt", "core.name=wrong", "mqtt.password=wrong");
        Core sink = start("sink-mqtt", "core.name=reader", "mqtt.username=ogn", "mqtt.password=glidernet")
                .ready();
        kafka.kafka().write(new ProducerRecord<>(Topics.FEED, "flarm:000001", MessageCodec.encode(fix(1, now()))));

        await().untilAsserted(() ->
                assertThat(sink.get("/ready").body()).contains("it refuses messages for glidernet (NOT_AUTHORIZED)"));
        await().untilAsserted(() -> assertThat(ingest.log()).contains("it refuses the login (NOT_AUTHORIZED)"));

        assertThat(List.of(ingest.stop(), sink.stop())).containsOnly(0);
        try (Subscriber feed = new Subscriber(mosquitto.port(), "glidernet")) {
            Core allowed = start("sink-mqtt", "core.name=reader");
            feed.awaitFrom(flarm(1), 1);
            assertThat(allowed.stop()).isZero();
        }
    }

    private Core start(String service, String... settings) throws IOException {
        return lab.start(service, brokers(), settings);
    }

    private List<String> brokers() {
        List<String> shared = new ArrayList<>(mosquitto.coreSettings());
        shared.add("kafka.bootstrap.servers=" + kafka.kafkaServers());
        return shared;
    }

    private void sendHundred(int firstAddress) throws IOException {
        try (RawMqtt station = RawMqtt.station(mosquitto.port())) {
            for (int i = 0; i < 100; i++) {
                send(station, firstAddress + i);
            }
        }
    }

    private void send(RawMqtt station, int address) throws IOException {
        station.publishAll(List.of(fix(address, now())));
        sent.add(flarm(address).key());
    }

    /** About 1,000 messages a second. */
    private void whileSending(int firstAddress, Callable<?> change) throws Exception {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        AtomicInteger next = new AtomicInteger(firstAddress);
        try (RawMqtt station = RawMqtt.station(mosquitto.port())) {
            Future<?> sending = timer.scheduleWithFixedDelay(
                    () -> assertThatCode(() -> send(station, next.getAndIncrement()))
                            .doesNotThrowAnyException(),
                    0,
                    1,
                    TimeUnit.MILLISECONDS);
            change.call();
            assertThat(sending.isDone()).as("sending has failed").isFalse();
            timer.shutdown();
            assertThat(timer.awaitTermination(Lab.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .isTrue();
        } finally {
            timer.shutdownNow();
        }
    }

    private void awaitAllInKafka() {
        await().alias("messages that are missing")
                .pollInterval(Duration.ofMillis(500))
                .until(
                        () -> {
                            Set<String> missing = new HashSet<>(sent);
                            kafka.records(Topics.RAW).forEach(record -> missing.remove(record.key()));
                            return missing.size();
                        },
                        missing -> missing == 0);
    }
}
