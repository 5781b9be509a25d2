package org.glidernet.core.schemas;

import java.util.Locale;

/** Every message of the protocol. A type number has a meaning only together with its source's object type. */
public enum MessageType {
    KEEP_ALIVE(0, 0, Body.KeepAlive.class),
    LOGIN_REQUEST(0, 1, Body.LoginRequest.class),
    LOGIN_RESPONSE(0, 2, Body.LoginResponse.class),
    CORE_STATUS(1, 1, CoreStatus.class),
    STATION_STATUS(2, 1, StationStatus.class),
    STATION_POSITION(2, 2, StationPosition.class),
    STATION_TIMEOUT(2, 3, Timeout.class),
    AIRCRAFT_POSITION(3, 1, AircraftPosition.class),
    AIRCRAFT_TIMEOUT(3, 2, Timeout.class);

    private static final MessageType[] ALL = values();

    private final int sourceType;
    private final int number;
    private final Class<? extends Body> bodyClass;

    MessageType(int sourceType, int number, Class<? extends Body> bodyClass) {
        this.sourceType = sourceType;
        this.number = number;
        this.bodyClass = bodyClass;
    }

    static MessageType of(ObjectId source, long number) {
        for (MessageType type : ALL) {
            if (type.sourceType == source.objectType() && type.number == number) {
                return type;
            }
        }
        throw new InvalidMessageException(
                Reason.UNKNOWN_TYPE, "object type " + source.objectType() + " has no message type " + number);
    }

    static MessageType of(ObjectId source, Body body) {
        for (MessageType type : ALL) {
            if (type.sourceType == source.objectType() && type.bodyClass == body.getClass()) {
                return type;
            }
        }
        throw new InvalidMessageException(
                Reason.UNKNOWN_TYPE,
                "object type " + source.objectType() + " sends no "
                        + body.getClass().getSimpleName());
    }

    /** The number on the wire. */
    public int number() {
        return number;
    }

    /** Such as {@code aircraft-position}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
