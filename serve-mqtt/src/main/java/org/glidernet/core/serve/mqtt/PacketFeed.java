package org.glidernet.core.serve.mqtt;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.runtime.mqtt.AreaTopic;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.glidernet.core.runtime.mqtt.PrivacyGate;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.schemas.Limits;
import org.glidernet.core.schemas.Topics;

/** Turns the records of the feed, the events and the flights into packets for the subscribers. Only one thread may use it. */
final class PacketFeed {
    private static final boolean[] MQTT_3_AND_5 = {false, true};

    private final MqttPorts ports;
    private final Clock clock;
    private final PrivacyGate gate;

    PacketFeed(MqttPorts ports, Clock clock) {
        this.ports = ports;
        this.clock = clock;
        gate = new PrivacyGate(ports.meters());
    }

    /** A packet is made only if some client wants that kind, and with none a record is not even decoded. */
    void publish(Iterable<ConsumerRecord<String, byte[]>> records, OptOuts optOuts) {
        if (IntStream.range(0, Topic.STREAMS).noneMatch(this::isWanted)) {
            return;
        }
        long nowMs = clock.millis();
        List<Packet> packets = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : records) {
            if (record.topic().equals(Topics.FLIGHTS)) {
                byte[] json = gate.checkFlight(record, optOuts, nowMs);
                if (json != null && fits(json, record.topic())) {
                    addFlight(json, packets);
                }
                continue;
            }
            PrivacyGate.Passed passed = gate.check(record, optOuts, nowMs);
            if (passed != null && fits(passed.payload(), record.topic())) {
                for (boolean mqtt5 : MQTT_3_AND_5) {
                    addPackets(passed, record.topic().equals(Topics.EVENTS), mqtt5, packets);
                }
            }
        }
        ports.fanout().publish(packets);
    }

    /** Holds to {@link Packet#LARGEST_BYTES} whatever is in Kafka. Nothing else limits the size of a flight's record. */
    private boolean fits(byte[] payload, String kafkaTopic) {
        boolean fits = payload.length <= Limits.MESSAGE_BYTES;
        if (!fits) {
            ports.meters().skipped(kafkaTopic).increment();
        }
        return fits;
    }

    private void addPackets(PrivacyGate.Passed passed, boolean event, boolean mqtt5, List<Packet> packets) {
        int stream = (event ? Topic.EVENTS : Topic.FEED).stream(mqtt5);
        if (isWanted(stream)) {
            packets.add(new Packet(
                    stream, null, Packet.encode(event ? MqttTopics.EVENTS : MqttTopics.FEED, passed.payload(), mqtt5)));
        }
        int areas = Topic.AREA.stream(mqtt5);
        AreaTopic area = !event && isWanted(areas) ? AreaTopic.of(passed.message()) : null;
        if (area != null) {
            packets.add(new Packet(areas, area, Packet.encode(area.name(), passed.payload(), mqtt5)));
        }
    }

    private void addFlight(byte[] json, List<Packet> packets) {
        for (boolean mqtt5 : MQTT_3_AND_5) {
            int stream = Topic.FLIGHTS.stream(mqtt5);
            if (isWanted(stream)) {
                packets.add(new Packet(stream, null, Packet.encode(MqttTopics.FLIGHTS, json, mqtt5)));
            }
        }
    }

    private boolean isWanted(int stream) {
        return ports.demand().get(stream) > 0;
    }
}
