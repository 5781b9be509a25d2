package org.glidernet.core.domain.coverage;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.store.Lifetimes;
import org.jspecify.annotations.Nullable;

/**
 * A period of whole hours, since coverage is kept by the hour. It includes every hour that the given times touch.
 *
 * @param from null for all that is stored
 * @param to the first moment that is left out, or null for no end
 */
public record Hours(@Nullable Instant from, @Nullable Instant to) {
    public Hours {
        from = from == null ? null : from.truncatedTo(ChronoUnit.HOURS);
        to = to == null ? null : to.minusNanos(1).truncatedTo(ChronoUnit.HOURS).plus(1, ChronoUnit.HOURS);
    }

    /** The 24 hours before that time, or before {@code now} and with no end. */
    public static Hours dayBefore(@Nullable Instant to, Instant now) {
        return new Hours(requireNonNullElse(to, now).minus(1, ChronoUnit.DAYS), to);
    }

    public boolean contains(Instant hour) {
        return (from == null || !hour.isBefore(from)) && (to == null || hour.isBefore(to));
    }

    /** No record of {@code ogn.coverage} for these hours has an earlier timestamp. */
    public Instant writtenSince() {
        return from == null ? Instant.EPOCH : from.minusSeconds(Admission.FUTURE_AFTER_S + Lifetimes.CLOCK_SLACK_S);
    }
}
