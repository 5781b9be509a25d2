package org.glidernet.core.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.Fixes.fix;
import static org.glidernet.core.system.Fixes.now;

import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.schemas.Topics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each service in a process of its own, against a Kafka with SASL and a Mosquitto that are not ours. */
class ServicesIT {
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"ogn\" password=\"k4fka\"";

    private static final boolean LONG = Boolean.getBoolean("ogn.long");

    private final Lab lab = new Lab();

    @AfterEach
    void stop() throws Exception {
        lab.close();
    }

    @Test
    void theyWaitForTheirBrokersAndRideOutTheLossOfMqtt() throws Exception {
        Mosquitto mosquitto = new Mosquitto(lab);
        KafkaNode kafka = KafkaNode.cluster(
                        lab,
                        1,
                        "listener.security.protocol.map=CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms=PLAIN",
                        "sasl.mechanism.inter.broker.protocol=PLAIN",
                        "listener.name.clients.plain.sasl.jaas.config=" + LOGIN + " user_ogn=\"k4fka\";")
                .get(0);
        kafka.stop();
        List<String> shared = new ArrayList<>(mosquitto.coreSettings());
        shared.addAll(List.of(
                KafkaNode.servers(List.of(kafka)),
                "kafka.security.protocol=SASL_PLAINTEXT",
                "kafka.sasl.mechanism=PLAIN",
                "kafka.sasl.jaas.config.file=" + Files.writeString(lab.folder().resolve("jaas"), LOGIN + ";\n")));
        Core tcp = lab.start("ingest-tcp", shared);
        Core processors = lab.start("processors", shared);
        Core sink = lab.start("sink-mqtt", shared);

        await().until(() -> tcp.log().contains("waiting for Kafka at"));
        assertThat(List.of(tcp.status("/health"), tcp.status("/ready"))).containsExactly(200, 503);
        kafka.launch();
        await().until(() -> sink.log().contains("waiting for the MQTT broker at"));
        mosquitto.launch();
        Stream.of(tcp, processors, sink).forEach(Core::ready);
        Subscriber feed = lab.own(Subscriber.lasting(mosquitto.port()));
        Load load = lab.own(new Load(tcp, "EPKA", 0xB00000));
        load.runFor(Duration.ofSeconds(1));

        assertThat(mosquitto.stop()).isZero();
        await().until(() -> sink.status("/ready") == 503 && sink.metric("ogn_lag_records") > 0);
        mosquitto.launch();
        Set<String> sent = load.finish();
        feed.awaitAll(sent);
        tcp.awaitHistory(sent);

        assertThat(tcp.log() + sink.log() + processors.log()).doesNotContain("k4fka", "c0re");
    }

    /** Kafka is away for longer than a transaction may last, so the one that was open has to be aborted. */
    @Test
    void stationsStayConnectedWhileKafkaIsAwayAndAllThatTheySentArrives() throws Exception {
        Core brokers = lab.start("brokers").ready();
        Core core = lab.start("standalone", "kafka.bootstrap.servers=" + brokers.kafkaServers())
                .ready();
        Subscriber feed = lab.own(new Subscriber(core.mqttPort(), "glidernet"));
        Load load = lab.own(new Load(core, "EPKA", 0xB00000));
        load.runFor(Duration.ofSeconds(1));

        brokers.kill();
        await().until(() -> core.status("/ready") == 503);
        // More than ingest may hold, so that it has to stop reading.
        List<Message> flood = Fixes.burst(0xC00000, LONG ? 200_000 : 0);
        StationClient busy = lab.own(core.station("BUSY"));
        Future<?> flooding = Executors.newSingleThreadExecutor().submit(() -> {
            busy.send(flood);
            return null;
        });
        load.runFor(Duration.ofSeconds(LONG ? 60 : 2));
        assertThat(core.status("/health")).isEqualTo(200);
        brokers.launch();

        flooding.get(Lab.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        Set<String> sent = load.finish();
        flood.forEach(fix -> sent.add(Fixes.identity(fix)));
        feed.awaitAll(sent);
        core.awaitHistory(sent);
        assertThat(core.metric("ogn_logins_total"))
                .as("no station had to come back")
                .isEqualTo(2);
    }

    @Test
    void instancesOfIngestMqttShareTheLoadAndLeaveWithoutLosingAny() throws Exception {
        Mosquitto mosquitto = new Mosquitto(lab).launch();
        Core brokers = lab.start("brokers").ready();
        List<String> shared = new ArrayList<>(mosquitto.coreSettings());
        shared.add("kafka.bootstrap.servers=" + brokers.kafkaServers());
        Core first = lab.start("ingest-mqtt", shared, "core.name=first");
        Core second = lab.start("ingest-mqtt", shared, "core.name=second").ready();
        first.ready();
        Mqtt5BlockingClient station =
                Subscriber.connect(mosquitto.port(), "LIDH", "s3cret").toBlocking();
        Mqtt5BlockingClient reader =
                Subscriber.connect(mosquitto.port(), "ogn", "glidernet").toBlocking();
        assertThatThrownBy(() -> Subscriber.publish(station, "ingest/EPKA", fix(1, now())))
                .hasMessageContaining("PUBACK");
        assertThatThrownBy(() -> Subscriber.publish(reader, "ingest/ogn", fix(1, now())))
                .hasMessageContaining("PUBACK");
        assertThatThrownBy(() -> Subscriber.publish(reader, "glidernet", fix(1, now())))
                .hasMessageContaining("PUBACK");
        reader.disconnect();
        IntConsumer sendHundred = round -> IntStream.range(0, 100)
                .forEach(i -> Subscriber.publish(station, "ingest/LIDH", fix(100 * round + i, now())));

        sendHundred.accept(0);
        await().until(() ->
                first.metric("ogn_messages_in_total") == 50 && second.metric("ogn_messages_in_total") == 50);
        assertThat(first.stop()).isZero();
        sendHundred.accept(1);
        await().until(() -> second.metric("ogn_messages_in_total") == 150);
        assertThat(second.stop()).isZero();
        sendHundred.accept(2);
        station.disconnect();
        second.launch();

        await().untilAsserted(() -> assertThat(brokers.records(Topics.RAW))
                .extracting(ConsumerRecord::key)
                .hasSize(300)
                .doesNotHaveDuplicates());
    }
}
