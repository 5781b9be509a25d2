package org.glidernet.core.runtime.net;

import io.micrometer.core.instrument.Counter;
import io.netty.channel.Channel;
import java.util.concurrent.TimeUnit;
import org.glidernet.core.runtime.kafka.RawSink;
import org.jspecify.annotations.Nullable;

/**
 * Pauses one connection's reading while Kafka is behind or the sender is too fast. TCP then holds the sender back, and
 * nothing is lost. It runs on the connection's event loop.
 */
public final class ReadThrottle {
    // A shorter pause is not worth a timer. The token bucket keeps count, so the time is added to a later pause.
    private static final long SHORTEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private record RateLimit(TokenBucket bucket, Counter reached) {}

    private volatile @Nullable RawSink sink;
    private @Nullable RateLimit rate;
    private volatile boolean waitingForSink;
    private boolean waitingForRate;
    private boolean heard;

    private ReadThrottle(@Nullable RawSink sink, @Nullable RateLimit rate) {
        this.sink = sink;
        this.rate = rate;
    }

    /** For a sender that is paused only while Kafka is behind. */
    public static ReadThrottle withNoRateLimit(RawSink sink) {
        return new ReadThrottle(sink, null);
    }

    /** For a client that is limited by a {@link TokenBucket}. {@code tooFast} counts the pauses that this causes. */
    static ReadThrottle withRateLimit(Channel channel, Counter tooFast) {
        return new ReadThrottle(null, new RateLimit(new TokenBucket(now(channel)), tooFast));
    }

    /** From now on the client is also paused while Kafka is behind. */
    void pauseFor(RawSink destination) {
        sink = destination;
    }

    boolean hasSink() {
        return sink != null;
    }

    /** For a message whose size does not matter. */
    public void afterMessage(Channel channel) {
        afterMessage(channel, 0);
    }

    void afterMessage(Channel channel, int bytes) {
        heard = true;
        if (sink != null) {
            RestingLoop.restSoon();
        }
        if (rate != null) {
            keepTo(rate, channel, bytes);
        }
        if (!waitingForSink && sink != null && sink.isFull()) {
            waitingForSink = true;
            apply(channel);
            sink.whenRoom(() -> sinkHasRoom(channel));
        }
    }

    /** A sender also counts as active while it is paused, because we cannot tell whether it is sending. */
    boolean wasActiveSinceLastAsked() {
        boolean active = heard || isPaused();
        heard = false;
        return active;
    }

    /** From now on the sender is paused only while Kafka is behind. */
    void liftRateLimit(Channel channel) {
        rate = null;
        waitingForRate = false;
        apply(channel);
    }

    /** Any thread may call this. */
    boolean isWaitingForSink() {
        return waitingForSink;
    }

    public boolean isPaused() {
        return waitingForSink || waitingForRate;
    }

    private void keepTo(RateLimit limit, Channel channel, int bytes) {
        long pauseNanos = limit.bucket().take(now(channel), bytes);
        if (pauseNanos >= SHORTEST_PAUSE_NANOS && !waitingForRate) {
            limit.reached().increment();
            waitingForRate = true;
            apply(channel);
            Runnable resume = () -> {
                waitingForRate = false;
                apply(channel);
            };
            channel.eventLoop().schedule(resume, pauseNanos, TimeUnit.NANOSECONDS);
        }
    }

    private void sinkHasRoom(Channel channel) {
        if (channel.eventLoop().inEventLoop()) {
            waitingForSink = false;
            apply(channel);
        } else if (channel.isOpen()) {
            channel.eventLoop().execute(() -> sinkHasRoom(channel));
        }
    }

    private void apply(Channel channel) {
        channel.config().setAutoRead(!isPaused());
    }

    private static long now(Channel channel) {
        return channel.eventLoop().ticker().nanoTime();
    }
}
