package org.glidernet.core.system.failure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.harness.data.Fixes.fix;
import static org.glidernet.core.system.harness.data.Fixes.now;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.client.Load;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.KafkaNode;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.process.Mosquitto;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Each service on its own, against a Kafka with SASL and a Mosquitto that are not ours. */
@Order(1)
class ServicesIT {

    private static final boolean LONG = Boolean.getBoolean("ogn.long");

    private final Lab lab = new Lab();

    @AfterEach
    void stop() throws Exception {
        lab.close();
    }

    @Test
    void theyWaitForTheirBrokersAndRideOutTheLossOfMqtt() throws Exception {
        Mosquitto mosquitto = new Mosquitto(lab);
        KafkaNode kafka = KafkaNode.alone(lab, KafkaNode.sasl(List.of("ogn")).toArray(String[]::new));
        List<String> shared = new ArrayList<>(mosquitto.coreSettings());
        shared.addAll(List.of(KafkaNode.servers(List.of(kafka)), "topics.partitions=2"));
        shared.addAll(KafkaNode.login(lab, "ogn"));
        Core tcp = lab.spawn("ingest-tcp", shared);
        Core processors = lab.start("processors", shared, "events.timeout=8s");
        Core sink = lab.spawn("sink-mqtt", shared);

        await().until(() -> tcp.log().contains("waiting for Kafka at"));
        assertThat(tcp.log()).as("Kafka's own warning").contains("could not be established");
        assertThat(List.of(tcp.status("/health"), tcp.status("/ready"))).containsExactly(200, 503);
        kafka.launch();
        await().until(() -> sink.log().contains("waiting for the MQTT broker at"));
        mosquitto.spawn();
        Stream.of(tcp, processors, sink).forEach(Core::ready);
        Subscriber feed = lab.own(Subscriber.lasting(mosquitto.port()));
        Load load = lab.own(new Load(tcp, "EPKA", 0xB00000));
        load.runFor(Duration.ofSeconds(1));

        assertThat(mosquitto.stop()).isZero();
        await().until(() -> sink.status("/ready") == 503 && sink.metric("ogn_lag_records") > 0);
        mosquitto.spawn();

        // For longer than the timeout, every aircraft's messages only wait in ogn.raw.
        assertThat(processors.stop()).isZero();
        load.runFor(Duration.ofSeconds(9));
        processors.launch().ready();
        load.runFor(Duration.ofSeconds(2));
        feed.awaitAll(load.sent());
        assertThat(tcp.records(Topics.EVENTS)).as("a backlog is no silence").isEmpty();

        Set<String> sent = load.finish();
        feed.awaitAll(sent);
        feed.assertEachAircraftInOrder();
        tcp.awaitHistory(sent);

        assertThat(tcp.log() + sink.log() + processors.log()).doesNotContain("k4fka", "c0re");
    }

    /** Kafka is away for longer than a transaction may last, so the one that was open has to be aborted. */
    @Test
    void stationsStayConnectedWhileKafkaIsAwayAndAllThatTheySentArrives() throws Exception {
        Core brokers = lab.spawn("brokers").ready();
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
    void anIngestThatIsStoppedWhileKafkaHoldsItUpDoesNotHideTheLoss() throws Exception {
        Core brokers = lab.spawn("brokers").ready();
        Core tcp = lab.spawn("ingest-tcp", "kafka.bootstrap.servers=" + brokers.kafkaServers())
                .ready();
        brokers.kill();
        StationClient busy = lab.own(tcp.station("BUSY"));
        ExecutorService sender = Executors.newSingleThreadExecutor();
        lab.own(sender::shutdownNow);
        // 18 MB, which is more than ingest holds before it stops reading.
        sender.submit(() -> {
            busy.send(Collections.nCopies(14_000, fix(1, now(), "x".repeat(1_000))));
            return null;
        });
        await().until(() -> tcp.get("/ready").body().contains("taken none for"));

        tcp.signalStop();
        await().until(() -> tcp.log().contains("1 links were closed while they waited for Kafka"));
        brokers.launch();

        assertThat(tcp.awaitExit()).isEqualTo(1);
    }
}
