package org.glidernet.core.runtime.host;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.glidernet.core.domain.capacity.Capacity;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.http.HttpEndpoint;
import org.glidernet.core.runtime.kafka.GroupProgress;
import org.glidernet.core.runtime.kafka.IngestPace;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.RawWriter;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.mqtt.MqttNames;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.glidernet.core.runtime.status.MqttOutlets;
import org.glidernet.core.runtime.status.OwnStatus;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.ObjectId;

/**
 * The settings, clients and other facilities that all the services of a process share.
 *
 * @param heapIsTight see {@link HeapWatch#isTight}
 * @param mayBeRead whether an MQTT topic can have a subscriber. It is false only if the broker is in this process and
 *     knows of none.
 */
public record ServiceContext(
        Settings settings,
        KafkaClients kafka,
        Meters meters,
        Clock clock,
        StopSignal stop,
        OwnStatus status,
        MqttOutlets mqttOutlets,
        HttpEndpoint http,
        Roster roster,
        BooleanSupplier heapIsTight,
        Predicate<String> mayBeRead) {
    public ServiceContext withMayBeRead(Predicate<String> test) {
        return new ServiceContext(
                settings, kafka, meters, clock, stop, status, mqttOutlets, http, roster, heapIsTight, test);
    }

    public Capacity capacity() {
        return HeapWatch.capacity(settings, status.services().size() > 1);
    }

    public ObjectId.Core core() {
        return new ObjectId.Core(settings.get(Keys.CORE_NAME));
    }

    /** For an ingest service. {@code transport} labels its metric. */
    public RawWriter newRawWriter(String transport) {
        IngestPace pace =
                IngestPace.of(settings, () -> mqttOutlets.mayHaveReaders(() -> mayBeRead.test(MqttTopics.FEED)));
        return new RawWriter(kafka, pace, meters.messagesIn(transport), stop);
    }

    /** Creates a {@link GroupProgress}, and publishes the group's lag as the service's metric. */
    public GroupProgress newGroupProgress(String service, String group, List<String> topics, Duration every) {
        GroupProgress progress = new GroupProgress(kafka, clock, stop, group, topics, every);
        meters.lag(service, progress::lag);
        return progress;
    }

    /** May block until Kafka answers, because the secret in the names is derived from a topic's id. */
    public MqttNames mqttNames() {
        return MqttNames.of(settings, kafka, stop);
    }

    /** The service's static member id in its Kafka group. */
    public String instanceId(String service) {
        return core().name() + "-" + service;
    }

    /**
     * The error to report when Kafka fences the service, because another process has joined its group with the same
     * {@link #instanceId}.
     */
    public CommandException nameInUse(String service) {
        return CommandException.failed(
                "another " + service + " has started with core.name=" + core().name() + "; give each process its own");
    }
}
