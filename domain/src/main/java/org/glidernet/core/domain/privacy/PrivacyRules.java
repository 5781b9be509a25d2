package org.glidernet.core.domain.privacy;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.glidernet.core.domain.comment.PrivacyFacts;
import org.glidernet.core.domain.health.HealthTokens;
import org.glidernet.core.domain.text.Words;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.schemas.avro.Station;
import org.jspecify.annotations.Nullable;

/**
 * The one place that decides what may be published about an aircraft.
 *
 * @param choices gives the owner's choice for an address, or null if the address is not in the device list
 * @param unregistered the visibility of an address that is not in the device list
 * @param pseudonyms null if this process lacks the key; messages that would need a pseudonym are then withheld
 */
public record PrivacyRules(
        IntFunction<@Nullable Visibility> choices,
        Visibility unregistered,
        @Nullable Pseudonyms pseudonyms) {
    /**
     * The strictest visibility that applies to the aircraft. Opt-outs under the other addresses in its comment count
     * too, because publishing the comment would reveal those addresses.
     */
    public Visibility visibility(ObjectId.Aircraft aircraft, PrivacyFacts facts) {
        Visibility own = choices.apply(aircraft.address());
        Visibility strictest = facts.noTrack() ? Visibility.HIDDEN : requireNonNullElse(own, unregistered);
        if (!AddressTypes.canBeRegistered(aircraft.addressType())) {
            // Such an address can equal a registered one by chance. That device's opt-outs then apply, but the
            // aircraft still counts as unregistered.
            strictest = strictest.and(unregistered);
        }
        for (int address : facts.addresses()) {
            if (address != aircraft.address()) {
                strictest = strictest.and(requireNonNullElse(choices.apply(address), Visibility.PUBLIC));
            }
        }
        return strictest;
    }

    /**
     * Whether a station's or a sender's name may be shown. A tracker that uploads for itself is a station too, and its
     * name holds its address.
     */
    public boolean mayName(String name) {
        ObjectId.Aircraft device = Mentions.deviceNamed(name);
        return device == null
                ? !Mentions.inName(name, this::hasOptedOut)
                : visibility(device, PrivacyFacts.NONE) == Visibility.PUBLIC;
    }

    /** Whether the text is free of addresses that have opted out. */
    public boolean mayQuote(String text) {
        return !Mentions.inText(text, this::hasOptedOut);
    }

    private boolean hasOptedOut(int address) {
        return requireNonNullElse(choices.apply(address), Visibility.PUBLIC) != Visibility.PUBLIC;
    }

    /** The message as it may be published: itself, a copy that gives less away, or null. */
    public @Nullable Message apply(Message message, PrivacyFacts facts) {
        // There is no default case, so that a new message type does not compile until it has a privacy rule here.
        Message allowed = switch (message.type()) {
            case AIRCRAFT_POSITION ->
                applyChoice(message, facts, ((Timed) message.body()).time(), Redactions::anonymousPosition);
            case AIRCRAFT_TIMEOUT ->
                applyChoice(message, facts, ((Timeout) message.body()).lastTime(), Redactions::anonymousTimeout);
            case STATION_POSITION,
                    STATION_STATUS,
                    STATION_TIMEOUT,
                    CORE_STATUS,
                    KEEP_ALIVE,
                    LOGIN_REQUEST,
                    LOGIN_RESPONSE -> message;
        };
        return allowed == null ? null : withoutHiddenOthers(allowed);
    }

    /**
     * Takes out of a message what names others who have opted out: words of its comment, and a station in an aircraft's
     * path, with the distance from it. Returns null if the message is from such a station. The aircraft's own {@link
     * #visibility} must be decided first, because that goes by the comment too.
     */
    public @Nullable Message withoutHiddenOthers(Message message) {
        if (isHiddenStation(message.source())) {
            return null;
        }
        Message shown = message;
        for (ObjectId hop : message.path()) {
            if (message.source() instanceof ObjectId.Aircraft && isHiddenStation(hop)) {
                shown = shown.withBody(Redactions.withoutDistance(shown.body()))
                        .withPath(shown.path().stream()
                                .filter(other -> !other.equals(hop))
                                .toList());
            }
        }
        // Most comments hold only their own aircraft's address, which need not be looked up again.
        int own = message.source() instanceof ObjectId.Aircraft aircraft ? aircraft.address() : -1;
        if (shown.body() instanceof Timed body
                && body.comment() != null
                && Mentions.inText(body.comment(), address -> address != own && hasOptedOut(address))) {
            shown = shown.withBody(Redactions.withComment(body, quotable(body.comment())));
        }
        return shown;
    }

    /** Does the same to a row of history, which it changes. Returns whether there was anything to take out. */
    public boolean removeHiddenOthers(Position row) {
        String comment = row.getComment();
        row.setComment(quotable(comment));
        if (row.getReceiver() != null && !mayName(row.getReceiver())) {
            row.setReceiver(null);
            row.setDistanceM(null);
            row.setBearingDeg(null);
            return true;
        }
        return !Objects.equals(comment, row.getComment());
    }

    /** The same for a station's row. Its health is read anew, which also gives it to a row from before those fields. */
    public void removeHiddenOthers(Station row) {
        row.setComment(quotable(row.getComment()));
        HealthTokens.fill(row);
    }

    /** The comment without the words that hold an opted-out address. Null if nothing is left. */
    public @Nullable String quotable(@Nullable String comment) {
        if (comment == null || mayQuote(comment)) {
            return comment;
        }
        List<String> words = Words.of(comment).stream().filter(this::mayQuote).toList();
        return words.isEmpty() ? null : String.join(" ", words);
    }

    private boolean isHiddenStation(ObjectId id) {
        return id instanceof ObjectId.Station station && !mayName(station.name());
    }

    /** {@code seenAtS} is the time of the position in the message. It decides which day's pseudonym is used. */
    private @Nullable Message applyChoice(
            Message message, PrivacyFacts facts, long seenAtS, UnaryOperator<Body> anonymous) {
        ObjectId.Aircraft aircraft = (ObjectId.Aircraft) message.source();
        return switch (visibility(aircraft, facts)) {
            case PUBLIC -> message;
            case ANONYMOUS -> {
                ObjectId.Aircraft pseudonym = pseudonym(aircraft, facts, seenAtS);
                yield pseudonym == null
                        ? null
                        : new Message(
                                pseudonym, message.destination(), anonymous.apply(message.body()), message.path());
            }
            case HIDDEN -> null;
        };
    }

    /** The aircraft's pseudonym on the UTC day of that time, or null if this process lacks the key. */
    public ObjectId.@Nullable Aircraft pseudonym(ObjectId.Aircraft aircraft, PrivacyFacts facts, long timeS) {
        return pseudonyms == null ? null : pseudonyms.of(addressForPseudonym(aircraft, facts), timeS);
    }

    /**
     * The address from which the pseudonym is made. If the aircraft has several, it is the one whose owner chose not to
     * be identified. If that owner later opts out of tracking, the messages published under the pseudonym can then be
     * traced to the address and withheld.
     */
    private int addressForPseudonym(ObjectId.Aircraft aircraft, PrivacyFacts facts) {
        if (choices.apply(aircraft.address()) != Visibility.ANONYMOUS) {
            for (int address : facts.addresses()) {
                if (choices.apply(address) == Visibility.ANONYMOUS) {
                    return address;
                }
            }
        }
        return aircraft.address();
    }
}
