package org.glidernet.core.domain.aprs.relay;

import java.util.List;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.privacy.Mentions;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * An APRS line with what the Core knows about it. It is the value of a record in {@code ogn.aprs}.
 *
 * @param link a random number that stands for the connection that uploaded the line, or 0 if none did
 * @param own whether it comes from one of this Core's own stations, and may be passed to an upstream
 * @param clean whether it goes to the clean port too
 * @param pseudonymAtS for a position under a pseudonym, its time, which says which day's pseudonym it is
 */
public record RelayedLine(
        AprsLine line,
        long link,
        boolean own,
        boolean clean,
        @Nullable Long pseudonymAtS) {

    // One key for all lines that are about no aircraft, such as stations' beacons. They are few, and so stay in order.
    private static final String NO_AIRCRAFT = "aprs";

    /** A line as it comes in. An aircraft's position is not clean until it is known to be the first sound copy. */
    public static RelayedLine of(AprsLine line, long link, boolean own) {
        return new RelayedLine(line, link, own, !line.isFix(), null);
    }

    /**
     * The key of a Kafka record that holds only this line. A line with the no-track flag goes by its callsign alone, so
     * that it meets the statuses of that device, which have no id token.
     */
    public String key() {
        boolean noTrack = line.privacy().noTrack();
        ObjectId.Aircraft aircraft = noTrack || line.aircraft() == null ? line.sourceAircraft() : line.aircraft();
        if (aircraft == null) {
            // The delay can hold a line only under an aircraft's key.
            List<Integer> addresses = noTrack ? Mentions.allInName(line.source()) : line.addresses();
            aircraft = addresses.isEmpty() ? null : new ObjectId.Aircraft(0, addresses.get(0));
        }
        return aircraft == null ? NO_AIRCRAFT : aircraft.key();
    }

    public RelayedLine withLine(AprsLine other) {
        return new RelayedLine(other, link, own, clean, pseudonymAtS);
    }

    public RelayedLine withClean(boolean value) {
        return new RelayedLine(line, link, own, value, pseudonymAtS);
    }

    /** The line that stands in for this one. It never goes upstream, where the true address may be known. */
    public RelayedLine underPseudonym(AprsLine anonymous, long timeS) {
        return new RelayedLine(anonymous, link, false, clean, timeS);
    }

    public byte[] toBytes() {
        Binary out = new Binary(StoredKind.APRS_LINE, 14 + line.text().length())
                .putLong(link)
                .putFlag(own)
                .putFlag(clean)
                .putFlag(pseudonymAtS != null);
        return (pseudonymAtS == null ? out : out.putLong(pseudonymAtS))
                .putBytes(line.toBytes())
                .toBytes();
    }

    public static RelayedLine read(byte[] value) {
        return read(value, null);
    }

    /** {@code fieldBytes} is as for {@link AprsLine#restore}. */
    public static RelayedLine read(byte[] value, byte @Nullable [] fieldBytes) {
        return Binary.read(StoredKind.APRS_LINE, value, in -> {
            long link = in.getLong();
            boolean own = Binary.getFlag(in);
            boolean clean = Binary.getFlag(in);
            Long pseudonymAtS = Binary.getFlag(in) ? in.getLong() : null;
            AprsLine line = AprsLine.restore(Binary.getBytes(in), fieldBytes);
            if (line == null) {
                throw new IllegalArgumentException("not an APRS line");
            }
            return new RelayedLine(line, link, own, clean, pseudonymAtS);
        });
    }
}
