package org.glidernet.core.domain.delay;

import java.util.function.Consumer;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.arrival.Arrival;
import org.glidernet.core.domain.arrival.FirstCopy;
import org.glidernet.core.domain.arrival.FurtherCopy;
import org.glidernet.core.domain.arrival.LineAlone;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Timeout;
import org.jspecify.annotations.Nullable;

/** The bytes of an arrival in the {@code held} store. The fields after the message are left out if they say nothing. */
public final class HeldForm {
    private static final byte[] ABSENT = {};

    private HeldForm() {}

    static byte[] toBytes(Arrival arrival) {
        return arrival.match(
                first -> toBytes(first.report(), first.line(), false),
                further -> toBytes(further.report(), further.line(), true),
                alone -> new Binary(StoredKind.HELD_ARRIVAL)
                        .putLong(alone.receivedAtMs())
                        .putOptionalInt(null)
                        .putBytes(ABSENT)
                        .putText(null)
                        .putBytes(alone.line().toBytes())
                        .toBytes());
    }

    private static byte[] toBytes(Report report, @Nullable RelayedLine line, boolean further) {
        Double bearing = report.bearingDeg();
        Binary out = new Binary(StoredKind.HELD_ARRIVAL)
                .putLong(report.receivedAtMs())
                .putOptionalInt(bearing == null ? null : (int) Math.round(bearing * 10))
                .putBytes(MessageCodec.encode(report.message()));
        boolean hasFlags = report.relayed() || further;
        if (hasFlags || line != null || report.source() != null) {
            out.putText(report.source());
        }
        if (hasFlags || line != null) {
            out.putBytes(line == null ? ABSENT : line.toBytes());
        }
        return (hasFlags ? out.putFlag(report.relayed()).putFlag(further) : out).toBytes();
    }

    /** A message whose line is {@code unreadable} is given without it. */
    public static Arrival read(String key, byte @Nullable [] value, Consumer<UnreadableValueException> unreadable) {
        return Binary.read(StoredKind.HELD_ARRIVAL, value, in -> {
            long receivedAtMs = in.getLong();
            Integer tenths = Binary.getOptionalInt(in);
            byte[] cbor = Binary.getBytes(in);
            String source = in.hasRemaining() ? Binary.getText(in) : null;
            byte[] lineBytes = in.hasRemaining() ? Binary.getBytes(in) : ABSENT;
            if (cbor.length == 0) {
                return new LineAlone(key, RelayedLine.read(lineBytes), receivedAtMs);
            }
            RelayedLine line = lineBytes.length == 0 ? null : lineOrNull(lineBytes, unreadable);
            Report report = Report.of(heldMessage(cbor), receivedAtMs)
                    .withBearing(tenths == null ? null : tenths / 10.0)
                    .withSource(source)
                    .withRelayed(in.hasRemaining() && Binary.getFlag(in));
            return in.hasRemaining() && Binary.getFlag(in)
                    ? new FurtherCopy(key, report, line)
                    : new FirstCopy(key, report, line);
        });
    }

    private static @Nullable RelayedLine lineOrNull(byte[] bytes, Consumer<UnreadableValueException> unreadable) {
        try {
            return RelayedLine.read(bytes);
        } catch (UnreadableValueException e) {
            unreadable.accept(e);
            return null;
        }
    }

    private static Message heldMessage(byte[] cbor) {
        Message message = MessageCodec.decode(cbor);
        if (!(message.body() instanceof Timed) || message.body() instanceof Timeout) {
            throw new IllegalArgumentException("not a message that is ever held");
        }
        return message;
    }
}
