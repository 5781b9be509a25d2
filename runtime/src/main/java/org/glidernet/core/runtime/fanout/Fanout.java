package org.glidernet.core.runtime.fanout;

import io.micrometer.core.instrument.Counter;
import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Hands batches of messages from one thread to the readers on every event loop. A slow reader is cut off and never
 * holds the others back. Only a busy event loop makes {@link #publish} wait.
 */
public final class Fanout<T extends EncodedMessage> {
    /** The most memory that the backlogs of all slow readers may take together. */
    private static final long MOST_BACKLOG_BYTES = 64 << 20;

    private final Map<EventLoop, LoopReaders<T>> byLoop = new ConcurrentHashMap<>();
    private final Counter sent;
    private final Counter cutOff;

    /** {@code sent} counts each message once for each reader. */
    public Fanout(Counter sent, Counter cutOff) {
        this.sent = sent;
        this.cutOff = cutOff;
    }

    /**
     * Must be called on the channel's event loop. The channel must have its TLS handler by then, if it gets one. The
     * outlet receives nothing until it is told what to.
     */
    public Outlet<T> open(Channel channel) {
        LoopReaders<T> readers = byLoop.computeIfAbsent(
                channel.eventLoop(), loop -> new LoopReaders<>(loop, sent, () -> MOST_BACKLOG_BYTES / byLoop.size()));
        Outlet<T> outlet = new Outlet<>(channel, readers, cutOff);
        channel.closeFuture().addListener(closed -> outlet.close());
        return outlet;
    }

    /** The list must not change afterwards. */
    public void publish(List<T> messages) {
        if (!messages.isEmpty()) {
            byLoop.values().forEach(readers -> readers.submit(messages));
        }
    }
}
