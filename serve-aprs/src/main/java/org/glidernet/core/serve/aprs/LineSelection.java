package org.glidernet.core.serve.aprs;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.Place;
import org.glidernet.core.domain.aprs.filter.Filter;
import org.glidernet.core.domain.aprs.filter.IndexKeys;
import org.glidernet.core.runtime.fanout.Outlet;
import org.jspecify.annotations.Nullable;

/**
 * Decides which lines a client on a filtered port gets: those that pass its filter, and those that its
 * {@link MessageRouting} takes. It keeps the client listed in the fan-out's index under the keys of those lines.
 */
final class LineSelection {
    private static final int MOST_MOVES_A_MINUTE = 120;

    private final String login;
    private final long origin;
    private final boolean onlyClean;
    private final Outlet<OutgoingLine> outlet;
    private final AprsPorts ports;
    private final MessageRouting routing;
    private final PerMinuteLimit moves;

    private volatile Filter filter;
    private long[] filterKeys = {};
    private @Nullable Place ownPlace;

    LineSelection(String login, long origin, AprsConnection connection, AprsPorts ports) {
        this.login = login;
        this.origin = origin;
        this.ports = ports;
        onlyClean = connection.port() == Port.CLEAN;
        outlet = connection.outlet();
        routing = new MessageRouting(login, outlet, ports.clock());
        moves = new PerMinuteLimit(MOST_MOVES_A_MINUTE, connection::nowNanos);
        filter = new Filter("", login);
        outlet.receive(this::wants);
    }

    Filter filter() {
        return filter;
    }

    void setFilter(String text) {
        filter = new Filter(text, login);
        for (String name : filter.followed()) {
            Place last = name.equals(login) && ownPlace != null
                    ? ownPlace
                    : ports.places().find(name, ports.clock().millis());
            if (last != null) {
                filter.move(name, last);
            }
        }
        list(filter.keys());
    }

    /** A client's own position centres its filter {@code m/}, even if it is not published. */
    void sentOwn(AprsLine line) {
        Place place = line.content().place();
        if (place != null && line.subject().equals(login)) {
            ownPlace = place;
            move(login, place);
        }
    }

    void uploadedFor(String source) {
        routing.alsoFor(source);
    }

    private boolean wants(OutgoingLine outgoing) {
        AprsLine line = outgoing.located().line();
        Place place = line.content().place();
        // A delayed copy of the client's own position is older than the one that it sent last.
        if (place != null && (ownPlace == null || !line.subject().equals(login))) {
            move(line.subject(), place);
        }
        return outgoing.origin() != origin
                && (outgoing.clean() || !onlyClean)
                && (routing.takes(line) || filter.passes(outgoing.located()));
    }

    private void move(String name, Place place) {
        if (filter.move(name, place)) {
            // If its centres jump about, trying every line costs less than finding new keys each time.
            list(moves.take() ? filter.keys() : new long[] {IndexKeys.EVERYTHING});
        }
    }

    private void list(long[] keys) {
        if (!Arrays.equals(keys, filterKeys)) {
            LongStream.of(keys).forEach(outlet::list);
            LongStream.of(filterKeys).forEach(outlet::unlist);
            filterKeys = keys;
        }
    }
}
