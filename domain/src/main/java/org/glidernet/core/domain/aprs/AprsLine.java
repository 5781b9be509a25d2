package org.glidernet.core.domain.aprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.glidernet.core.domain.comment.CommentTokens;
import org.glidernet.core.domain.comment.PrivacyFacts;
import org.glidernet.core.domain.privacy.Mentions;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * An APRS line that a server passes on as it is. Its text has one character for each byte, as in ISO 8859-1, so no
 * byte is changed whatever the sender's encoding was.
 */
public final class AprsLine {
    /** The longest line that APRS-IS carries, without its line end. */
    public static final int LONGEST = 509;

    private final String text;
    private final AprsHeader header;
    private final String body;
    private final Content content;
    private final ObjectId.@Nullable Aircraft aircraft;
    private final PrivacyFacts privacy;

    private AprsLine(String text, AprsHeader header, String body) {
        this.text = text;
        this.header = header;
        this.body = body;
        content = Content.of(body, header.destination());
        String comment = AprsComment.tokensIn(body.substring(content.textAt()));
        aircraft = findAircraft(comment);
        CommentTokens written = CommentTokens.parse(requireNonNullElse(aircraft, new ObjectId.Aircraft(0, 0)), comment);
        privacy = (written.stealth() ? written.sentBy(Sources.of(ownDestination())) : written).privacy();
    }

    /** Null if the line is too long, or has a bad header or no body. */
    public static @Nullable AprsLine parse(String text) {
        int colon = text.indexOf(':');
        if (colon < 0
                || colon == text.length() - 1
                || text.length() > LONGEST
                || text.indexOf('\r') >= 0
                || text.indexOf('\n') >= 0) {
            return null;
        }
        try {
            return new AprsLine(text, AprsHeader.parse(text.substring(0, colon)), text.substring(colon + 1));
        } catch (BadLine e) {
            return null;
        }
    }

    public static @Nullable AprsLine parse(byte[] bytes) {
        return parse(new String(bytes, ISO_8859_1));
    }

    /** For a line that carries another, that of the other. */
    private String ownDestination() {
        return content.innerSource() == null
                ? header.destination()
                : body.substring(body.indexOf('>') + 1).split("[,:]", 2)[0];
    }

    private ObjectId.@Nullable Aircraft findAircraft(String comment) {
        ObjectId.Aircraft found =
                AircraftAddress.of(subject(), content.written() == null && !content.is('p') ? null : comment);
        boolean station = Mentions.deviceNamed(subject()) == null
                && (hasStationSymbol() || subject().startsWith("FNB") || header.isFromStationSoftware());
        return found == null || found.address() == 0 || (station && found.equals(AircraftAddress.ofCallsign(subject())))
                ? null
                : found;
    }

    private boolean hasStationSymbol() {
        Place place = content.written();
        return place != null && (place.symbol() == '&' || place.symbol() == '_');
    }

    /** Whether the line was cut short and has the next one stuck to it. */
    public boolean isGlued() {
        String ownData = content.innerSource() == null ? body : body.substring(body.indexOf(':') + 1);
        return GluedLines.inData(ownData.isEmpty() ? "" : ownData.substring(1))
                || (content.is('p')
                        && content.textAt() > 0
                        && GluedLines.hasAnotherPlace(body.substring(content.textAt())));
    }

    /** A copy in which each name in the path that passes the test is replaced by "RELAY". Null if it no longer fits. */
    public @Nullable AprsLine withoutHops(Predicate<String> hidden) {
        List<String> path = header.path();
        for (int i = 0; i < path.size(); i++) {
            String hop = path.get(i);
            if (hidden.test(hop.endsWith("*") ? hop.substring(0, hop.length() - 1) : hop)) {
                path = new ArrayList<>(path);
                // No star may follow the q-construct.
                path.set(i, i < header.hops().size() ? AprsHeader.RELAY + "*" : AprsHeader.RELAY);
            }
        }
        return path.equals(header.path())
                ? this
                : parse(source() + ">" + destination() + "," + String.join(",", path) + ":" + body);
    }

    public String text() {
        return text;
    }

    public byte[] toBytes() {
        return text.getBytes(ISO_8859_1);
    }

    public String source() {
        return header.callsign();
    }

    public String destination() {
        return header.destination();
    }

    /** The path before the q-construct. A star marks the last hop that has passed the line on. */
    public List<String> hops() {
        return header.hops();
    }

    public @Nullable String qConstruct() {
        return header.qConstruct();
    }

    /** The name after the q-construct: the station or server through which the line entered APRS-IS. */
    public @Nullable String entry() {
        return header.gateway();
    }

    public String body() {
        return body;
    }

    public Content content() {
        return content;
    }

    /** The name of whatever the line reports on: an object, the source of a line inside this one, or its own source. */
    public String subject() {
        return requireNonNullElse(content.name(), requireNonNullElse(content.innerSource(), source()));
    }

    /** The aircraft that the line reports on, if it gives an address. */
    public ObjectId.@Nullable Aircraft aircraft() {
        return aircraft;
    }

    /** The aircraft that the source's callsign names. This is all that a tracker's status has to go by. */
    public ObjectId.@Nullable Aircraft sourceAircraft() {
        return AircraftAddress.ofCallsign(source());
    }

    public PrivacyFacts privacy() {
        return privacy;
    }

    /** Whether this is the position of an aircraft, with or without an address, and not of a station. */
    public boolean isFix() {
        Place place = content.written();
        return content.is('p')
                && !hasStationSymbol()
                && (aircraft != null
                        || !privacy.addresses().isEmpty()
                        || (place != null
                                && AprsPlace.isAircraftSymbol(place.symbol())
                                && !header.isFromStationSoftware()));
    }

    /** Every address under which the line's aircraft or its sender can have a delay. */
    public List<Integer> addresses() {
        List<Integer> addresses = new ArrayList<>(privacy.addresses());
        addresses.addAll(Mentions.allInName(subject()));
        addresses.addAll(Mentions.allInName(source()));
        return addresses;
    }

    @Override
    public String toString() {
        return text;
    }
}
