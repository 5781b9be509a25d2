package org.glidernet.core.ingest.tcp;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glidernet.core.runtime.clients.Client;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.runtime.net.ConnectionLimits;
import org.glidernet.core.runtime.net.Limit;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.CoreStatus;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationStatus;
import org.jspecify.annotations.Nullable;

/** A client that has logged in. It passes frames to Kafka, sends keep-alives, and closes a silent connection. */
final class TcpSession {
    // The spec sets both the interval between keep-alives and how long a client may be silent.
    static final Duration TICK = Duration.ofSeconds(20);
    private static final long MOST_SILENT_TICKS = Duration.ofMinutes(10).dividedBy(TICK);

    private static final byte[] KEEP_ALIVE = MessageCodec.frame(Message.KEEP_ALIVE);
    private static final int LONGEST_VERSION = 40;
    private static final Pattern VERSION = Pattern.compile("v\\d\\S{1," + LONGEST_VERSION + "}");
    private static final int MOST_BAD_FRAMES_IN_A_ROW = 100;

    private final ObjectId name;
    private final TcpConnection connection;
    private final TcpPort port;
    private final RawRecords records;
    private final AtomicLong messages = new AtomicLong();
    private volatile @Nullable String software;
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
            messages.incrementAndGet();
            noteSoftware(message);
        }
        connection.afterMessage(payload.length);
        if (badFrames == MOST_BAD_FRAMES_IN_A_ROW) {
            connection.cutOff(Limit.BAD_FRAMES);
        }
    }

    /** The login names none, but a status does. */
    private void noteSoftware(@Nullable Message message) {
        if (message == null || !message.source().equals(name)) {
            return;
        }
        if (message.body() instanceof CoreStatus status && status.version() != null) {
            software = "ogn-core "
                    + status.version().substring(0, Math.min(status.version().length(), LONGEST_VERSION));
        } else if (message.body() instanceof StationStatus status && status.comment() != null) {
            Matcher version = VERSION.matcher(status.comment());
            software = version.lookingAt() ? version.group() : software;
        }
    }

    /** Any thread may ask. */
    Client describe(Instant since) {
        Client.Role role = name instanceof ObjectId.Core ? Client.Role.PEER : Client.Role.STATION;
        return new Client(
                Logins.nameOf(name), "tcp", role, connection.address(), software, since, null, messages.get(), 0);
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
