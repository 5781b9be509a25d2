package org.glidernet.core.ingest.mqtt;

import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.runtime.kafka.RawSink;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;

/** Writes stations' MQTT messages to {@code ogn.raw}, and acknowledges each only once Kafka has stored it. */
final class Inbox {
    /** After this long with no message, the broker is taken to have no more. */
    static final Duration QUIET = Duration.ofMillis(500);

    // The topic's last level is the station's name, and is cut to this length. That is longer than any valid name, so
    // validation still rejects a name that was too long.
    private static final int LONGEST_LEVEL = 64;

    private final RawSink sink;
    private final ObjectId.Core core;
    private final Clock clock;
    private final HeardStations stations;
    private final AtomicInteger unacknowledged = new AtomicInteger();
    private volatile long lastActivityNanos = System.nanoTime();
    private volatile boolean closed;

    Inbox(RawSink sink, ObjectId.Core core, Clock clock) {
        this.sink = sink;
        this.core = core;
        this.clock = clock;
        stations = new HeardStations(clock);
    }

    Roster.Server stations() {
        return stations;
    }

    /**
     * Takes one message, and runs {@code acknowledge}, on any thread, once it is stored or needs no storing. This never
     * blocks, so the caller must stop reading while the sink is full.
     */
    void accept(String topic, byte[] payload, Runnable acknowledge) {
        if (!topic.startsWith(MqttTopics.INGEST_PREFIX)) {
            // Another client may have used our client id and left its own subscriptions in the session.
            acknowledge.run();
            return;
        }
        lastActivityNanos = System.nanoTime();
        if (closed) {
            // The message is left unacknowledged, so the broker keeps it.
            return;
        }
        Message message = Messages.tryDecode(payload);
        if (message != null && message.body() instanceof Body.KeepAlive) {
            acknowledge.run();
            return;
        }
        String level = topic.substring(topic.lastIndexOf('/') + 1);
        String name = level.substring(0, Math.min(level.length(), LONGEST_LEVEL));
        stations.add(name, clock.millis());
        RawRecords records = new RawRecords("station:" + name, "mqtt", core);
        unacknowledged.incrementAndGet();
        sink.write(records.toRecord(payload, message, clock.millis()), () -> {
            acknowledge.run();
            // The broker may have been waiting for this acknowledgement to send more, so the quiet period restarts.
            lastActivityNanos = System.nanoTime();
            unacknowledged.decrementAndGet();
        });
    }

    /** Whether every message is acknowledged, and none has arrived or been acknowledged within {@code period}. */
    boolean isQuietFor(Duration period) {
        return unacknowledged.get() == 0 && System.nanoTime() - lastActivityNanos >= period.toNanos();
    }

    void close() {
        closed = true;
    }
}
