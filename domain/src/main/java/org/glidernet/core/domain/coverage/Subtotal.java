package org.glidernet.core.domain.coverage;

import java.time.Duration;
import java.util.HexFormat;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.schemas.ObjectId;

/**
 * A part of a station's coverage in one hour: a record of {@code ogn.coverage}. Each task of {@code processors} adds up
 * the aircraft of its own partition, so an hour has several subtotals, and {@link CoverageSum} adds those. A record
 * replaces the earlier ones with the same {@code id}.
 *
 * @param newestS the time of the newest position in it
 * @param closed whether this is the last record with this id. Later receptions for its hour start another subtotal.
 */
public record Subtotal(StationHour of, long id, long newestS, long keepUntilMs, boolean closed, Tally tally)
        implements CoverageState {
    // It stays open until its hour is over and it has not grown for this long.
    private static final long PATIENCE_MS = Duration.ofMinutes(5).toMillis();

    public static Subtotal open(StationHour of, long id) {
        return new Subtotal(of, id, 0, 0, false, Tally.EMPTY);
    }

    public Subtotal plus(Credits.Sum more, long nowMs) {
        long quietFromMs = Math.max(nowMs, (of.hourS() + StationHour.HOUR_S) * 1_000);
        return new Subtotal(
                of, id, Math.max(newestS, more.newestS()), quietFromMs + PATIENCE_MS, false, tally.plus(more.tally()));
    }

    public Subtotal close() {
        return new Subtotal(of, id, newestS, keepUntilMs, true, tally);
    }

    /** About how much of the heap it takes, with its key and its deadline. */
    public int heapBytes() {
        return 330 + tally.heapBytes();
    }

    /** Its key in {@code ogn.coverage}. */
    public String recordKey() {
        return of.key() + "/" + HexFormat.of().toHexDigits(id);
    }

    @Override
    public byte[] toBytes() {
        Binary out = new Binary(StoredKind.COVERAGE_SUBTOTAL)
                .putText(of.station())
                .putLong(of.hourS())
                .putLong(id)
                .putLong(newestS)
                .putLong(keepUntilMs)
                .putFlag(closed);
        tally.write(out);
        return out.toBytes();
    }

    public static Subtotal read(byte[] value) {
        return Binary.read(StoredKind.COVERAGE_SUBTOTAL, value, in -> {
            String station = Binary.required(Binary.getText(in));
            long hourS = in.getLong();
            if (!ObjectId.isValidName(station) || hourS < 0 || hourS > Integer.toUnsignedLong(-1)) {
                throw new IllegalArgumentException("not a station's hour");
            }
            return new Subtotal(
                    StationHour.at(station, hourS),
                    in.getLong(),
                    in.getLong(),
                    in.getLong(),
                    Binary.getFlag(in),
                    Tally.read(in));
        });
    }
}
