package org.glidernet.core.ingest.tcp;

import io.netty.channel.Channel;
import io.netty.channel.socket.DuplexChannel;
import java.time.Duration;

/**
 * The last phase of a {@link Link} that the server ends. It shuts down our side of the socket, which tells the client
 * to disconnect, but keeps reading so that nothing the client has already sent is lost.
 */
final class Farewell {
    static final Duration TICK = Duration.ofSeconds(1);

    // A client that keeps sending is disconnected after this many ticks. Ticks spent waiting for Kafka do not count.
    private static final int MOST_ACTIVE_TICKS = 7;

    private final Channel channel;
    private final Session session;
    private int activeTicks;

    Farewell(Channel channel, Session session) {
        this.channel = channel;
        this.session = session;
    }

    void begin() {
        if (channel instanceof DuplexChannel duplex) {
            duplex.shutdownOutput();
        }
    }

    void tick() {
        boolean active = session.wasActiveSinceLastAsked();
        if (!session.isWaitingForKafka() && (!active || ++activeTicks == MOST_ACTIVE_TICKS)) {
            channel.close();
        }
    }
}
