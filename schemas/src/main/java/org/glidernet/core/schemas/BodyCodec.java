package org.glidernet.core.schemas;

import static java.util.Objects.requireNonNullElse;

import co.nstant.in.cbor.model.DataItem;
import co.nstant.in.cbor.model.SimpleValue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Converts bodies to and from CBOR maps. The numbers in this class are the protocol's parameter ids. */
final class BodyCodec {
    private static final int COMMENT = 23;

    private BodyCodec() {}

    static Body read(MessageType type, DataItem item) {
        if (BodyReader.isEmpty(item) && (type == MessageType.KEEP_ALIVE || type == MessageType.CORE_STATUS)) {
            return read(type, new BodyWriter().toItem());
        }
        BodyReader body = new BodyReader(item);
        return switch (type) {
            case KEEP_ALIVE -> new Body.KeepAlive();
            case LOGIN_REQUEST -> new Body.LoginRequest(body.requiredObjectId(1, "login name"));
            case LOGIN_RESPONSE -> new Body.LoginResponse(body.requiredObjectId(1, "server name"), access(body));
            case CORE_STATUS -> coreStatus(body);
            case STATION_STATUS -> new StationStatus(time(body), comment(body), body.rest());
            case STATION_POSITION ->
                new StationPosition(
                        time(body),
                        body.requiredCoordinates(2),
                        body.optionalInt(3, "altitude"),
                        comment(body),
                        body.rest());
            case AIRCRAFT_POSITION -> aircraftPosition(body);
            case STATION_TIMEOUT, AIRCRAFT_TIMEOUT ->
                new Timeout(
                        time(body),
                        body.requiredLong(2, "last time"),
                        body.optionalCoordinates(3),
                        body.optionalInt(4, "altitude"),
                        comment(body),
                        type == MessageType.AIRCRAFT_TIMEOUT ? inAir(body) : null,
                        body.rest());
        };
    }

    /** A value other than 0 or 1 is read as absent. */
    private static @Nullable Boolean inAir(BodyReader body) {
        Long value = Cbor.integer(takeOrNull(body, 106));
        return (value == null || value < 0 || value > 1) ? null : Boolean.valueOf(value == 1);
    }

    private static long time(BodyReader body) {
        return body.requiredLong(1, "time");
    }

    private static @Nullable String comment(BodyReader body) {
        return body.optionalText(COMMENT, "comment");
    }

    private static Body.Access access(BodyReader body) {
        long code = body.requiredLong(2, "response");
        return Arrays.stream(Body.Access.values())
                .filter(access -> access.code() == code)
                .findFirst()
                .orElseThrow(() ->
                        new InvalidMessageException(Reason.OUT_OF_RANGE, "response is " + code + ", expected 0 to 2"));
    }

    private static CoreStatus coreStatus(BodyReader body) {
        return new CoreStatus(
                body.optionalLong(1, "time"),
                body.optionalText(2, "version"),
                body.optionalLong(3, "uptime"),
                body.texts(4, "services"),
                new CoreStatus.Counts(
                        body.optionalLong(5, "stations"),
                        body.optionalLong(6, "messages in"),
                        body.optionalLong(7, "messages out"),
                        body.optionalLong(8, "rejects"),
                        body.optionalLong(9, "duplicates"),
                        body.optionalLong(10, "lag"),
                        body.optionalLong(11, "latency"),
                        body.optionalLong(16, "APRS readers"),
                        body.optionalLong(17, "APRS uploaders")),
                body.optionalLong(12, "interval"),
                body.optionalText(13, "waiting for"),
                body.texts(14, "peers"),
                body.texts(15, "linked peers"),
                body.rest());
    }

    private static void write(CoreStatus status, BodyWriter out) {
        CoreStatus.Counts counts = status.counts();
        out.integer(1, status.time())
                .text(2, status.version())
                .integer(3, status.uptimeS())
                .texts(4, status.services())
                .integer(5, counts.stations())
                .integer(6, counts.messagesIn())
                .integer(7, counts.messagesOut())
                .integer(8, counts.rejected())
                .integer(9, counts.duplicates())
                .integer(10, counts.lagRecords())
                .integer(11, counts.latencyMs())
                .integer(12, status.intervalMs())
                .text(13, status.waitingFor())
                .texts(14, status.peers())
                .texts(15, status.linkedPeers())
                .integer(16, counts.aprsReaders())
                .integer(17, counts.aprsUploaders())
                .unknown(status.unknown());
    }

    private static AircraftPosition aircraftPosition(BodyReader body) {
        return new AircraftPosition(
                time(body),
                body.requiredCoordinates(2),
                body.optionalInt(3, "GPS altitude"),
                body.optionalInt(4, "barometric altitude"),
                body.optionalInt(5, "track"),
                body.optionalInt(6, "speed"),
                comment(body),
                body.optionalInt(100, "delay"),
                enrichment(body),
                body.rest());
    }

    /**
     * A value of the wrong type is read as absent. A Core discards these parameters from the positions that it
     * receives, so a bad one is no reason to reject the position.
     */
    private static Enrichment enrichment(BodyReader body) {
        Long metres = Cbor.integer(takeOrNull(body, 104));
        return new Enrichment(
                        Cbor.text(takeOrNull(body, 101)),
                        Cbor.text(takeOrNull(body, 102)),
                        Cbor.text(takeOrNull(body, 103)),
                        metres != null && metres == metres.intValue() ? metres.intValue() : null)
                .withDoubts(requireNonNullElse(Cbor.integer(takeOrNull(body, 105)), 0L));
    }

    private static DataItem takeOrNull(BodyReader body, int id) {
        return requireNonNullElse(body.take(id), SimpleValue.NULL);
    }

    static DataItem write(Body body) {
        BodyWriter out = new BodyWriter();
        if (body instanceof Timed timed) {
            out.integer(1, timed.time()).text(COMMENT, timed.comment());
        }
        if (body instanceof AircraftPosition fix) {
            out.coordinates(2, fix.coordinates())
                    .integer(3, fix.gpsAltitudeFt())
                    .integer(4, fix.baroAltitudeFt())
                    .integer(5, fix.trackDeg())
                    .integer(6, fix.speedKt())
                    .integer(100, fix.delayS())
                    .text(101, fix.enrichment().registration())
                    .text(102, fix.enrichment().competitionNumber())
                    .text(103, fix.enrichment().model())
                    .integer(104, fix.enrichment().distanceM())
                    .integer(105, fix.enrichment().doubts())
                    .unknown(fix.unknown());
        } else if (body instanceof StationPosition site) {
            out.coordinates(2, site.coordinates()).integer(3, site.altitudeFt()).unknown(site.unknown());
        } else if (body instanceof StationStatus status) {
            out.unknown(status.unknown());
        } else if (body instanceof Timeout timeout) {
            out.integer(2, timeout.lastTime())
                    .coordinates(3, timeout.coordinates())
                    .integer(4, timeout.altitudeFt())
                    .integer(106, timeout.inAir() == null ? null : Integer.valueOf(timeout.inAir() ? 1 : 0))
                    .unknown(timeout.unknown());
        } else if (body instanceof CoreStatus status) {
            write(status, out);
        } else if (body instanceof Body.LoginRequest login) {
            out.objectId(1, login.name());
        } else if (body instanceof Body.LoginResponse response) {
            out.objectId(1, response.server()).integer(2, response.access().code());
        }
        return out.toItem();
    }
}
