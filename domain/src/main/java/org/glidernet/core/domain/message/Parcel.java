package org.glidernet.core.domain.message;

import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.AprsWriter;
import org.glidernet.core.domain.aprs.relay.LinePrivacy;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.schemas.Timed;
import org.jspecify.annotations.Nullable;

/**
 * What travels through the pipeline: a message, the APRS line that goes with it, or both. A line travels alone if it
 * makes no message, or if its message was rejected or was dropped as a duplicate.
 *
 * @param receivedAtMs when ingest read it
 */
public record Parcel(@Nullable Report report, @Nullable RelayedLine line, long receivedAtMs) {

    public static Parcel of(Report report) {
        return new Parcel(report, null, report.receivedAtMs());
    }

    public Parcel withReport(@Nullable Report other) {
        return new Parcel(other, line, receivedAtMs);
    }

    public Parcel withLine(@Nullable RelayedLine other) {
        return new Parcel(report, other, receivedAtMs);
    }

    public boolean isEmpty() {
        return report == null && line == null;
    }

    /**
     * What may be published of it. An anonymous position gets a new line, which {@code writer} makes from the message.
     */
    public Parcel redactedBy(PrivacyRules rules, AprsWriter writer) {
        Report allowed = report == null ? null : report.redactedBy(rules);
        if (line == null || (report != null && allowed == null)) {
            return new Parcel(allowed, null, receivedAtMs);
        }
        if (report == null || allowed == null || !report.isAnonymous(rules)) {
            return new Parcel(allowed, LinePrivacy.apply(line, rules), receivedAtMs);
        }
        AprsLine written = writer.write(allowed.message(), allowed.relayed());
        long timeS = ((Timed) allowed.message().body()).time();
        return new Parcel(allowed, written == null ? null : line.underPseudonym(written, timeS), receivedAtMs);
    }
}
