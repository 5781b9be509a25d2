package org.glidernet.core.ingest.tcp;

import java.time.Duration;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.runtime.net.ConnectionLimits;
import org.glidernet.core.runtime.net.Limit;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** A client that has logged in. It passes frames to Kafka, sends keep-alives, and closes a silent connection. */
final class TcpSession {
    // The spec sets both the interval between keep-alives and how long a client may be silent.
    static final Duration TICK = Duration.ofSeconds(20);
    private static final long MOST_SILENT_TICKS = Duration.ofMinutes(10).dividedBy(TICK);

    private static final byte[] KEEP_ALIVE = MessageCodec.frame(Message.KEEP_ALIVE);
    private static final int MOST_BAD_FRAMES_IN_A_ROW = 100;

    private final ObjectId name;
    private final TcpConnection connection;
    private final TcpPort port;
    private final RawRecords records;
    private boolean heard;
    private int silentTicks;
    private int badFrames;

    TcpSession(ObjectId name, TcpConnection connection, TcpPort port) {
        this.name = name;
        this.connection = connection;
        this.port = port;
        records = new RawRecords(name.key(), "tcp", port.core(), ConnectionLimits.hostOf(connection.address()));
    }

    ObjectId name() {
        return name;
    }

    /**
     * {@code message} is null for a frame that could not be decoded. Such a frame is written to Kafka too, so that
     * validation can report what is wrong with it.
     */
    void read(byte[] payload, @Nullable Message message) {
        heard |= message != null;
        badFrames = message == null ? badFrames + 1 : 0;
        if (message == null || !(message.body() instanceof Body.KeepAlive)) {
            port.sink().write(records.toRecord(payload, message, port.clock().millis()));
        }
        connection.afterMessage(payload.length);
        if (badFrames == MOST_BAD_FRAMES_IN_A_ROW) {
            connection.cutOff(Limit.BAD_FRAMES);
        }
    }

    void tick() {
        silentTicks = wasActiveSinceLastAsked() ? 0 : silentTicks + 1;
        if (silentTicks >= MOST_SILENT_TICKS) {
            connection.close();
        } else if (connection.channel().isWritable()) {
            connection.send(KEEP_ALIVE);
        } else {
            connection.cutOff(Limit.UNREAD_KEEP_ALIVES);
        }
    }

    /** A client also counts as active while our reading is paused, because we cannot tell whether it is sending. */
    private boolean wasActiveSinceLastAsked() {
        boolean active = heard || connection.isPaused();
        heard = false;
        return active;
    }
}
