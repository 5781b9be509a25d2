package org.glidernet.core.domain.admission;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.glidernet.core.domain.aprs.Relays;
import org.glidernet.core.domain.aprs.Sources;
import org.glidernet.core.domain.aprs.server.Drop;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Enrichment;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.Limits;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Printable;
import org.glidernet.core.schemas.Reason;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Validates a record of {@code ogn.raw}. The result depends only on the record and its timestamp, not on the clock or
 * on earlier records.
 */
public record Admission(ObjectId.Core cluster) {
    public static final long STALE_AFTER_S = 3_600;
    public static final long FUTURE_AFTER_S = 300;

    // Room for what is added to a message later: enrichment, a delay, and more hops as it passes through peers.
    private static final int HEADROOM_BYTES = 1_024;

    /**
     * A message that passed validation. It has the path that the Core gives it, and no enrichment (parameters 101 to
     * 105).
     *
     * @param own whether it came from one of this Core's own stations, and not from a peer or by APRS
     * @param source the kind of device or service that it came from, if an APRS line named that
     * @param relayed whether another aircraft or a remote receiver passed it on to the station
     */
    public record Admitted(
            Message message, boolean own, @Nullable String source, boolean relayed) {
        public Admitted with(Message other) {
            return new Admitted(other, own, source, relayed);
        }

        public Report toReport(long receivedAtMs) {
            return Report.of(message, receivedAtMs).withSource(source).withRelayed(relayed);
        }
    }

    /** Throws {@link InvalidMessageException}, with the reason, if the record is rejected. */
    public Admitted admit(byte @Nullable [] value, Origin origin, long readAtMs) {
        if (origin.isAprs() && origin.aprsFault() != null) {
            Drop drop = Drop.ofLabel(origin.aprsDrop());
            throw new InvalidMessageException(
                    drop == null ? Reason.BAD_APRS : drop.reason(), Printable.of(origin.aprsFault()));
        }
        ObjectId sender = senderOf(origin);
        byte[] cbor = requireNonNullElse(value, new byte[0]);
        Admitted admitted = judge(sender, MessageCodec.decode(cbor), origin, readAtMs);
        checkRoom(cbor, admitted.message());
        return admitted;
    }

    /** As {@link #admit}, for a small message that has never been encoded. */
    public Admitted admitDecoded(Message message, Origin origin, long readAtMs) {
        return judge(senderOf(origin), message, origin, readAtMs);
    }

    private static ObjectId senderOf(Origin origin) {
        return ObjectId.parse(required(origin.sender(), Topics.SENDER_HEADER));
    }

    private Admitted judge(ObjectId sender, Message received, Origin origin, long readAtMs) {
        boolean aprs = origin.isAprs();
        Message message = received;
        boolean relayed = origin.aprsRelayed() || namesAnAircraft(message.path());
        if (sender instanceof ObjectId.Core peer && !aprs) {
            message = fromPeer(peer, message);
        } else {
            message = fromStation(sender, message, origin);
        }
        if (message.body() instanceof AircraftPosition fix) {
            ObjectId.Station receiver = message.receiver();
            relayed |= Relays.endsInMark(fix.comment());
            if (receiver != null && Relays.isMark(receiver.name())) {
                relayed = true;
                message = message.withPath(message.path().stream()
                        .filter(hop -> !hop.equals(receiver))
                        .toList());
            }
        }
        if (message.body() instanceof AircraftPosition fix && !fix.enrichment().equals(Enrichment.NONE)) {
            message =
                    message.withBody(fix.toBuilder().enrichment(Enrichment.NONE).build());
        }
        if (message.body() instanceof Timed timed) {
            checkTime(timed.time(), readAtMs / 1_000);
        }
        return new Admitted(
                message, sender instanceof ObjectId.Station && !aprs, Sources.of(origin.aprsDestination()), relayed);
    }

    private static boolean namesAnAircraft(List<ObjectId> path) {
        for (ObjectId hop : path) {
            if (hop instanceof ObjectId.Aircraft) {
                return true;
            }
        }
        return false;
    }

    /**
     * Checks a message from a station or from the APRS bridge, and sets its path. For an aircraft's position, the
     * bridge gives the station that heard it as the sender. If the APRS line names no station, the sender is the
     * bridge's own process, and the path stays empty.
     */
    private static Message fromStation(ObjectId sender, Message message, Origin origin) {
        return switch (message.type()) {
            case AIRCRAFT_POSITION ->
                message.withPath(sender instanceof ObjectId.Station ? List.of(sender) : List.of());
            case STATION_STATUS, STATION_POSITION -> {
                requireOwn(sender, message);
                yield message.withPath(List.of(new ObjectId.Core(required(origin.core(), Topics.CORE_HEADER))));
            }
            default -> throw notAllowed(sender, message);
        };
    }

    private Message fromPeer(ObjectId.Core peer, Message message) {
        switch (message.type()) {
            case CORE_STATUS -> requireOwn(peer, message);
            case AIRCRAFT_POSITION, STATION_STATUS, STATION_POSITION -> {
                if (message.path().contains(cluster)) {
                    throw new InvalidMessageException(Reason.LOOP, "path already names " + cluster.key());
                }
            }
            default -> throw notAllowed(peer, message);
        }
        // Aircraft are removed from the path, because one that relayed the message may have opted out.
        return message.withPath(message.path().stream()
                .filter(hop -> !(hop instanceof ObjectId.Aircraft))
                .toList());
    }

    private static void requireOwn(ObjectId sender, Message message) {
        if (!message.source().equals(sender)) {
            throw new InvalidMessageException(
                    Reason.NOT_AUTHORIZED,
                    "source is " + message.source().key() + ", but " + sender.key() + " speaks only for itself");
        }
    }

    private static InvalidMessageException notAllowed(ObjectId sender, Message message) {
        return new InvalidMessageException(
                Reason.NOT_AUTHORIZED,
                sender.key() + " may not send a message of type "
                        + message.type().label());
    }

    /** Whether a message of that time is neither stale nor from the future. */
    public static boolean isInTime(long timeS, long readAtS) {
        return readAtS - timeS <= STALE_AFTER_S && timeS - readAtS <= FUTURE_AFTER_S;
    }

    private static void checkTime(long time, long readAt) {
        if (readAt - time > STALE_AFTER_S) {
            throw new InvalidMessageException(
                    Reason.STALE, "time is " + (readAt - time) + " s before ingest, expected at most " + STALE_AFTER_S);
        }
        if (time - readAt > FUTURE_AFTER_S) {
            throw new InvalidMessageException(
                    Reason.FUTURE,
                    "time is " + (time - readAt) + " s after ingest, expected at most " + FUTURE_AFTER_S);
        }
    }

    /**
     * Rejects a message that leaves no room for what Cores add. Encoding it again can at most triple its size, when
     * each byte of invalid UTF-8 becomes U+FFFD. So a small message is accepted without being encoded.
     */
    private static void checkRoom(byte[] cbor, Message message) {
        int limit = Limits.MESSAGE_BYTES - HEADROOM_BYTES;
        if (cbor.length > limit / 4 && MessageCodec.encode(message).length > limit) {
            throw new InvalidMessageException(
                    Reason.TOO_LARGE, "message has over " + limit + " bytes, which leaves no room for what Cores add");
        }
    }

    private static String required(@Nullable String value, String header) {
        if (value == null) {
            throw new InvalidMessageException(Reason.BAD_ENVELOPE, "the Kafka record has no " + header + " header");
        }
        return value;
    }
}
