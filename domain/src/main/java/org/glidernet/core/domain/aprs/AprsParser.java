package org.glidernet.core.domain.aprs;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.glidernet.core.domain.comment.CommentTokens;
import org.glidernet.core.domain.comment.FanetFlag;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.StationStatus;
import org.jspecify.annotations.Nullable;

/** Turns a line of the OGN's APRS feed into OGN Core messages, going by the line's shape alone. */
public final class AprsParser {
    /** APRS-IS allows 512 bytes. Saved logs and other servers are given some room. */
    public static final int MAX_LINE_LENGTH = 2_048;

    private static final Pattern RECEIVER_SOFTWARE = Pattern.compile("^v\\d+\\.\\d|\\bCPU:");

    private static final Conversion NO_ADDRESS = new Conversion.Unsupported("position with no address");

    private final AprsHeader header;
    private final Instant clock;

    private AprsParser(AprsHeader header, Instant clock) {
        this.header = header;
        this.clock = clock;
    }

    /** Never throws. The caller must leave out the server's comment lines, which start with {@code #}. */
    public static Conversion convert(String line, Instant clock) {
        AprsHeader header = null;
        try {
            int colon = line.indexOf(':');
            header = AprsHeader.parse(colon < 0 ? line : line.substring(0, colon));
            if (line.length() > MAX_LINE_LENGTH) {
                return overlong(header.sender());
            }
            if (colon < 0 || colon == line.length() - 1) {
                throw new BadLine("header", line, "a colon and data after it");
            }
            return new AprsParser(header, clock).convert(line.charAt(colon + 1), line.substring(colon + 2));
        } catch (BadLine e) {
            return new Conversion.Broken(
                    e.kind(), String.valueOf(e.getMessage()), header == null ? null : header.sender());
        } catch (InvalidMessageException e) {
            return new Conversion.Broken(e.reason().label(), e.detail(), header == null ? null : header.sender());
        }
    }

    public static Conversion.Broken overlong(ObjectId.@Nullable Station sender) {
        return new Conversion.Broken("overlong line", "line is longer than " + MAX_LINE_LENGTH + " bytes", sender);
    }

    private Conversion convert(char dataType, String data) throws BadLine {
        return switch (dataType) {
            case '/', '@' -> position(data);
            case '>' -> status(data);
            case '!', '=' -> throw new BadLine("time", "", "one before the position");
            case ';', ')' -> new Conversion.Unsupported("APRS object or item");
            case ':' -> new Conversion.Unsupported("APRS message");
            case '`', '\'', '$', '<', '?', 'T', '_', '{', '}', '#', '*', '[' ->
                new Conversion.Unsupported("other APRS data type");
            default ->
                throw new BadLine("data type", String.valueOf(dataType), "one that APRS defines, such as / or >");
        };
    }

    private Conversion status(String data) throws BadLine {
        if (GluedLines.inData(data)) {
            throw BadLine.glued();
        }
        String comment = new AprsComment(data.substring(Math.min(data.length(), AprsTime.LENGTH))).rest();
        if (!isFromStation(comment)) {
            return new Conversion.Unsupported("tracker status");
        }
        return converted(List.of(fromStation(new StationStatus(AprsTime.parse(data, clock), comment))));
    }

    /**
     * A tracker's status can hold its pilot's name, so a status is converted only if it is surely a station's. Some
     * stations have names that look like an aircraft's callsign, such as FANET's, which start with FNB.
     */
    private boolean isFromStation(@Nullable String status) {
        if (status != null && status.contains("Pilot=")) {
            return false;
        }
        boolean seemsAStation = !Calls.isAircraft(header.callsign()) || header.isFromStationSoftware();
        return (header.isDirect() && seemsAStation)
                || (status != null && RECEIVER_SOFTWARE.matcher(status).find());
    }

    private Conversion position(String data) throws BadLine {
        if (GluedLines.inData(data)) {
            throw BadLine.glued();
        }
        return position(AprsTime.parse(data, clock), data.substring(AprsTime.LENGTH));
    }

    private Conversion position(long time, String data) throws BadLine {
        if (AprsPlace.isCompressed(data)) {
            return new Conversion.Unsupported("compressed position");
        }
        AprsPlace place = AprsPlace.parse(data);
        String text = data.substring(AprsPlace.LENGTH);
        if (GluedLines.hasAnotherPlace(text)) {
            throw BadLine.glued();
        }
        AprsComment comment = new AprsComment(text);
        Coordinates coordinates = place.coordinates(comment.takePrecision());
        // A weather report has the wind where others have course and speed.
        AprsComment.Motion motion = place.isWeatherStation() ? AprsComment.Motion.UNKNOWN : comment.takeMotion();
        Integer altitudeFt = comment.takeAltitudeFt();
        ObjectId.Aircraft aircraft = place.isWeatherStation() || place.isGateway()
                ? null
                : AircraftAddress.of(header.callsign(), comment.rest());
        if (aircraft != null && aircraft.address() == 0) {
            // Many aircraft send this at once, so it would be one track that jumps between them.
            return NO_ADDRESS;
        }
        if (aircraft != null) {
            // Senders with no data write 000/000. Only an aircraft that was heard by radio is then really standing.
            if (motion.equals(AprsComment.Motion.ZERO)
                    && CommentTokens.parse(aircraft, comment.rest()).signalDb() == null) {
                motion = AprsComment.Motion.UNKNOWN;
            }
            return fromAircraft(
                    aircraft,
                    AircraftPosition.at(time, coordinates)
                            .gpsAltitudeFt(altitudeFt)
                            .trackDeg(motion.trackDeg())
                            .speedKt(motion.speedKt())
                            .baroAltitudeFt(comment.takePressureAltitudeFt())
                            .delayS(comment.takeDelayS())
                            .comment(comment.rest())
                            .build());
        }
        // An app can log in to APRS-IS by itself, as a station does.
        boolean flies = (place.hasAircraftSymbol() || requireNonNullElse(motion.speedKt(), 0) > 0)
                && !header.isFromStationSoftware();
        if (!place.isWeatherStation() && !place.isGateway() && (!header.isDirect() || flies)) {
            return NO_ADDRESS;
        }
        Message site = fromStation(new StationPosition(time, coordinates, altitudeFt));
        return converted(
                comment.rest() == null
                        ? List.of(site)
                        : List.of(site, fromStation(new StationStatus(time, comment.rest()))));
    }

    private Conversion fromAircraft(ObjectId.Aircraft aircraft, AircraftPosition position) {
        String receiver = header.receiver();
        List<ObjectId> path = receiver == null ? List.of() : List.of(new ObjectId.Station(receiver));
        Message message = new Message(aircraft, ObjectId.NETWORK, position, path);
        return converted(List.of(FanetFlag.applyTo(message, Sources.of(header.destination()))));
    }

    private Conversion converted(List<Message> messages) {
        return new Conversion.Converted(messages, header.destination(), header.isRelayed());
    }

    private Message fromStation(Body body) {
        return Message.from(new ObjectId.Station(header.callsign()), body);
    }
}
