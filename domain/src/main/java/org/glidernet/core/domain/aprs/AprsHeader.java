package org.glidernet.core.domain.aprs;

import java.util.List;
import java.util.Set;
import org.glidernet.core.domain.comment.DeviceId;
import org.glidernet.core.domain.privacy.Mentions;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * The part of an APRS line before the colon: {@code SOURCE>DESTINATION,hop,...,qXX,gateway}. The q-construct,
 * {@code qXX}, says how the line entered APRS-IS. The destination names the sender's software. New
 * ones appear all the time, so no line needs a known one.
 *
 * @param path all that follows the destination
 */
record AprsHeader(
        String callsign,
        String destination,
        List<String> path,
        List<String> hops,
        @Nullable String qConstruct,
        @Nullable String gateway) {

    /** Stands in a path for a device that is not named. */
    static final String RELAY = "RELAY";

    // After one of these q-constructs, the gateway is not a station but the APRS server that the sender connected to.
    private static final Set<String> DIRECT = Set.of("qAC", "qAX", "qAU", "qAZ");

    // The destination calls of programs that only run on ground stations.
    private static final Set<String> STATION_DESTINATIONS = Set.of("OGNSDR", "OGNDVS", "OGNSXR", "OGNEMO");

    static AprsHeader parse(String text) throws BadLine {
        int arrow = text.indexOf('>');
        String callsign = text.substring(0, Math.max(0, arrow));
        if (!ObjectId.isValidName(callsign)) {
            throw new BadLine("header", text, "SOURCE>DESTINATION,PATH");
        }
        if (GluedLines.inHeader(text, callsign)) {
            throw BadLine.glued();
        }
        List<String> path = Calls.split(text, arrow + 1, text.length());
        int q = 1;
        while (q < path.size() && !(path.get(q).length() == 3 && path.get(q).startsWith("qA"))) {
            q++;
        }
        return new AprsHeader(
                callsign,
                path.get(0),
                path.subList(1, path.size()),
                q == 1 ? List.of() : path.subList(1, q),
                q < path.size() ? path.get(q) : null,
                q + 1 < path.size() ? path.get(q + 1) : null);
    }

    /** Whether the sender is itself connected to APRS-IS, and was not heard by radio or passed on by a provider. */
    boolean isDirect() {
        return qConstruct == null ? hops.contains("TCPIP*") : DIRECT.contains(qConstruct);
    }

    /** Whether another aircraft or a remote receiver passed the line on. A delay gateway takes the star off the hops before its own. */
    boolean isRelayed() {
        for (String hop : hops) {
            boolean used = hop.endsWith("*");
            String name = used ? hop.substring(0, hop.length() - 1) : hop;
            if (name.equals(RELAY) || (used ? isAddress(name) : Mentions.deviceNamed(name) != null)) {
                return true;
            }
        }
        return Relays.isMark(gateway);
    }

    boolean isFromStationSoftware() {
        return STATION_DESTINATIONS.contains(destination);
    }

    /** Whether the name has the shape of an aircraft's callsign: three capitals and six hex digits. */
    static boolean isAddress(String name) {
        return name.length() == 9
                && isCapital(name.charAt(0))
                && isCapital(name.charAt(1))
                && isCapital(name.charAt(2))
                && DeviceId.isHex(name, 3, 9);
    }

    private static boolean isCapital(char c) {
        return c >= 'A' && c <= 'Z';
    }

    /** The name of the station that heard the sender, if any did. */
    @Nullable
    String receiver() {
        if (!hops.contains("OGNDELAY*") && !hops.contains("OGNDELAY") && !"DLY2APRS".equals(gateway)) {
            return isDirect() || RELAY.equals(gateway) || Relays.isMark(gateway) ? null : gateway;
        }
        // OGN's delay gateway puts its own name last, and moves the station's name among the hops. So the station is
        // the last hop that is not a relay. A relay ends in '*', is called RELAY, or is an aircraft's callsign.
        return hops.stream()
                .filter(hop -> !hop.endsWith("*")
                        && !Relays.isMark(hop)
                        && !hop.matches("OGNDELAY|RELAY|(ICA|FLR|OGN)\\p{XDigit}{6}"))
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    /**
     * The station that a broken line is attributed to, or null. It is never an aircraft's callsign, because the console
     * shows this name and the pilot may have opted out.
     */
    ObjectId.@Nullable Station sender() {
        String name = isDirect() ? callsign : receiver();
        return name != null && ObjectId.isValidName(name) && !isAddress(name) ? new ObjectId.Station(name) : null;
    }
}
