package org.glidernet.core.domain.aprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.domain.comment.PrivacyFacts;
import org.glidernet.core.domain.privacy.Mentions;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * An APRS line as {@link AprsParser} has read it. One that a server passes on has one character for each byte, as in
 * ISO 8859-1, so no byte is changed whatever the sender's encoding was.
 */
public final class AprsLine {
    /** The longest line that APRS-IS carries, without its line end. */
    public static final int LONGEST = 509;

    private final String text;
    private final AprsHeader header;
    private final String body;
    private final LineFields fields;
    private final ObjectId.@Nullable Aircraft aircraft;
    // Null for a line that came through Kafka. Only making its messages needs it, which ingest has done.
    private final @Nullable AprsComment comment;

    // Kept once they are known, so that passing the line on encodes nothing again.
    private byte @Nullable [] bytes;
    private byte @Nullable [] fieldBytes;

    AprsLine(String text, AprsHeader header, String body, LineFields fields, @Nullable AprsComment comment) {
        this.text = text;
        this.header = header;
        this.body = body;
        this.fields = fields;
        this.comment = comment;
        aircraft = aircraftIn(header, fields.content(), fields.named());
    }

    /** Null if the line cannot be passed on: it is too long, or has a bad header or no body. */
    public static @Nullable AprsLine parse(String text) {
        return of(text, null);
    }

    public static @Nullable AprsLine parse(byte[] bytes) {
        return restore(bytes, null);
    }

    /** As {@link #parse}, but the body is parsed only if what {@link #fieldBytes} gave for it is missing or unreadable. */
    public static @Nullable AprsLine restore(byte[] bytes, byte @Nullable [] fieldBytes) {
        AprsLine line = of(new String(bytes, ISO_8859_1), fieldBytes);
        if (line != null && line.comment == null) {
            line.bytes = bytes;
            line.fieldBytes = fieldBytes;
        }
        return line;
    }

    private static @Nullable AprsLine of(String text, byte @Nullable [] fieldBytes) {
        if (text.length() > LONGEST || text.indexOf('\r') >= 0 || text.indexOf('\n') >= 0) {
            return null;
        }
        try {
            AprsHeader header = AprsParser.parseHeader(text);
            String body = AprsParser.bodyOf(text);
            return fieldBytes == null
                    ? AprsParser.parseBody(text, header, body)
                    : new AprsLine(text, header, body, LineFields.read(fieldBytes, body.length()), null);
        } catch (UnreadableValueException e) {
            // The text has all that the fields would have said.
            return parse(text);
        } catch (BadLine e) {
            return null;
        }
    }

    /** What the parser found in the body, for a later process. */
    public byte[] fieldBytes() {
        return fieldBytes != null ? fieldBytes : fields.toBytes();
    }

    /** Null if the named address stands for none, or only comes from a station's name. */
    static ObjectId.@Nullable Aircraft aircraftIn(
            AprsHeader header, Content content, ObjectId.@Nullable Aircraft named) {
        if (named == null || named.address() == 0) {
            return null;
        }
        String subject = content.subjectOr(header.callsign());
        boolean station = (content.hasStationSymbol() || subject.startsWith("FNB") || header.isFromStationSoftware())
                && Mentions.deviceNamed(subject) == null;
        return station && named.equals(AircraftAddress.ofCallsign(subject)) ? null : named;
    }

    /** Whether the line was cut short and has the next one stuck to it. */
    public boolean isGlued() {
        Content content = content();
        return GluedLines.inData(body, content.innerSource() == null ? 1 : body.indexOf(':') + 2)
                || (content.is('p') && content.textAt() > 0 && GluedLines.hasAnotherPlace(body, content.textAt()));
    }

    /** A copy in which each name in the path that passes the test is replaced by "RELAY". Null if it no longer fits. */
    public @Nullable AprsLine withoutHops(Predicate<String> hidden) {
        List<String> path = header.path();
        boolean changed = false;
        for (int i = 0; i < path.size(); i++) {
            String hop = path.get(i);
            if (hidden.test(hop.endsWith("*") ? hop.substring(0, hop.length() - 1) : hop)) {
                path = new ArrayList<>(path);
                // No star may follow the q-construct.
                path.set(i, i < header.hops().size() ? AprsHeader.RELAY + "*" : AprsHeader.RELAY);
                changed |= !path.get(i).equals(hop);
            }
        }
        return !changed ? this : parse(source() + ">" + destination() + "," + String.join(",", path) + ":" + body);
    }

    public String text() {
        return text;
    }

    /** The array must not be changed. */
    public byte[] toBytes() {
        if (bytes == null) {
            bytes = text.getBytes(ISO_8859_1);
        }
        return bytes;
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

    /** The source, the station that heard it, and the login through which it entered APRS-IS. No server is among them. */
    public List<String> senders() {
        return Stream.of(source(), header.receiver(), header.isDirect() ? null : entry())
                .filter(Objects::nonNull)
                .toList();
    }

    public String body() {
        return body;
    }

    public Content content() {
        return fields.content();
    }

    AprsHeader header() {
        return header;
    }

    AprsComment comment() {
        return comment != null
                ? comment
                : AprsComment.parse(body.substring(content().textAt()));
    }

    /** See {@link LineFields#named}. */
    ObjectId.@Nullable Aircraft namedAircraft() {
        return fields.named();
    }

    /** The name of whatever the line reports on: an object, the source of a line inside this one, or its own source. */
    public String subject() {
        return content().subjectOr(source());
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
        return fields.privacy();
    }

    /** Whether this is the position of an aircraft, with or without an address, and not of a station. */
    public boolean isFix() {
        Place place = content().written();
        return content().is('p')
                && !content().hasStationSymbol()
                && (aircraft != null
                        || !privacy().addresses().isEmpty()
                        || (place != null && place.hasAircraftSymbol() && !header.isFromStationSoftware()));
    }

    /** Every address under which the line's aircraft or its sender can have a delay. */
    public List<Integer> addresses() {
        List<Integer> addresses = new ArrayList<>(privacy().addresses());
        addresses.addAll(Mentions.allInName(subject()));
        addresses.addAll(Mentions.allInName(source()));
        return addresses;
    }

    @Override
    public String toString() {
        return text;
    }
}
