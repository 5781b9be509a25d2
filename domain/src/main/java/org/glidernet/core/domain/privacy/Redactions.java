package org.glidernet.core.domain.privacy;

import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Enrichment;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.StationStatus;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.UnknownParameters;
import org.jspecify.annotations.Nullable;

/** Copies of messages' bodies that give less away. {@link PrivacyRules} says when to make them. */
final class Redactions {
    private Redactions() {}

    /** Unknown parameters are removed too, since nobody can say what they reveal. */
    static Body anonymousPosition(Body body) {
        AircraftPosition fix = (AircraftPosition) body;
        Enrichment old = fix.enrichment();
        return fix.toBuilder()
                .comment(null)
                .enrichment(new Enrichment(null, null, null, old.distanceM(), old.late(), old.implausible()))
                .unknown(UnknownParameters.NONE)
                .build();
    }

    static Body anonymousTimeout(Body body) {
        Timeout event = (Timeout) body;
        return new Timeout(
                event.time(),
                event.lastTime(),
                event.coordinates(),
                event.altitudeFt(),
                null,
                event.inAir(),
                UnknownParameters.NONE);
    }

    static Body withoutDistance(Body body) {
        if (!(body instanceof AircraftPosition fix)) {
            return body;
        }
        Enrichment old = fix.enrichment();
        return fix.toBuilder()
                .enrichment(new Enrichment(
                        old.registration(), old.competitionNumber(), old.model(), null, old.late(), old.implausible()))
                .build();
    }

    static Body withComment(Timed body, @Nullable String comment) {
        if (body instanceof AircraftPosition fix) {
            return fix.toBuilder().comment(comment).build();
        }
        if (body instanceof StationPosition site) {
            return new StationPosition(site.time(), site.coordinates(), site.altitudeFt(), comment, site.unknown());
        }
        if (body instanceof StationStatus status) {
            return new StationStatus(status.time(), comment, status.unknown());
        }
        Timeout event = (Timeout) body;
        return new Timeout(
                event.time(),
                event.lastTime(),
                event.coordinates(),
                event.altitudeFt(),
                comment,
                event.inAir(),
                event.unknown());
    }
}
