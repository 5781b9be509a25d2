package org.glidernet.core.domain.coverage;

import org.glidernet.core.domain.aprs.Sources;
import org.glidernet.core.domain.message.Report;

/** How a copy of a position came to the station that is credited with it. */
public enum Route {
    DIRECT(0),
    RELAYED(1),
    /** From a phone or a satellite tracker, through a provider that stands in the path as a station does. */
    ONLINE(2);

    private final int code;

    Route(int code) {
        this.code = code;
    }

    static Route of(Report copy) {
        if (copy.tokens().signalDb() == null && !Sources.isRadio(copy.source())) {
            return ONLINE;
        }
        return copy.relayed() ? RELAYED : DIRECT;
    }

    /** The number under which it is stored. */
    int code() {
        return code;
    }

    static Route ofCode(int code) {
        return switch (code) {
            case 0 -> DIRECT;
            case 1 -> RELAYED;
            case 2 -> ONLINE;
            default -> throw new IllegalArgumentException("not a route");
        };
    }
}
