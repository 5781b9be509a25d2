package org.glidernet.core.domain.capacity;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;
import org.jspecify.annotations.Nullable;

/**
 * Finds room for what the messages of one partition would have the Core remember.
 *
 * @param rooms those for aircraft and stations are the partition's own. All partitions of a process share the others,
 *     because one name in a path turns up in each of them.
 * @param hasSite whether the station of that name has reported its site, and so has a place as a station
 * @param heapIsTight see {@link Room#admit}
 * @param reached is told of each refusal
 */
public record Intake(
        Function<CapacityLimit, Room> rooms,
        Predicate<String> hasSite,
        BooleanSupplier heapIsTight,
        Consumer<CapacityLimit> reached) {
    // Real comments have up to about 200 characters.
    private static final int LONG_COMMENT = 256;

    /**
     * Throws {@link InvalidMessageException} if there is no room for the message's source, whose key is {@code key}. If
     * there is none for the station that heard an aircraft, the position goes on without it.
     */
    public Message take(String key, Message message, Sender sender, long atMs) {
        boolean isAircraft = message.source() instanceof ObjectId.Aircraft;
        ObjectId.Station receiver = isAircraft ? message.receiver() : null;
        boolean sited = receiver != null && hasSite.test(receiver.name());
        String behind = !isAircraft || !sender.isLink()
                ? null
                : receiver != null && sited ? receiver.key() : strangersOf(sender);
        require(isAircraft ? CapacityLimit.AIRCRAFT : CapacityLimit.STATIONS, key, sender, behind, atMs);
        if (message.body() instanceof Timed body
                && body.comment() != null
                && body.comment().length() > LONG_COMMENT) {
            require(CapacityLimit.LONG_COMMENTS, key, sender, behind, atMs);
        }
        if (receiver == null
                || sited
                || ask(CapacityLimit.PATH_NAMES, receiver.name(), sender, null, atMs) == Room.Verdict.ADMITTED) {
            return message;
        }
        // A peer's path can name further stations, and the next would count as the receiver.
        return message.withPath(message.path().stream()
                .filter(hop -> !(hop instanceof ObjectId.Station))
                .toList());
    }

    /** For the note that a callsign has sent the no-track flag, which is kept as long as an aircraft. */
    public void takeNote(String key, Sender sender, long atMs) {
        require(CapacityLimit.AIRCRAFT, key, sender, strangersOf(sender), atMs);
    }

    /** Names with no site cost nothing to make up, so all of one link's count as one station. */
    private static String strangersOf(Sender link) {
        return link.name() + "/others";
    }

    private void require(CapacityLimit limit, String key, Sender sender, @Nullable String behind, long atMs) {
        Room.Verdict verdict = ask(limit, key, sender, behind, atMs);
        if (verdict != Room.Verdict.ADMITTED) {
            throw limit.refusal(verdict, sender);
        }
    }

    private Room.Verdict ask(CapacityLimit limit, String key, Sender sender, @Nullable String behind, long atMs) {
        Room.Verdict verdict = rooms.apply(limit).admit(key, sender, behind, atMs, heapIsTight.getAsBoolean());
        if (verdict != Room.Verdict.ADMITTED) {
            reached.accept(limit);
        }
        return verdict;
    }
}
