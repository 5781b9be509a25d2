package org.glidernet.core.runtime.net;

import io.netty.channel.IoHandle;
import io.netty.channel.IoHandler;
import io.netty.channel.IoHandlerContext;
import io.netty.channel.IoRegistration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import org.glidernet.core.runtime.lifecycle.Beat;
import org.jspecify.annotations.Nullable;

/**
 * Lets an event loop rest once it has read all that senders had. What arrives meanwhile waits in the sockets and is read in
 * one round, since waking a thread costs more than reading a message. A task ends the rest, so new output does not wait for it. Timers, logins and slow readers do.
 */
final class RestingLoop implements IoHandler {
    private static final ThreadLocal<RestingLoop> OF_THIS_THREAD = new ThreadLocal<>();
    private static final IoHandlerContext WITHOUT_WAITING = new IoHandlerContext() {
        @Override
        public boolean canBlock() {
            return false;
        }

        @Override
        public long delayNanos(long nowNanos) {
            return 0;
        }

        @Override
        public long deadlineNanos() {
            return 0;
        }
    };

    private final IoHandler sockets;
    private final Beat rounds;
    private boolean restDue;
    private volatile @Nullable Thread resting;

    RestingLoop(IoHandler sockets, Beat rounds) {
        this.sockets = sockets;
        this.rounds = rounds;
    }

    /** Has the calling event loop rest before its next round. It does nothing on any other thread. */
    static void restSoon() {
        RestingLoop loop = OF_THIS_THREAD.get();
        if (loop != null) {
            loop.restDue = true;
        }
    }

    @Override
    public void initialize() {
        OF_THIS_THREAD.set(this);
        sockets.initialize();
    }

    @Override
    public int run(IoHandlerContext context) {
        if (restDue) {
            // One round reads only so much of each socket, and accepts only so many.
            int handled = sockets.run(WITHOUT_WAITING);
            if (handled > 0 || !rest(context)) {
                return handled;
            }
        }
        return sockets.run(context);
    }

    /** Returns false if there is a task to run first. */
    private boolean rest(IoHandlerContext context) {
        // Set before looking for tasks, so that one which comes just then still ends the rest.
        resting = Thread.currentThread();
        restDue = !context.canBlock();
        if (!restDue) {
            LockSupport.parkNanos(rounds.nanosFrom(Instant.now()));
        }
        resting = null;
        return !restDue;
    }

    @Override
    public void wakeup() {
        LockSupport.unpark(resting);
        sockets.wakeup();
    }

    @Override
    public IoRegistration register(IoHandle handle) throws Exception {
        return sockets.register(handle);
    }

    @Override
    public boolean isCompatible(Class<? extends IoHandle> handleType) {
        return sockets.isCompatible(handleType);
    }

    @Override
    public void prepareToDestroy() {
        sockets.prepareToDestroy();
    }

    @Override
    public void destroy() {
        sockets.destroy();
    }
}
