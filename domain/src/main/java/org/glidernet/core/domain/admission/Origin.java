package org.glidernet.core.domain.admission;

import static java.util.Objects.requireNonNullElse;

import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.capacity.Sender;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * The headers that ingest put on a record of {@code ogn.raw}. Anyone with access to Kafka can write such a record, so
 * any of them may be missing.
 *
 * @param sender the sender's Object ID as text, such as {@code station:EPKA}
 * @param transport {@code tcp}, {@code mqtt} or {@code aprs}
 * @param core the {@code core.name} of the process that read the message
 * @param host a short hash of the IP address of a login over TCP or APRS, unless that is loopback
 * @param aprsFault for an APRS line that could not be read, what is wrong with it
 * @param aprsDestination for an APRS line that was read, its destination call
 * @param aprsDrop for an uploaded line that was dropped, the label of the {@code Drop}
 * @param aprsLogin for an uploaded line, its login, unless that is a gateway
 * @param aprsGateway for a line that a gateway uploaded, its login
 * @param aprsRelayed for an APRS line that was read, whether its path names a relay
 */
public record Origin(
        @Nullable String sender,
        @Nullable String transport,
        @Nullable String core,
        @Nullable String host,
        @Nullable String aprsFault,
        @Nullable String aprsDestination,
        @Nullable String aprsDrop,
        @Nullable String aprsLogin,
        @Nullable String aprsGateway,
        boolean aprsRelayed) {

    /** For the messages of a line that this process reads as a bridge does. */
    public static Origin ofBridge(Conversion.Converted line, ObjectId.Core core) {
        ObjectId sender = requireNonNullElse(line.sender(), core);
        return new Origin(
                sender.key(), "aprs", core.name(), null, null, line.destination(), null, null, null, line.relayed());
    }

    /** Whether it came as an APRS line, by the bridge or by an upload. */
    public boolean isAprs() {
        return "aprs".equals(transport);
    }

    /** Who delivered it to the Core, whichever station it may be from. */
    public Sender deliveredBy() {
        String hostAccount = host == null ? null : "host:" + host;
        if (!isAprs()) {
            String name = String.valueOf(sender);
            return name.startsWith("core:") ? Sender.link(name) : Sender.login(name, hostAccount);
        } else if (aprsLogin != null) {
            return Sender.login("station:" + aprsLogin, hostAccount);
        }
        return Sender.link(aprsGateway != null ? "the gateway " + aprsGateway : "the bridge " + core);
    }
}
