package org.glidernet.core.domain.aprs;

import static java.util.Objects.requireNonNull;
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

/** Makes OGN Core messages from a parsed line, going by the line's shape alone. */
final class AprsMessages {
    private static final Pattern RECEIVER_SOFTWARE = Pattern.compile("^v\\d+\\.\\d|\\bCPU:");
    private static final Conversion NO_ADDRESS = new Conversion.Unsupported("position with no address");
    // In the body of a position, after its data type and its time.
    private static final int PLACE_AT = 1 + AprsTime.LENGTH;

    private final AprsLine line;
    private final AprsHeader header;
    private final Instant clock;

    private AprsMessages(AprsLine line, Instant clock) {
        this.line = line;
        this.header = line.header();
        this.clock = clock;
    }

    static Conversion of(AprsLine line, Instant clock) {
        try {
            return new AprsMessages(line, clock)
                    .convert(line.body().charAt(0), line.body().substring(1));
        } catch (BadLine e) {
            return e.blaming(line.header().sender());
        } catch (InvalidMessageException e) {
            return new Conversion.Broken(
                    e.reason().label(), e.detail(), line.header().sender());
        }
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
        if (GluedLines.inData(data, 0)) {
            throw BadLine.glued();
        }
        String comment = new CommentScanner(data.substring(Math.min(data.length(), AprsTime.LENGTH))).rest();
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
        if (GluedLines.inData(data, 0)) {
            throw BadLine.glued();
        }
        long time = AprsTime.parse(data, clock);
        String body = line.body();
        if (Place.isCompressed(body, PLACE_AT)) {
            return new Conversion.Unsupported("compressed position");
        } else if (body.length() < PLACE_AT + Place.PLAIN_LENGTH) {
            throw new BadLine("position", body.substring(PLACE_AT), "DDMM.mmN/DDDMM.mmE and a symbol");
        } else if (GluedLines.hasAnotherPlace(body, PLACE_AT + Place.PLAIN_LENGTH)) {
            throw BadLine.glued();
        }
        AprsComment comment = line.comment();
        Coordinates coordinates = Coordinates.ofDegrees(
                Axis.LATITUDE.exactDeg(body, PLACE_AT, comment.precision().latitude()),
                Axis.LONGITUDE.exactDeg(body, PLACE_AT, comment.precision().longitude()));
        if (comment.cutShort() != null) {
            throw comment.cutShort();
        }
        Place place = requireNonNull(line.content().written());
        ObjectId.Aircraft aircraft = place.hasStationSymbol() ? null : line.namedAircraft();
        return aircraft == null
                ? stationPosition(time, coordinates, place, comment)
                : aircraftPosition(aircraft, time, coordinates, comment);
    }

    private Conversion aircraftPosition(
            ObjectId.Aircraft aircraft, long time, Coordinates coordinates, AprsComment comment) {
        if (aircraft.address() == 0) {
            // Many aircraft send this at once, so it would be one track that jumps between them.
            return NO_ADDRESS;
        }
        CommentScanner words = new CommentScanner(comment.words());
        // Senders with no data write 000/000. Only an aircraft that was heard by radio is then really standing.
        AprsComment.Motion motion = comment.motion().equals(AprsComment.Motion.ZERO)
                        && CommentTokens.parse(aircraft, words.rest()).signalDb() == null
                ? AprsComment.Motion.UNKNOWN
                : comment.motion();
        AircraftPosition position = AircraftPosition.at(time, coordinates)
                .gpsAltitudeFt(comment.altitudeFt())
                .trackDeg(motion.trackDeg())
                .speedKt(motion.speedKt())
                .baroAltitudeFt(words.takePressureAltitudeFt())
                .delayS(words.takeDelayS())
                .comment(words.rest())
                .build();
        String receiver = header.receiver();
        List<ObjectId> path = receiver == null ? List.of() : List.of(new ObjectId.Station(receiver));
        Message message = new Message(aircraft, ObjectId.NETWORK, position, path);
        return converted(List.of(FanetFlag.applyTo(message, Sources.of(header.destination()))));
    }

    private Conversion stationPosition(long time, Coordinates coordinates, Place place, AprsComment comment) {
        // An app can log in to APRS-IS by itself, as a station does.
        boolean flies = (place.hasAircraftSymbol()
                        || requireNonNullElse(comment.motion().speedKt(), 0) > 0)
                && !header.isFromStationSoftware();
        if (!place.hasStationSymbol() && (!header.isDirect() || flies)) {
            return NO_ADDRESS;
        }
        Message site = fromStation(new StationPosition(time, coordinates, comment.altitudeFt()));
        String status =
                new CommentScanner((place.isWeatherStation() ? comment.motionText() : "") + comment.words()).rest();
        return converted(status == null ? List.of(site) : List.of(site, fromStation(new StationStatus(time, status))));
    }

    private Conversion converted(List<Message> messages) {
        return new Conversion.Converted(messages, header.destination(), header.isRelayed());
    }

    private Message fromStation(Body body) {
        return Message.from(new ObjectId.Station(header.callsign()), body);
    }
}
