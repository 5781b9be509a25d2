package org.glidernet.core.domain.aprs;

import static java.util.Map.entry;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.glidernet.core.domain.comment.FanetFlag;
import org.jspecify.annotations.Nullable;

/** Says what kind of device or service a line comes from, by its destination call. {@code docs/aprs.md} lists them. */
public final class Sources {
    private static final Pattern CALL = Pattern.compile("[A-Za-z0-9]{1,9}");
    // All older software wrote this, whatever it had heard.
    private static final String GENERIC = "APRS";
    private static final Map<String, String> BY_CALL = Map.ofEntries(
            entry("OGFLR", "flarm"),
            entry("OGNFLR", "flarm"),
            entry("OGFLR6", "flarm"),
            entry("OGFLR7", "flarm"),
            entry("OGNTRK", "ogn-tracker"),
            entry("OGADSB", "ads-b"),
            entry("OGADSL", "ads-l"),
            entry("OGNFNT", FanetFlag.SOURCE),
            entry("OGPAW", "pilotaware"),
            entry("OGNPAW", "pilotaware"),
            entry("OGAIRM", "airmate"),
            entry("OGAPIK", "apik"),
            entry("OGCAPT", "capturs"),
            entry("OGEVARIO", "evario"),
            entry("OGNFNO", "flying-neurons"),
            entry("OGFLYM", "flymaster"),
            entry("FXCAPP", "flyxc"),
            entry("OGNHEL", "helium"),
            entry("OGNINRE", "inreach"),
            entry("OGLT24", "livetrack24"),
            entry("OGMSHT", "meshtastic"),
            entry("OGNMTK", "microtrak"),
            entry("OGNMKT", "microtrak"),
            entry("OGNMYC", "mycloudbase"),
            entry("OGNAVI", "naviter"),
            entry("OGNPUR", "puretrack"),
            entry("OGNSKY", "safesky"),
            entry("OGSKYL", "skylines"),
            entry("OGSPID", "spider"),
            entry("OGSPOT", "spot"),
            entry("OGSTUX", "stratux"),
            entry("OGNTTN", "things-network"),
            entry("OGTTN3", "things-network"),
            entry("OGNVOL", "volandoo"),
            entry("OGNWGL", "weglide"),
            entry("OGNWMN", "wingman"));

    private static final Set<String> RADIOS =
            Set.of("flarm", "ogn-tracker", "ads-b", "ads-l", FanetFlag.SOURCE, "pilotaware");

    private Sources() {}

    /** Whether a ground station hears this kind of source. One that is not named is taken to be heard so. */
    public static boolean isRadio(@Nullable String source) {
        return source == null || RADIOS.contains(source);
    }

    /** Null if the call names no source. A call that is not known yet stands for itself, in capitals. */
    public static @Nullable String of(@Nullable String destination) {
        if (destination == null) {
            return null;
        }
        // A number after a hyphen is the version of the sender's format.
        int hyphen = destination.indexOf('-');
        String call = (hyphen < 0 ? destination : destination.substring(0, hyphen)).toUpperCase(Locale.ROOT);
        String known = BY_CALL.get(call);
        if (known != null) {
            return known;
        }
        return !call.equals(GENERIC) && CALL.matcher(call).matches() ? call : null;
    }
}
