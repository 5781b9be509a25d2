package org.glidernet.core.domain.message;

import java.time.Instant;
import org.glidernet.core.domain.comment.AdsbTokens;
import org.glidernet.core.domain.health.HealthTokens;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.schemas.avro.Station;

/** Converts reports to the Avro records of {@code ogn.positions} and {@code ogn.stations}. */
public final class HistoryRows {
    private HistoryRows() {}

    public static Position position(Report report) {
        AircraftPosition fix = (AircraftPosition) report.message().body();
        ObjectId.Station receiver = report.message().receiver();
        Position row = new Position();
        row.setObjectId(report.message().source().key());
        row.setTime(Instant.ofEpochSecond(fix.time()));
        row.setReceivedAt(Instant.ofEpochMilli(report.receivedAtMs()));
        row.setLatitude(fix.coordinates().latitudeDeg());
        row.setLongitude(fix.coordinates().longitudeDeg());
        row.setGpsAltitudeFt(fix.gpsAltitudeFt());
        row.setBaroAltitudeFt(fix.baroAltitudeFt());
        row.setTrackDeg(fix.trackDeg());
        row.setSpeedKt(fix.speedKt());
        row.setClimbFpm(report.tokens().climbFpm());
        row.setTurnRateDps(report.tokens().turnRateDps());
        row.setSignalDb(report.tokens().signalDb());
        row.setAircraftType(report.tokens().aircraftType());
        row.setReceiver(receiver == null ? null : receiver.name());
        row.setDistanceM(fix.enrichment().distanceM());
        row.setBearingDeg(report.bearingDeg());
        AdsbTokens adsb = report.tokens().adsb();
        row.setRegistration(report.registration());
        row.setCompetitionNumber(fix.enrichment().competitionNumber());
        row.setModel(report.model());
        row.setDelayS(fix.delayS());
        row.setStealth(report.tokens().stealth());
        row.setLate(fix.enrichment().late());
        row.setImplausible(fix.enrichment().implausible());
        row.setComment(fix.comment());
        row.setSource(report.source());
        row.setFlightNumber(adsb.flightNumber());
        row.setSquawk(adsb.squawk());
        return row;
    }

    public static Station station(Report report) {
        Message message = report.message();
        Timed body = (Timed) message.body();
        Station row = new Station();
        row.setObjectId(message.source().key());
        row.setName(((ObjectId.Station) message.source()).name());
        row.setKind(body instanceof StationPosition ? "position" : "status");
        row.setTime(Instant.ofEpochSecond(body.time()));
        row.setReceivedAt(Instant.ofEpochMilli(report.receivedAtMs()));
        row.setComment(body.comment());
        HealthTokens.fill(row);
        if (!message.path().isEmpty() && message.path().get(0) instanceof ObjectId.Core core) {
            row.setCore(core.name());
        }
        if (body instanceof StationPosition site) {
            row.setLatitude(site.coordinates().latitudeDeg());
            row.setLongitude(site.coordinates().longitudeDeg());
            row.setAltitudeFt(site.altitudeFt());
            Messages.removeUnsetSite(row);
        }
        return row;
    }
}
