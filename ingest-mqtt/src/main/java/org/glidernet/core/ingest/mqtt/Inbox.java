package org.glidernet.core.ingest.mqtt;

import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.glidernet.core.runtime.Origin;
import org.glidernet.core.runtime.RawSink;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Limits;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;

/** Puts stations' MQTT messages into the sink, and acknowledges each only when Kafka has it. */
final class Inbox {
    // Enough to show a name that is too long, and so to have it refused.
    private static final int LONGEST_LEVEL = 64;

    private final RawSink sink;
    private final ObjectId.Core core;
    private final Clock clock;
    private final AtomicInteger unacknowledged = new AtomicInteger();
    private volatile long lastArrivalNanos = System.nanoTime();
    private volatile boolean closed;

    Inbox(RawSink sink, ObjectId.Core core, Clock clock) {
        this.sink = sink;
        this.core = core;
        this.clock = clock;
    }

    /** Blocks while the sink is full. The broker's window bounds QoS 1 messages, but not those sent at QoS 0. */
    void accept(String topic, byte[] received, Runnable acknowledge) {
        lastArrivalNanos = System.nanoTime();
        while (sink.isFull() && !closed) {
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
        if (closed) {
            // Unacknowledged, so the broker keeps it.
            return;
        }
        // One byte over the limit is enough for validation to refuse it, and always fits a Kafka record.
        byte[] payload =
                received.length > Limits.MESSAGE_BYTES ? Arrays.copyOf(received, Limits.MESSAGE_BYTES + 1) : received;
        Message message = Origin.tryDecode(payload);
        if (message != null && message.body() instanceof Body.KeepAlive) {
            acknowledge.run();
            return;
        }
        String level = topic.substring(topic.lastIndexOf('/') + 1);
        Origin origin =
                new Origin("station:" + level.substring(0, Math.min(level.length(), LONGEST_LEVEL)), "mqtt", core);
        unacknowledged.incrementAndGet();
        sink.write(origin.toRecord(payload, message, clock.millis()), () -> {
            acknowledge.run();
            unacknowledged.decrementAndGet();
        });
    }

    /** Whether all is acknowledged, and nothing has come for that long. */
    boolean isQuietFor(Duration period) {
        return unacknowledged.get() == 0 && System.nanoTime() - lastArrivalNanos >= period.toNanos();
    }

    void close() {
        closed = true;
    }
}
