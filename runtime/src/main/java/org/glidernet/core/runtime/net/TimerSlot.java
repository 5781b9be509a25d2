package org.glidernet.core.runtime.net;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.netty.channel.Channel;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Holds at most one timed task on a channel's event loop: a new one replaces the last. A closed channel gets none. */
public final class TimerSlot {
    private final Channel channel;
    private @Nullable Future<?> timer;

    TimerSlot(Channel channel) {
        this.channel = channel;
    }

    public void after(long delayNanos, Runnable task) {
        cancel();
        if (channel.isOpen()) {
            timer = channel.eventLoop().schedule(task, delayNanos, NANOSECONDS);
        }
    }

    public void every(Duration period, Runnable task) {
        cancel();
        if (channel.isOpen()) {
            timer = channel.eventLoop().scheduleAtFixedRate(task, period.toNanos(), period.toNanos(), NANOSECONDS);
        }
    }

    void cancel() {
        if (timer != null) {
            timer.cancel(false);
            timer = null;
        }
    }
}
