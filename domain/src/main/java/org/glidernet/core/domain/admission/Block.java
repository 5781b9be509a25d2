package org.glidernet.core.domain.admission;

import java.util.Locale;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.jspecify.annotations.Nullable;

/**
 * The operator's ban on a name or a network. One that is lifted only gets an end, so that a backlog is still judged as
 * live traffic was.
 *
 * @param target the name as it was typed, or the network
 */
public record Block(
        String target, long sinceMs, long untilMs, @Nullable String reason) {
    public static final long NO_END = Long.MAX_VALUE;

    /** The key of a name's block, which holds for the name in any case of letters. */
    public static String keyOfName(String name) {
        return "name:" + name.toLowerCase(Locale.ROOT);
    }

    public boolean hasEndedBy(long timeMs) {
        return untilMs <= timeMs;
    }

    public Block endedAt(long timeMs) {
        return new Block(target, sinceMs, timeMs, reason);
    }

    public byte[] toBytes() {
        return new Binary(StoredKind.BLOCK)
                .putText(target)
                .putLong(sinceMs)
                .putLong(untilMs)
                .putText(reason)
                .toBytes();
    }

    public static Block read(byte[] value) {
        return Binary.read(
                StoredKind.BLOCK,
                value,
                in -> new Block(Binary.required(Binary.getText(in)), in.getLong(), in.getLong(), Binary.getText(in)));
    }
}
