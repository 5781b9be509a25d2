package org.glidernet.core.tools.bench;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.net.Ports;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** What is measured. Each scenario starts its own servers, with the default settings. */
public enum Scenario {
    KAFKA,
    KAFKA_LATENCY,
    FEED,
    FEED_MANY_AIRCRAFT,
    MOSQUITTO_QOS0,
    MOSQUITTO_QOS1,
    CORE_MOSQUITTO_QOS0,
    CORE_MOSQUITTO_QOS1,
    CORE_EMBEDDED,
    CORE_LATENCY,
    CORE_MOSQUITTO_50,
    SERVE_MQTT_50,
    APRSC_1,
    SERVE_APRS_1,
    APRSC_50,
    SERVE_APRS_50,
    APRSC_200,
    SERVE_APRS_200,
    APRSC_LATENCY,
    SERVE_APRS_LATENCY,
    APRSC_RANGES_500,
    SERVE_APRS_RANGES_5000,
    STATIONS,
    IDLE,
    SOAK;

    private static final int AIRCRAFT = 10_000;
    private static final int PACED_RATE = 5_000;
    private static final Duration SOAK_TIME = Duration.ofMinutes(20);

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The program that it needs and that is not installed, or null if it can run. */
    public @Nullable String lacks() {
        return Stream.of("mosquitto", "aprsc")
                .filter(program -> label().contains(program) && Rig.find(program) == null)
                .findFirst()
                .orElse(null);
    }

    public ObjectNode run(Timing timing, StopSignal stop) throws IOException {
        try (Rig rig = new Rig(stop)) {
            return switch (this) {
                case KAFKA -> bareKafka(rig).saturate(timing);
                case KAFKA_LATENCY -> bareKafka(rig).pace(PACED_RATE, timing);
                case FEED -> toFeed(rig, AIRCRAFT, null).saturate(timing);
                // The default heap has no room for so many.
                case FEED_MANY_AIRCRAFT -> toFeed(rig, 10 * AIRCRAFT, "1g").saturate(timing);
                case MOSQUITTO_QOS0 -> bareMosquitto(rig, 0).saturate(timing);
                case MOSQUITTO_QOS1 -> bareMosquitto(rig, 1).saturate(timing);
                case CORE_MOSQUITTO_QOS0 -> throughMosquitto(rig, 0).saturate(timing);
                case CORE_MOSQUITTO_QOS1 -> throughMosquitto(rig, 1).saturate(timing);
                case CORE_EMBEDDED -> throughEmbedded(rig, AIRCRAFT).saturate(timing);
                case CORE_LATENCY -> throughEmbedded(rig, AIRCRAFT).pace(PACED_RATE, timing);
                case CORE_MOSQUITTO_50 ->
                    toSubscribers(rig, startWithMosquitto(rig, 1), 50).saturate(timing);
                case SERVE_MQTT_50 ->
                    toSubscribers(rig, startWithServeMqtt(rig), 50).saturate(timing);
                case APRSC_1, SERVE_APRS_1 -> aprsServer(rig).toFullFeed(1).saturate(timing);
                case APRSC_50, SERVE_APRS_50 -> aprsServer(rig).toFullFeed(50).saturate(timing);
                case APRSC_200, SERVE_APRS_200 ->
                    aprsServer(rig).toFullFeed(200).saturate(timing);
                case APRSC_LATENCY, SERVE_APRS_LATENCY ->
                    aprsServer(rig).toFullFeed(1).pace(PACED_RATE, timing);
                case APRSC_RANGES_500 -> aprsServer(rig).toRanges(500).pace(PACED_RATE, timing);
                case SERVE_APRS_RANGES_5000 -> aprsServer(rig).toRanges(5_000).pace(PACED_RATE, timing);
                case SOAK ->
                    throughEmbedded(rig, 2 * AIRCRAFT).pace(PACED_RATE, new Timing(timing.warmUp(), SOAK_TIME));
                case STATIONS -> stations(rig, timing);
                case IDLE -> idle(rig, timing);
            };
        }
    }

    private AprsServers aprsServer(Rig rig) throws IOException {
        return label().startsWith("aprsc") ? AprsServers.aprsc(rig) : AprsServers.core(rig);
    }

    private static Measurement bareKafka(Rig rig) throws IOException {
        rig.core("brokers", null);
        Traffic traffic = new Traffic(AIRCRAFT);
        List<String> keys = LongStream.range(0, AIRCRAFT).mapToObj(traffic::key).toList();
        Producer<String, byte[]> producer = rig.own(rig.kafka().producer(Map.of()));
        Sender sender = (first, count) -> {
            for (long fix = first; fix < first + count; fix++) {
                producer.send(
                        new ProducerRecord<>(Topics.FEED, keys.get((int) (fix % AIRCRAFT)), traffic.payload(fix, 0)));
            }
        };
        return new Measurement(rig, sender, readFeed(rig, traffic));
    }

    private static Measurement toFeed(Rig rig, int aircraft, @Nullable String heap) throws IOException {
        rig.core("brokers", null);
        rig.registerDevices(aircraft);
        rig.core("ingest-tcp", null);
        rig.core("processors", heap);
        Traffic traffic = new Traffic(aircraft);
        return new Measurement(rig, rig.own(new TcpSender(traffic, rig.tcpPort)), readFeed(rig, traffic));
    }

    /** Reads {@code ogn.feed} in the background as a sink does, but without a consumer group. */
    private static Arrivals readFeed(Rig rig, Traffic traffic) {
        OneReader arrivals = new OneReader(traffic);
        Worker reader = new Worker("bench-reader", new StopSignal(), stop -> {
            try (KafkaConsumer<String, byte[]> consumer = rig.kafka().consumer(Map.of())) {
                consumer.assign(consumer.partitionsFor(Topics.FEED).stream()
                        .map(info -> new TopicPartition(Topics.FEED, info.partition()))
                        .toList());
                while (!stop.isRaised()) {
                    consumer.poll(Duration.ofMillis(100)).forEach(record -> arrivals.add(record.value(), 0));
                }
            }
        });
        reader.start();
        rig.own(() -> reader.stop(Duration.ofSeconds(5)));
        return arrivals;
    }

    private static Measurement bareMosquitto(Rig rig, int qos) throws IOException {
        int port = rig.mosquitto();
        Traffic traffic = new Traffic(AIRCRAFT);
        Arrivals arrivals = subscribe(rig, port, qos, traffic);
        LeanMqtt publisher = rig.own(new LeanMqtt(port, qos));
        Rig.inBackground(publisher::discardInput);
        return new Measurement(rig, (first, count) -> publisher.publish(traffic, first, count), arrivals);
    }

    private static Measurement throughMosquitto(Rig rig, int qos) throws IOException {
        return toSubscriber(rig, startWithMosquitto(rig, qos), qos, AIRCRAFT);
    }

    /** Returns the port for subscribers. */
    private static int startWithMosquitto(Rig rig, int qos) throws IOException {
        int port = rig.mosquitto();
        rig.core("standalone", null, "mqtt.url=mqtt://127.0.0.1:" + port, "mqtt.qos=" + qos);
        return port;
    }

    /** Returns the port for subscribers. */
    private static int startWithServeMqtt(Rig rig) throws IOException {
        int port = Ports.free();
        rig.core(
                "standalone",
                null,
                "standalone.with=serve-mqtt",
                "serve.mqtt.port=" + port,
                "serve.mqtt.websocket-port=" + Ports.free());
        return port;
    }

    /** They subscribe at QoS 0. */
    private static Measurement toSubscribers(Rig rig, int port, int subscribers) throws IOException {
        rig.registerDevices(AIRCRAFT);
        Traffic traffic = new Traffic(AIRCRAFT);
        Crowd crowd = rig.own(new Crowd(LeanMqtt.framing(traffic), 1));
        for (int i = 0; i < subscribers; i++) {
            LeanMqtt subscriber = new LeanMqtt(port, 0);
            subscriber.subscribe();
            crowd.add(subscriber.link(), 0);
        }
        crowd.start();
        return new Measurement(rig, rig.own(new TcpSender(traffic, rig.tcpPort)), crowd);
    }

    private static Measurement throughEmbedded(Rig rig, int aircraft) throws IOException {
        rig.core("standalone", null);
        return toSubscriber(rig, rig.mqttPort, 1, aircraft);
    }

    private static Measurement toSubscriber(Rig rig, int port, int qos, int aircraft) throws IOException {
        rig.registerDevices(aircraft);
        Traffic traffic = new Traffic(aircraft);
        Arrivals arrivals = subscribe(rig, port, qos, traffic);
        return new Measurement(rig, rig.own(new TcpSender(traffic, rig.tcpPort)), arrivals);
    }

    private static Arrivals subscribe(Rig rig, int port, int qos, Traffic traffic) throws IOException {
        OneReader arrivals = new OneReader(traffic);
        LeanMqtt subscriber = rig.own(new LeanMqtt(port, qos));
        subscriber.subscribe();
        Rig.inBackground(() -> subscriber.readInto(arrivals));
        return arrivals;
    }

    private static ObjectNode stations(Rig rig, Timing timing) throws IOException {
        rig.core("brokers", null);
        rig.core("ingest-tcp", "256m");
        return rig.own(new IdleStations()).measure(rig, timing.measured());
    }

    private static ObjectNode idle(Rig rig, Timing timing) throws IOException {
        rig.core("standalone", null);
        rig.pause(timing.warmUp());
        Duration before = rig.cpuTime();
        rig.pause(timing.measured());
        double percent = 100.0
                * rig.cpuTime().minus(before).toMillis()
                / timing.measured().toMillis();
        return JsonNodeFactory.instance
                .objectNode()
                .put("cpu_percent_of_a_core", Math.round(percent * 10) / 10.0)
                .put("resident_mb", rig.residentMb());
    }
}
