package org.glidernet.core.domain.flight;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.stream.Collectors;
import org.glidernet.core.domain.comment.CommentTokens;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.domain.text.Words;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Reason;
import org.glidernet.core.schemas.avro.Flight;
import org.jspecify.annotations.Nullable;

/** Applies the {@link PrivacyRules} to flights. */
public final class FlightPrivacy {
    private FlightPrivacy() {}

    /** The row as it may be published, or null. It is at least as private as {@code atLeast}. The row itself is not changed. */
    public static @Nullable Flight apply(Flight row, Visibility atLeast, PrivacyRules rules) {
        ObjectId.Aircraft aircraft = aircraftOf(row);
        CommentTokens tokens = CommentTokens.parse(aircraft, row.getComment());
        return switch (rules.visibility(aircraft, tokens).and(atLeast)) {
            case PUBLIC -> withoutHiddenOthers(row, rules);
            case ANONYMOUS -> {
                long firstS = row.getFirstTime().getEpochSecond();
                ObjectId.Aircraft pseudonym = rules.pseudonym(aircraft, tokens, firstS);
                // A flight over midnight would link the pseudonyms of two days.
                yield pseudonym == null || !isSameDay(firstS, row.getLastTime().getEpochSecond())
                        ? null
                        : anonymous(withoutHiddenOthers(row, rules), pseudonym);
            }
            case HIDDEN -> null;
        };
    }

    /** Throws {@link InvalidMessageException} if the row names none. */
    public static ObjectId.Aircraft aircraftOf(Flight row) {
        if (ObjectId.parse(row.getObjectId()) instanceof ObjectId.Aircraft aircraft) {
            return aircraft;
        }
        throw new InvalidMessageException(Reason.BAD_OBJECT_ID, "object_id is no aircraft");
    }

    /** A copy without the stations and the words that name others who have opted out. */
    public static Flight withoutHiddenOthers(Flight row, PrivacyRules rules) {
        Flight copy = new Flight();
        row.getSchema().getFields().forEach(field -> copy.put(field.pos(), row.get(field.pos())));
        String receivers = Words.of(requireNonNullElse(row.getLastReceivers(), "")).stream()
                .filter(rules::mayName)
                .collect(Collectors.joining(" "));
        copy.setLastReceivers(receivers.isEmpty() ? null : receivers);
        copy.setComment(rules.quotable(row.getComment()));
        return copy;
    }

    private static Flight anonymous(Flight copy, ObjectId.Aircraft pseudonym) {
        copy.setFlightId(new FlightId(pseudonym, copy.getFirstTime()).toString());
        copy.setObjectId(pseudonym.key());
        copy.setAircraftType(null);
        copy.setRegistration(null);
        copy.setCompetitionNumber(null);
        copy.setModel(null);
        copy.setComment(null);
        return copy;
    }

    static boolean isSameDay(long timeS, long otherS) {
        long dayS = Duration.ofDays(1).toSeconds();
        return Math.floorDiv(timeS, dayS) == Math.floorDiv(otherS, dayS);
    }
}
