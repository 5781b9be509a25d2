package org.glidernet.core.domain.aprs;

import java.util.List;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** The result of converting one APRS line. */
public sealed interface Conversion {
    /**
     * Holds a position or a status. A station's position that is followed by text gives both. An aircraft's path names
     * the station that heard it, if the line does.
     *
     * @param destination the line's destination call, for which a message has no parameter
     * @param relayed whether another aircraft passed the line on to the station
     */
    record Converted(List<Message> messages, String destination, boolean relayed) implements Conversion {
        /** The station that would have sent these over OGN Core. */
        public ObjectId.@Nullable Station sender() {
            Message first = messages.get(0);
            return first.source() instanceof ObjectId.Station station ? station : first.receiver();
        }
    }

    /** A valid APRS line for which OGN Core has no message. {@code kind} is one of a few fixed phrases. */
    record Unsupported(String kind) implements Conversion {}

    /** A line that cannot be read. {@code kind} is one of a few fixed phrases; {@code detail} quotes what is wrong. */
    record Broken(String kind, String detail, ObjectId.@Nullable Station sender) implements Conversion {}
}
