package org.glidernet.core.runtime.status;

import static java.util.Objects.requireNonNullElse;

import java.time.InstantSource;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.runtime.mqtt.MqttNames;
import org.glidernet.core.schemas.CoreStatus;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;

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
    void add(ConsumerRecord<String, byte[]> record, ObjectId.Core own) {
        boolean fromPeer = record.headers().lastHeader(Topics.SENDER_HEADER) != null;
        Message message = record.value() == null || fromPeer ? null : Messages.tryDecode(record.value());
        if (message != null
                && !message.source().equals(own)
                && message.body() instanceof CoreStatus status
                && (status.services().contains(SERVER) || status.services().contains(MqttNames.SINK))) {
            long upForMs = CoreDirectory.MISSED_INTERVALS * requireNonNullElse(status.intervalMs(), 0L);
            othersUpUntilMs = Math.max(othersUpUntilMs, record.timestamp() + upForMs);
        }
    }

    /** Only of this process's own sink can it be known that nobody has subscribed. */
    public boolean mayHaveReaders(BooleanSupplier ownSinkMayBeRead) {
        return clock.millis() < othersUpUntilMs
                || ownServices.contains(SERVER)
                || (ownServices.contains(MqttNames.SINK) && ownSinkMayBeRead.getAsBoolean());
    }
}
