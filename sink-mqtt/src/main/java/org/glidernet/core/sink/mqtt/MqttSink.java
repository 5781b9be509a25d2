package org.glidernet.core.sink.mqtt;

import static java.util.Objects.requireNonNull;

import com.hivemq.client.mqtt.datatypes.MqttTopic;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.FeedCursor;
import org.glidernet.core.runtime.kafka.GroupProgress;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.mqtt.AreaTopic;
import org.glidernet.core.runtime.mqtt.MqttConnector;
import org.glidernet.core.runtime.mqtt.MqttNames;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.glidernet.core.runtime.mqtt.PrivacyGate;
import org.glidernet.core.runtime.tables.OptOutWatch;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** The {@code sink-mqtt} service: {@code ogn.feed} to {@code glidernet}, {@code ogn.events} to {@code events}, and {@code ogn.flights} to {@code flights}. */
public final class MqttSink implements Service {
    private static final String NAME = MqttNames.SINK;

    // The longest that a poll waits while the topics are quiet. It returns at once when records arrive, but a stop, a
    // lost connection or a new partition can be noticed this much later.
    private static final Duration QUIET_POLL = Duration.ofSeconds(1);

    private record Route(MqttTopic topic, Counter delivered) {}

    /** What may be published of a record, and the area topic that gets a copy. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Allowed(byte[] payload, @Nullable AreaTopic area) {}

    private final ServiceContext context;
    private final boolean areaTopics;

    private final Map<String, Route> routes;
    private final Supplier<@Nullable OptOuts> optOuts;
    private final PrivacyGate gate;
    private final Timer latency;
    private final BrokerPublisher publisher;
    private final FeedCursor cursor;
    private final GroupProgress progress;
    private final UnreadRest unread;
    private final Worker pump;

    public MqttSink(ServiceContext context, OptOutWatch optOuts) {
        this.context = context;
        this.optOuts = optOuts::complete;
        Meters meters = context.meters();
        routes = Map.of(
                Topics.FEED,
                route(meters, MqttTopics.FEED),
                Topics.EVENTS,
                route(meters, MqttTopics.EVENTS),
                Topics.FLIGHTS,
                route(meters, MqttTopics.FLIGHTS));
        areaTopics = context.settings().get(Keys.MQTT_AREA_TOPICS);

        gate = new PrivacyGate(meters);
        latency = meters.latency();
        publisher = new BrokerPublisher(
                new MqttConnector(context.settings(), context.mqttNames().clientId(NAME)),
                context.settings().get(Keys.MQTT_QOS),
                meters.skipped("area-topics"),
                meters.skipped("flights-topic"));
        String group = context.settings().get(Keys.MQTT_SINK_GROUP);
        cursor = new FeedCursor(context.kafka().member(group, context.instanceId(NAME)), context.clock());
        progress = context.newGroupProgress(NAME, group, List.copyOf(routes.keySet()), Duration.ofSeconds(3));
        unread = new UnreadRest(
                context.clock(),
                () -> routes.keySet().stream().anyMatch(this::mayBeRead),
                context.kafka().mostInAPoll());
        pump = new Worker(NAME, context.stop(), this::pumpUntil);
    }

    private static Route route(Meters meters, String topic) {
        return new Route(MqttTopic.of(topic), meters.messagesOut(topic));
    }

    @Override
    public void start() {
        pump.start();
        progress.start();
    }

    private void pumpUntil(StopSignal stop) {
        try (cursor;
                publisher) {
            cursor.subscribe(routes.keySet());
            while (!stop.isRaised()) {
                OptOuts choices = optOuts.get();
                List<ConsumerRecord<String, byte[]>> polled =
                        cursor.next(publisher.ensureConnected() && choices != null, QUIET_POLL);
                if (choices != null) {
                    deliver(polled, choices);
                    unread.restIfDue(polled.size(), stop::await);
                }
            }
        } catch (FencedInstanceIdException e) {
            throw context.nameInUse(NAME);
        }
    }

    private void deliver(List<ConsumerRecord<String, byte[]>> polled, OptOuts choices) {
        long polledAtMs = context.clock().millis();
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>(polled.size());
        List<Mqtt5Publish> messages = new ArrayList<>(polled.size());
        // Asked after the poll, so that nobody misses a record that came after the subscription.
        Set<String> read = routes.keySet().stream()
                .filter(topic -> !polled.isEmpty() && mayBeRead(topic))
                .collect(Collectors.toSet());
        for (ConsumerRecord<String, byte[]> record : polled) {
            boolean isRead = read.contains(record.topic());
            if (!isRead && record.topic().equals(Topics.FEED)) {
                // Decoding the bulk of the traffic only to count it is not worth the cost.
                countDelivered(record, polledAtMs);
                continue;
            }
            Allowed allowed = check(record, choices, polledAtMs);
            if (allowed != null && isRead) {
                records.add(record);
                addMessages(record, allowed, messages);
            } else if (allowed != null) {
                countDelivered(record, polledAtMs);
            }
        }
        int taken = messages.isEmpty() ? 0 : publisher.publish(messages);
        cursor.rewind(records.subList(taken, records.size()));
        cursor.confirm(cursor.positions());
        long nowMs = context.clock().millis();
        records.subList(0, taken).forEach(record -> countDelivered(record, nowMs));
    }

    private boolean mayBeRead(String topic) {
        return context.mayBeRead()
                .test(requireNonNull(routes.get(topic)).topic().toString());
    }

    private void countDelivered(ConsumerRecord<String, byte[]> record, long nowMs) {
        routeOf(record).delivered().increment();
        if (!unread.hasHeldUp(record.timestamp())) {
            latency.record(Math.max(0, nowMs - record.timestamp()), TimeUnit.MILLISECONDS);
        }
    }

    /** Null if the record must be left out. */
    private @Nullable Allowed check(ConsumerRecord<String, byte[]> record, OptOuts choices, long nowMs) {
        if (record.topic().equals(Topics.FLIGHTS)) {
            byte[] json = gate.checkFlight(record, choices, nowMs);
            return json == null ? null : new Allowed(json, null);
        }
        PrivacyGate.Passed passed = gate.check(record, choices, nowMs);
        if (passed == null) {
            return null;
        }
        boolean hasArea = areaTopics && record.topic().equals(Topics.FEED);
        return new Allowed(passed.payload(), hasArea ? AreaTopic.of(passed.message()) : null);
    }

    /** The area's copy goes first, so that a record is done once the broker has it on its main topic. */
    private void addMessages(ConsumerRecord<String, byte[]> record, Allowed allowed, List<Mqtt5Publish> messages) {
        if (allowed.area() != null) {
            messages.add(publisher.message(MqttTopic.of(allowed.area().name()), allowed.payload()));
        }
        messages.add(publisher.message(routeOf(record).topic(), allowed.payload()));
    }

    private Route routeOf(ConsumerRecord<String, byte[]> record) {
        return requireNonNull(routes.get(record.topic()));
    }

    @Override
    public @Nullable String waitingFor() {
        String broker = publisher.waitingFor();
        return broker != null || cursor.isAssigned() ? broker : "sink-mqtt to be given its partitions";
    }

    @Override
    public boolean isDrained() {
        return progress.isCaughtUp();
    }

    @Override
    public void close() {
        pump.stop(Duration.ofSeconds(20));
        progress.close();
    }
}
