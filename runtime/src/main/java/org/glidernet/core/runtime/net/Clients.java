package org.glidernet.core.runtime.net;

import io.micrometer.core.instrument.Counter;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.glidernet.core.runtime.clients.Client;
import org.glidernet.core.runtime.clients.GradualEnd;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.config.AccessList;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.net.Connection.Ending;
import org.glidernet.core.runtime.telemetry.Meters;

/**
 * The clients of one service: who is kept out, who gets a place, and who is logged in now. Every login of every
 * protocol goes through here. Thread-safe, but a connection must be admitted on its own event loop.
 */
public final class Clients<C extends Connection<?>> implements Roster.Server {
    private final Supplier<AccessList> deny;
    private final Roster roster;
    private final Counter granted;
    private final Counter denied;
    private final Counter blocked;
    private final Counter full;
    // Guarded by this, as is every change to a quota. With the time of each login.
    private final Map<C, Instant> loggedIn = new LinkedHashMap<>();

    public Clients(Settings settings, Roster roster, Meters meters) {
        this.roster = roster;
        deny = settings.watch(Keys.TCP_DENY);
        granted = meters.logins("granted");
        denied = meters.logins("denied");
        blocked = meters.logins("blocked");
        full = meters.logins("full");
        roster.add(this);
        settings.onReload(this::closeRefused);
    }

    /** Whether {@code tcp.deny} names it. */
    public boolean isDenied(String name, InetAddress address) {
        return deny.get().matches(name, address);
    }

    /** For a client whose name is not a station's. */
    public boolean isDenied(InetAddress address) {
        return deny.get().matches(address);
    }

    /** Whether the command {@code block} has named it. */
    public boolean isBlocked(String name, InetAddress address) {
        return roster.isBlocked(name, address);
    }

    /** Counts a login that was refused for any reason but a full quota. */
    public void countRefused(String name, InetAddress address) {
        (isBlocked(name, address) ? blocked : denied).increment();
    }

    /** Returns false if the quota is full. The caller asks {@link #isDenied} and {@link #isBlocked} first, as for every way to admit. */
    public boolean admit(C connection, Quota quota) {
        return admit(connection, quota, connection, false);
    }

    /**
     * Ends any other connection with that name in the quota, and takes its place even if the quota is full. Otherwise a
     * client whose connection died unnoticed could not log in again.
     */
    public boolean admitAs(String name, C connection, Quota quota) {
        return admit(connection, quota, name, false);
    }

    /** As {@link #admitAs}, for a client that must get in however full the quota is. */
    public void admitEvenIfFull(String name, C connection, Quota quota) {
        admit(connection, quota, name, true);
    }

    private boolean admit(C connection, Quota quota, Object key, boolean evenIfFull) {
        Connection<?> replaced;
        synchronized (this) {
            if (!evenIfFull && !quota.hasRoomFor(key)) {
                full.increment();
                return false;
            }
            replaced = quota.take(key, connection);
            loggedIn.put(connection, roster.now());
        }
        granted.increment();
        connection.markLoggedIn();
        connection.finished().addListener(done -> release(connection, quota, key));
        // A block can have come between the check and now.
        connection.closeIfRefused();
        if (replaced != null) {
            replaced.end(Ending.REPLACED);
        }
        return true;
    }

    private synchronized void release(C connection, Quota quota, Object key) {
        loggedIn.remove(connection);
        quota.release(key, connection);
    }

    /** In the order in which they logged in. One that was replaced is listed until its connection has ended. */
    public synchronized List<C> all() {
        return List.copyOf(loggedIn.keySet());
    }

    @Override
    public List<Client> clients() {
        Map<C, Instant> logins;
        synchronized (this) {
            logins = new LinkedHashMap<>(loggedIn);
        }
        return logins.entrySet().stream()
                .map(login -> login.getKey().describe(login.getValue()))
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public void closeRefused() {
        all().forEach(Connection::closeIfRefused);
    }

    /**
     * Ends these connections one after the other, so that they do not all come back at once. Then it waits at most that
     * long for them, and returns how many are still waiting for Kafka.
     */
    long endAll(Predicate<C> chosen, Duration longest) {
        Supplier<List<C>> stillOpen = () -> all().stream().filter(chosen).toList();
        GradualEnd.of(stillOpen.get(), connection -> connection.end(Ending.SHUTDOWN));
        long deadline = System.nanoTime() + longest.toNanos();
        // A connection that was accepted just before may still log in, hence the loop.
        for (List<C> open = stillOpen.get(); !open.isEmpty() && System.nanoTime() < deadline; open = stillOpen.get()) {
            open.forEach(connection -> connection.end(Ending.SHUTDOWN));
            open.forEach(connection -> connection
                    .finished()
                    .awaitUninterruptibly(Math.max(0, deadline - System.nanoTime()), TimeUnit.NANOSECONDS));
        }
        return all().stream().filter(Connection::isWaitingForKafka).count();
    }
}
