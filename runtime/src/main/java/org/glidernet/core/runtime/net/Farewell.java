package org.glidernet.core.runtime.net;

import io.netty.channel.socket.DuplexChannel;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * The last phase of a connection that the server ends. It shuts down our side of the socket, which tells the client to
 * disconnect, but keeps reading so that nothing the client has already sent is lost.
 */
public final class Farewell {
    public static final Duration TICK = Duration.ofSeconds(1);

    // A client that keeps sending is disconnected after this many ticks. Ticks spent waiting for Kafka do not count.
    private static final int MOST_ACTIVE_TICKS = 7;

    private final SendingLink link;
    private final BooleanSupplier wasActiveSinceLastAsked;
    private int activeTicks;

    public Farewell(SendingLink link, BooleanSupplier wasActiveSinceLastAsked) {
        this.link = link;
        this.wasActiveSinceLastAsked = wasActiveSinceLastAsked;
    }

    public void begin() {
        if (link.channel() instanceof DuplexChannel duplex) {
            duplex.shutdownOutput();
        }
    }

    public void tick() {
        boolean active = wasActiveSinceLastAsked.getAsBoolean();
        if (!link.isWaitingForKafka() && (!active || ++activeTicks == MOST_ACTIVE_TICKS)) {
            link.channel().close();
        }
    }
}
