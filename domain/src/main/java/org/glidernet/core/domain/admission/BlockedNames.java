package org.glidernet.core.domain.admission;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Reason;
import org.jspecify.annotations.Nullable;

/**
 * Refuses what a blocked station, login or peer has sent, by whichever route it came. Each check throws {@link
 * InvalidMessageException} if a block was in force when ingest read the record.
 *
 * @param areNone whether there is no block, as is usual
 */
public record BlockedNames(Function<String, @Nullable Block> byKey, BooleanSupplier areNone) {
    public static final BlockedNames NONE = new BlockedNames(key -> null, () -> true);

    /** For all that is known before a message is decoded. */
    public void check(Origin origin, @Nullable RelayedLine line, long readAtMs) {
        if (areNone.getAsBoolean()) {
            return;
        }
        String sender = origin.sender();
        // For an APRS line that names no station, the sender is our own process.
        if (sender != null && !(origin.isAprs() && sender.startsWith("core:"))) {
            check(sender.substring(sender.indexOf(':') + 1), readAtMs);
        }
        check(origin.aprsLogin(), readAtMs);
        check(origin.aprsGateway(), readAtMs);
        if (line != null) {
            line.line().senders().forEach(name -> check(name, readAtMs));
        }
    }

    /** For a message that has been admitted, and so has a path that can be trusted. */
    public void check(Message message, Origin origin, long readAtMs) {
        if (areNone.getAsBoolean()) {
            return;
        }
        if (message.source() instanceof ObjectId.Station station) {
            check(station.name(), readAtMs);
        }
        for (ObjectId hop : message.path()) {
            if (hop instanceof ObjectId.Station station) {
                check(station.name(), readAtMs);
            } else if (hop instanceof ObjectId.Core core && !core.name().equals(origin.core())) {
                check(core.name(), readAtMs);
            }
        }
    }

    private void check(@Nullable String name, long readAtMs) {
        Block block = name == null ? null : byKey.apply(Block.keyOfName(name));
        if (block != null && block.sinceMs() <= readAtMs && !block.hasEndedBy(readAtMs)) {
            throw new InvalidMessageException(
                    Reason.BLOCKED, "the operator has blocked its sender, or a name on its way");
        }
    }
}
