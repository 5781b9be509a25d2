package org.glidernet.core.domain.admission;

import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * The headers that ingest put on a record of {@code ogn.raw}. Anyone with access to Kafka can write such a record, so
 * any of them may be missing.
 *
 * @param sender the sender's Object ID as text, such as {@code station:EPKA}
 * @param transport {@code tcp}, {@code mqtt} or {@code aprs}
 * @param core the {@code core.name} of the process that read the message
 * @param aprsFault for an APRS line that could not be read, what is wrong with it
 * @param aprsDestination for an APRS line that was read, its destination call
 * @param aprsDrop for an uploaded line that was dropped, the label of the {@code Drop}
 * @param aprsLogin for an uploaded line, the login whose limits it counts against, unless that login is exempt
 * @param aprsRelayed for an APRS line that was read, whether its path names a relay
 */
public record Origin(
        @Nullable String sender,
        @Nullable String transport,
        @Nullable String core,
        @Nullable String aprsFault,
        @Nullable String aprsDestination,
        @Nullable String aprsDrop,
        @Nullable String aprsLogin,
        boolean aprsRelayed) {

    /** Whether it came as an APRS line, by the bridge or by an upload. */
    public boolean isAprs() {
        return "aprs".equals(transport);
    }

    /** The station whose limits an uploaded line counts against, or null. */
    public ObjectId.@Nullable Station uploader() {
        return aprsLogin == null ? null : new ObjectId.Station(aprsLogin);
    }
}
