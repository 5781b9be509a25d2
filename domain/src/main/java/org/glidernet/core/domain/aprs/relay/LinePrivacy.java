package org.glidernet.core.domain.aprs.relay;

import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.Calls;
import org.glidernet.core.domain.privacy.Mentions;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** Applies the {@link PrivacyRules} to an APRS line, wherever in it an address stands. */
public final class LinePrivacy {
    private LinePrivacy() {}

    /** The line itself, a copy with a name taken out of its path, or null if it must be withheld. */
    public static @Nullable RelayedLine apply(RelayedLine relayed, PrivacyRules rules) {
        AprsLine line = relayed.line();
        boolean shown = visibilityOfAircraft(line, rules) == Visibility.PUBLIC
                && rules.mayName(line.source())
                && rules.mayName(line.destination())
                && mayName(line.content().name(), rules)
                && mayName(line.content().addressee(), rules)
                && mayName(line.content().innerSource(), rules)
                && rules.mayQuote(line.body());
        return shown ? withoutHiddenHops(relayed, rules) : null;
    }

    /** The part of {@link #apply} that is still needed for a line that was written under a pseudonym. */
    public static @Nullable RelayedLine withoutHiddenHops(RelayedLine relayed, PrivacyRules rules) {
        AprsLine shown = relayed.line().withoutHops(hop -> !rules.mayName(hop) || isUnlistedAircraft(hop, rules));
        return shown == null ? null : relayed.withLine(shown);
    }

    /** A callsign such as NAV123456 holds an address of a kind that cannot be registered. */
    private static boolean isUnlistedAircraft(String hop, PrivacyRules rules) {
        return rules.unregistered() != Visibility.PUBLIC && Calls.isAircraft(hop) && Mentions.deviceNamed(hop) == null;
    }

    private static Visibility visibilityOfAircraft(AprsLine line, PrivacyRules rules) {
        ObjectId.Aircraft aircraft = line.aircraft();
        if (aircraft != null) {
            return rules.visibility(aircraft, line.privacy());
        }
        if (line.privacy().noTrack()) {
            return Visibility.HIDDEN;
        }
        return line.isFix() ? rules.unregistered() : Visibility.PUBLIC;
    }

    private static boolean mayName(@Nullable String name, PrivacyRules rules) {
        return name == null || rules.mayName(name);
    }
}
