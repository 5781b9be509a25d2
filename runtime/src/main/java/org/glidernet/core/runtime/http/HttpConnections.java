package org.glidernet.core.runtime.http;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.eclipse.jetty.io.Connection;
import org.jspecify.annotations.Nullable;

/**
 * The connections of one HTTP port, each with a deadline. Jetty's own timeout lets a client that trickles bytes stay for
 * ever, and its own limit stops accepting, which would keep a health probe out. So at the limit an old connection makes
 * room. Thread-safe.
 */
final class HttpConnections implements Connection.Listener {
    static final Duration FIRST_REQUEST_WITHIN = Duration.ofSeconds(5);
    static final Duration NEXT_REQUEST_WITHIN = Duration.ofSeconds(30);

    private final IntSupplier most;
    private final Counter crowdedOut;
    // The deadlines of those that have a request to send, and of those that are being answered. In each, the one whose
    // deadline was set longest ago comes first.
    private final Map<Connection, Long> waiting = new LinkedHashMap<>();
    private final Map<Connection, Long> served = new LinkedHashMap<>();

    HttpConnections(IntSupplier most, Counter crowdedOut) {
        this.most = most;
        this.crowdedOut = crowdedOut;
    }

    @Override
    public void onOpened(Connection connection) {
        Connection oldest = arrive(connection);
        if (oldest != null) {
            crowdedOut.increment();
            oldest.getEndPoint().close();
        }
    }

    private synchronized @Nullable Connection arrive(Connection connection) {
        waiting.put(connection, System.nanoTime() + FIRST_REQUEST_WITHIN.toNanos());
        if (waiting.size() + served.size() <= most.getAsInt()) {
            return null;
        }
        // While few are waiting, they are newcomers that have had no time to ask.
        Connection oldest = (waiting.size() > most.getAsInt() / 4 ? waiting : served)
                .keySet()
                .iterator()
                .next();
        forget(oldest);
        return oldest;
    }

    @Override
    public synchronized void onClosed(Connection connection) {
        forget(connection);
    }

    synchronized void allow(Connection connection, Duration time) {
        if (forget(connection)) {
            served.put(connection, System.nanoTime() + time.toNanos());
        }
    }

    synchronized void answered(Connection connection) {
        if (forget(connection)) {
            waiting.put(connection, System.nanoTime() + NEXT_REQUEST_WITHIN.toNanos());
        }
    }

    private boolean forget(Connection connection) {
        return waiting.remove(connection) != null || served.remove(connection) != null;
    }

    void closeOverdue() {
        overdue(System.nanoTime())
                .forEach(connection -> connection.getEndPoint().close());
    }

    private synchronized List<Connection> overdue(long nowNanos) {
        return Stream.concat(waiting.entrySet().stream(), served.entrySet().stream())
                .filter(deadline -> deadline.getValue() - nowNanos < 0)
                .map(Map.Entry::getKey)
                .toList();
    }
}
