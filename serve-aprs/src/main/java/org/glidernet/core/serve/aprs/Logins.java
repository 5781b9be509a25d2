package org.glidernet.core.serve.aprs;

import io.micrometer.core.instrument.Counter;
import java.net.InetAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.glidernet.core.domain.aprs.server.LoginLine;
import org.glidernet.core.runtime.config.AccessList;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.telemetry.Meters;
import org.jspecify.annotations.Nullable;

/** Decides which logins are granted, and keeps track of the clients that are logged in. Thread-safe. */
final class Logins {
    private final AccessList allow;
    private final AccessList deny;
    private final AccessList gateways;
    private final boolean takesUploads;
    private final int maxUploaders;
    private final int maxReaders;
    private final Counter granted;
    private final Counter denied;
    private final Counter full;

    // Both are changed only under this object's lock. The map is read without it, for every uploaded line.
    private final Map<String, AprsConnection> verified = new ConcurrentHashMap<>();
    private final Map<AprsConnection, Rights> all = new LinkedHashMap<>();
    private int readers;

    Logins(Settings settings, Meters meters) {
        allow = settings.get(Keys.TCP_ALLOW);
        deny = settings.get(Keys.TCP_DENY);
        gateways = settings.get(Keys.SERVE_APRS_GATEWAYS);
        takesUploads = settings.get(Keys.SERVE_APRS_UPLOADS);
        maxUploaders = settings.get(Keys.TCP_MAX_CONNECTIONS);
        maxReaders = settings.get(Keys.SERVE_APRS_MAX_READERS);
        granted = meters.logins("granted");
        denied = meters.logins("denied");
        full = meters.logins("full");
        meters.aprsClients(this::readerCount, verified::size);
    }

    /** Null if the login is denied. {@code tcp.allow} lists stations, so it does not keep readers out. */
    @Nullable
    Rights rightsOf(LoginLine.Request login, InetAddress address) {
        if (deny.matches(login.name(), address)) {
            denied.increment();
            return null;
        }
        if (!takesUploads || !login.hasRightPasscode()) {
            return Rights.READ;
        }
        if (!allow.matches(login.name(), address)) {
            return Rights.READ_NOT_ALLOWED;
        }
        return gateways.matches(login.name(), address) ? Rights.GATEWAY : Rights.UPLOAD;
    }

    /**
     * Returns false if the server is full. A verified login replaces another of its name even then, or a station whose
     * connection died unnoticed could not log in again.
     */
    synchronized boolean admit(String name, Rights rights, AprsConnection connection) {
        boolean hasRoom = rights.isVerified()
                ? rights == Rights.GATEWAY || verified.size() < maxUploaders || verified.containsKey(name)
                : readers < maxReaders;
        (hasRoom ? granted : full).increment();
        if (!hasRoom) {
            return false;
        }
        all.put(connection, rights);
        readers += rights.isVerified() ? 0 : 1;
        AprsConnection replaced = rights.isVerified() ? verified.put(name, connection) : null;
        if (replaced != null) {
            replaced.end();
        }
        return true;
    }

    synchronized void release(String name, AprsConnection connection) {
        Rights rights = all.remove(connection);
        readers -= rights == null || rights.isVerified() ? 0 : 1;
        verified.remove(name, connection);
    }

    boolean isVerified(String name) {
        return verified.containsKey(name);
    }

    /** In the order in which they logged in. */
    synchronized List<AprsConnection> links() {
        return List.copyOf(all.keySet());
    }

    private synchronized int readerCount() {
        return readers;
    }
}
