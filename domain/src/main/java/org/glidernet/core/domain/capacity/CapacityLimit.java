package org.glidernet.core.domain.capacity;

import java.util.Locale;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.Reason;

/** The kinds of object for which there is a {@link Room}. */
public enum CapacityLimit {
    AIRCRAFT("aircraft", "capacity.aircraft"),
    STATIONS("stations", "capacity.stations"),
    /** The stations that are known only from the paths of positions, since they have reported no site. */
    PATH_NAMES("names in paths", "capacity.stations"),
    LONG_COMMENTS("objects with long comments", "capacity.aircraft");

    private final String what;
    private final String setting;

    CapacityLimit(String what, String setting) {
        this.what = what;
        this.setting = setting;
    }

    /** In the metrics. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public int in(Capacity capacity) {
        return switch (this) {
            case AIRCRAFT -> capacity.aircraft();
            case STATIONS, PATH_NAMES -> capacity.stations();
            case LONG_COMMENTS -> capacity.longComments();
        };
    }

    /** For the operator. It names no sender, since a login can hold the address of a pilot who has opted out. */
    public String explain(Capacity capacity) {
        return String.format(
                Locale.ROOT,
                "new %s are %s from the senders that have brought the most: the Core has room for %,d; for more, raise the heap (-Xmx in JAVA_OPTS) or %s",
                what,
                this == PATH_NAMES ? "left out" : "refused",
                in(capacity),
                setting);
    }

    /** Whether a record was rejected for want of room, and not for what it says. */
    public static boolean isRefusal(InvalidMessageException fault) {
        return fault.reason() == Reason.RATE_LIMITED || fault.reason() == Reason.OVER_CAPACITY;
    }

    InvalidMessageException refusal(Room.Verdict verdict, Sender sender) {
        return verdict == Room.Verdict.FULL
                ? new InvalidMessageException(
                        Reason.OVER_CAPACITY,
                        "no room for more " + what + " from " + sender.name() + "; see " + setting)
                : new InvalidMessageException(
                        Reason.RATE_LIMITED,
                        sender.name() + " has brought its share of the " + what + "; see " + setting);
    }
}
