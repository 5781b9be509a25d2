package org.glidernet.core.runtime.clients;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Ends a server's clients one after the other, so that they do not all come back at once. */
public final class GradualEnd {
    private GradualEnd() {}

    /** Returns once the last has been given to {@code end}. */
    public static <C> void of(List<C> clients, Consumer<C> end) {
        long startNanos = System.nanoTime();
        for (int i = 0; i < clients.size(); i++) {
            LockSupport.parkNanos(
                    startNanos + timeFor(clients.size()).toNanos() * i / clients.size() - System.nanoTime());
            end.accept(clients.get(i));
        }
    }

    /** 20 ms for each client, up to 3 s. A crowd gets up to 10 s, so that another instance has at most 2,000 logins a second. */
    static Duration timeFor(int clients) {
        return Duration.ofMillis(Math.max(Math.min(20L * clients, 3_000), Math.min(clients / 2, 10_000)));
    }
}
