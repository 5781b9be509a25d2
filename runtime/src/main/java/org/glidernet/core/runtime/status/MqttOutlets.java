package org.glidernet.core.runtime.status;

import java.time.Duration;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.runtime.mqtt.MqttNames;
import org.glidernet.core.schemas.ObjectId;

/** Knows from the statuses whether a process of this Core passes the feed on over MQTT. Any thread may ask. */
public final class MqttOutlets {
    private static final String SERVER = "serve-mqtt";

    private final List<String> ownServices;
    private final InstantSource clock;
    private volatile long othersUpUntilMs;

    public MqttOutlets(List<String> ownServices, InstantSource clock) {
        this.ownServices = ownServices;
        this.clock = clock;
    }

    /** Takes in a record of {@code ogn.cores}. Only one thread may call this. */
    void add(ConsumerRecord<String, byte[]> record, ObjectId.Core own, Duration usualInterval) {
        HeardStatus heard = HeardStatus.in(record);
        if (heard != null
                && !heard.peer()
                && !heard.core().equals(own)
                && !Collections.disjoint(heard.status().services(), List.of(SERVER, MqttNames.SINK))) {
            othersUpUntilMs = Math.max(othersUpUntilMs, heard.downAtMs(usualInterval));
        }
    }

    /** Only of this process's own sink can it be known that nobody has subscribed. */
    public boolean mayHaveReaders(BooleanSupplier ownSinkMayBeRead) {
        return clock.millis() < othersUpUntilMs
                || ownServices.contains(SERVER)
                || (ownServices.contains(MqttNames.SINK) && ownSinkMayBeRead.getAsBoolean());
    }
}
