package org.glidernet.core.serve.aprs;

import java.net.InetAddress;
import java.util.function.Supplier;
import org.glidernet.core.domain.aprs.server.LoginLine;
import org.glidernet.core.runtime.config.AccessList;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.net.Clients;
import org.glidernet.core.runtime.net.Quota;
import org.glidernet.core.runtime.telemetry.Meters;
import org.jspecify.annotations.Nullable;

/** Decides what an APRS login may do, and which quota it counts against. Thread-safe. */
final class Logins {
    private final Clients<AprsConnection> clients;
    private final Supplier<AccessList> allow;
    private final Supplier<AccessList> gateways;
    private final boolean takesUploads;
    private final Quota uploaders;
    private final Quota readers;

    Logins(Clients<AprsConnection> clients, Settings settings, Meters meters) {
        this.clients = clients;
        allow = settings.watch(Keys.TCP_ALLOW);
        gateways = settings.watch(Keys.SERVE_APRS_GATEWAYS);
        takesUploads = settings.get(Keys.SERVE_APRS_UPLOADS);
        uploaders = new Quota(settings.watch(Keys.TCP_MAX_CONNECTIONS));
        readers = new Quota(settings.watch(Keys.SERVE_APRS_MAX_READERS));
        meters.aprsClients(readers::taken, uploaders::taken);
    }

    /** Null if the login is denied. {@code tcp.allow} lists stations, so it does not keep readers out. */
    @Nullable
    Rights rightsOf(LoginLine.Request login, InetAddress address) {
        if (isKeptOut(login.name(), address)) {
            clients.countRefused(login.name(), address);
            return null;
        }
        if (!takesUploads || !login.hasRightPasscode()) {
            return Rights.READ;
        }
        if (!allow.get().matches(login.name(), address)) {
            return Rights.READ_NOT_ALLOWED;
        }
        return gateways.get().matches(login.name(), address) ? Rights.GATEWAY : Rights.UPLOAD;
    }

    private boolean isKeptOut(String name, InetAddress address) {
        return clients.isDenied(name, address) || clients.isBlocked(name, address);
    }

    boolean mayStay(String name, Rights rights, InetAddress address) {
        return !isKeptOut(name, address) && (!rights.isVerified() || allow.get().matches(name, address));
    }

    /** Returns false if the server is full. Only a verified login replaces another of its name. */
    boolean admit(String name, Rights rights, AprsConnection connection) {
        if (rights == Rights.GATEWAY) {
            clients.admitEvenIfFull(name, connection, uploaders);
            return true;
        }
        return rights.isVerified() ? clients.admitAs(name, connection, uploaders) : clients.admit(connection, readers);
    }

    boolean isVerified(String name) {
        return uploaders.isHeldBy(name);
    }
}
