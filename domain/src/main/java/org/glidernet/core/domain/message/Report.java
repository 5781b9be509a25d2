package org.glidernet.core.domain.message;

import static java.util.Objects.requireNonNullElse;

import java.util.function.Function;
import org.glidernet.core.domain.comment.CommentTokens;
import org.glidernet.core.domain.comment.FanetFlag;
import org.glidernet.core.domain.comment.PrivacyFacts;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.devices.DeviceLookup;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Enrichment;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;
import org.jspecify.annotations.Nullable;

/**
 * A message that passed validation, with what the steps of the pipeline have found out about it.
 *
 * @param receivedAtMs when ingest read it
 * @param source the kind of device or service that it came from, such as "flarm", if that is known
 * @param relayed whether the station heard it from a relay, and so not from the place that it gives
 */
public record Report(
        Message message,
        CommentTokens tokens,
        long receivedAtMs,
        @Nullable Double bearingDeg,
        @Nullable String source,
        boolean relayed) {
    public static Report of(Message message, long receivedAtMs) {
        CommentTokens tokens =
                message.source() instanceof ObjectId.Aircraft aircraft && message.body() instanceof Timed timed
                        ? CommentTokens.parse(aircraft, timed.comment())
                        : CommentTokens.NONE;
        return new Report(message, tokens, receivedAtMs, null, null, false);
    }

    public PrivacyFacts privacy() {
        return tokens.privacy();
    }

    public Report withBody(Body body) {
        return new Report(message.withBody(body), tokens, receivedAtMs, bearingDeg, source, relayed);
    }

    public Report withBearing(@Nullable Double degrees) {
        return new Report(message, tokens, receivedAtMs, degrees, source, relayed);
    }

    /** The flag of a FANET pilot is set here too, for a position that was stored without it. */
    public Report withSource(@Nullable String name) {
        return new Report(
                FanetFlag.applyTo(message, name), tokens.sentBy(name), receivedAtMs, bearingDeg, name, relayed);
    }

    public Report withRelayed(boolean value) {
        return new Report(message, tokens, receivedAtMs, bearingDeg, source, value);
    }

    /** For a position: its aircraft's registration, from the device list or else from ADS-B. */
    public @Nullable String registration() {
        String listed = ((AircraftPosition) message.body()).enrichment().registration();
        return listed == null ? tokens.adsb().registration() : listed;
    }

    /** As {@link #registration}. */
    public @Nullable String model() {
        String listed = ((AircraftPosition) message.body()).enrichment().model();
        return listed == null ? tokens.adsb().model() : listed;
    }

    /** A copy whose position carries these doubts. */
    public Report marked(boolean late, boolean implausible) {
        AircraftPosition fix = (AircraftPosition) message.body();
        Enrichment old = fix.enrichment();
        Enrichment marked = new Enrichment(
                old.registration(), old.competitionNumber(), old.model(), old.distanceM(), late, implausible);
        return withBody(fix.toBuilder().enrichment(marked).build());
    }

    /**
     * A copy with the device's details. If the station heard it directly and its site is known, the copy also has the
     * distance and bearing from there.
     */
    public Report enriched(DeviceLookup devices, Function<ObjectId.Station, @Nullable Coordinates> sites) {
        if (!(message.source() instanceof ObjectId.Aircraft aircraft
                && message.body() instanceof AircraftPosition fix)) {
            return this;
        }
        ObjectId.Station receiver = message.receiver();
        Coordinates site = receiver == null || relayed ? null : sites.apply(receiver);
        Integer metres = site == null ? null : (int) Math.round(site.metresTo(fix.coordinates()));
        Device device = devices.listing(aircraft.address()).detailsFor(aircraft.addressType());
        Enrichment enrichment = device == null
                ? new Enrichment(null, null, null, metres)
                : new Enrichment(device.registration(), device.competitionNumber(), device.model(), metres);
        return withBody(fix.toBuilder().enrichment(enrichment).build())
                .withBearing(
                        site == null ? null : Math.round(site.bearingDegTo(fix.coordinates()) * 10) % 3_600 / 10.0);
    }

    /** A copy with these seconds added to the position's delay (parameter 100), if it has such a parameter. */
    public Report delayedBy(long seconds) {
        if (!(message.body() instanceof AircraftPosition fix)) {
            return this;
        }
        return withBody(fix.toBuilder()
                .delayS((int) Math.min(Integer.MAX_VALUE, seconds + requireNonNullElse(fix.delayS(), 0)))
                .build());
    }

    /**
     * The report as it may be published, or null if it must be withheld. An anonymous copy has no comment, so it also
     * loses the tokens that were parsed from the comment. It loses its source too, since a rare kind of device
     * can give its owner away.
     */
    public @Nullable Report redactedBy(PrivacyRules rules) {
        Message allowed = rules.apply(message, privacy());
        if (allowed == null) {
            return null;
        }
        if (allowed.equals(message)) {
            return this;
        }
        Double bearing = allowed.path().equals(message.path()) ? bearingDeg : null;
        return isAnonymous(rules)
                ? new Report(allowed, CommentTokens.NONE, receivedAtMs, bearing, null, relayed)
                : new Report(allowed, tokens, receivedAtMs, bearing, source, relayed);
    }

    public boolean isAnonymous(PrivacyRules rules) {
        return message.source() instanceof ObjectId.Aircraft aircraft
                && rules.visibility(aircraft, privacy()) == Visibility.ANONYMOUS;
    }
}
