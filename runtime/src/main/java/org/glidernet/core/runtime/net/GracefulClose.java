package org.glidernet.core.runtime.net;

import io.netty.channel.Channel;
import io.netty.channel.socket.DuplexChannel;
import java.time.Duration;

/**
 * The last phase of a connection that the server ends. It shuts down our side of the socket, which tells the client to
 * disconnect, but keeps reading so that nothing the client has already sent is lost.
 */
final class GracefulClose {
    private static final Duration TICK = Duration.ofSeconds(1);

    // A client that keeps sending is disconnected after this many ticks. Ticks spent waiting for Kafka do not count.
    private static final int MOST_ACTIVE_TICKS = 7;

    private final Channel channel;
    private final ReadThrottle throttle;
    private int activeTicks;

    private GracefulClose(Channel channel, ReadThrottle throttle) {
        this.channel = channel;
        this.throttle = throttle;
    }

    /** A client that was held to its rate has little time left to deliver its backlog, so that limit is lifted. */
    static void begin(Channel channel, ReadThrottle throttle, TimerSlot timer) {
        throttle.liftRateLimit(channel);
        if (channel instanceof DuplexChannel duplex) {
            duplex.shutdownOutput();
        }
        timer.every(TICK, new GracefulClose(channel, throttle)::tick);
    }

    private void tick() {
        boolean active = throttle.wasActiveSinceLastAsked();
        if (!throttle.isWaitingForSink() && (!active || ++activeTicks == MOST_ACTIVE_TICKS)) {
            channel.close();
        }
    }
}
