package org.glidernet.core.cli.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Locale;
import java.util.StringJoiner;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.StationStatus;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.UnknownParameters;
import org.jspecify.annotations.Nullable;

/** Formats a message as a line of text or as JSON. The JSON field names are those of the Avro schemas. */
public final class MessageView {
    private MessageView() {}

    public static ObjectNode json(Message message) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("object_id", message.source().key()).put("type", message.type().label());
        Body body = message.body();
        if (body instanceof Timed timed) {
            json.put("time", time(timed.time()));
        }
        if (body instanceof AircraftPosition fix) {
            ObjectId.Station receiver = message.receiver();
            place(json, fix.coordinates())
                    .put("gps_altitude_ft", fix.gpsAltitudeFt())
                    .put("baro_altitude_ft", fix.baroAltitudeFt())
                    .put("track_deg", fix.trackDeg())
                    .put("speed_kt", fix.speedKt())
                    .put("receiver", receiver == null ? null : receiver.name())
                    .put("distance_m", fix.enrichment().distanceM())
                    .put("registration", fix.enrichment().registration())
                    .put("competition_number", fix.enrichment().competitionNumber())
                    .put("model", fix.enrichment().model())
                    .put("delay_s", fix.delayS())
                    .put("late", fix.enrichment().late() ? true : null)
                    .put("implausible", fix.enrichment().implausible() ? true : null);
            unknown(json, fix.unknown());
        } else if (body instanceof StationPosition site) {
            unknown(place(json, site.coordinates()).put("altitude_ft", site.altitudeFt()), site.unknown());
        } else if (body instanceof StationStatus status) {
            unknown(json, status.unknown());
        } else if (body instanceof Timeout event) {
            unknown(
                    place(json.put("last_time", time(event.lastTime())), event.coordinates())
                            .put("altitude_ft", event.altitudeFt())
                            .put("in_air", event.inAir()),
                    event.unknown());
        } else if (body instanceof Body.LoginRequest login) {
            json.put("name", login.name().key());
        } else if (body instanceof Body.LoginResponse response) {
            json.put("server", response.server().key())
                    .put(
                            "response",
                            response.access().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        if (body instanceof Timed timed) {
            json.put("comment", timed.comment());
        }
        ArrayNode path = json.putArray("path");
        message.path().forEach(hop -> path.add(hop.key()));
        return json.removeNulls();
    }

    /** One short line, such as {@code 12:00:00 flarm:DD0001 47.50000 8.25000 3000 ft 90° 50 kt via EPKA}. */
    public static String line(Message message) {
        Timed body = (Timed) message.body();
        StringJoiner line = new StringJoiner("  ");
        line.add(time(body.time()).substring(11, 19))
                .add(String.format(Locale.ROOT, "%-14s", message.source().key()));
        if (body instanceof AircraftPosition fix) {
            ObjectId.Station receiver = message.receiver();
            Integer metres = fix.enrichment().distanceM();
            line.add(place(fix.coordinates()));
            add(line, "%5d ft", fix.gpsAltitudeFt() != null ? fix.gpsAltitudeFt() : fix.baroAltitudeFt());
            add(line, "%3d°", fix.trackDeg());
            add(line, "%3d kt", fix.speedKt());
            add(line, "%s", fix.enrichment().registration());
            add(line, "via %s", receiver == null ? null : receiver.name());
            add(line, "%.1f km", metres == null ? null : metres / 1_000.0);
            add(line, "delayed %d s", fix.delayS());
            add(line, "%s", fix.enrichment().late() ? "late" : null);
            add(line, "%s", fix.enrichment().implausible() ? "implausible" : null);
        } else if (body instanceof StationPosition site) {
            add(line.add(place(site.coordinates())), "%5d ft", site.altitudeFt());
        } else if (body instanceof Timeout event) {
            line.add("silent since " + time(event.lastTime()));
            add(line, "at %s", event.coordinates() == null ? null : place(event.coordinates()));
            add(line, "%s", event.inAir() == null ? null : event.inAir() ? "in the air" : "on the ground");
        } else {
            line.add(body instanceof StationStatus ? "status" : message.type().label());
        }
        add(line, "%s", body.comment());
        return line.toString();
    }

    private static void add(StringJoiner line, String format, @Nullable Object value) {
        if (value != null) {
            line.add(String.format(Locale.ROOT, format, value));
        }
    }

    private static String time(long seconds) {
        return Instant.ofEpochSecond(seconds).toString();
    }

    private static String place(Coordinates place) {
        return String.format(Locale.ROOT, "%9.5f %10.5f", place.latitudeDeg(), place.longitudeDeg());
    }

    private static ObjectNode place(ObjectNode json, @Nullable Coordinates place) {
        return place == null ? json : json.put("latitude", place.latitudeDeg()).put("longitude", place.longitudeDeg());
    }

    private static void unknown(ObjectNode json, UnknownParameters unknown) {
        unknown.diagnostics()
                .forEach((id, value) -> json.withObjectProperty("unknown").put(id.toString(), value));
    }
}
