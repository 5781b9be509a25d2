package org.glidernet.core.tools.history;

import org.glidernet.core.domain.message.HistoryRows;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/** Applies the current opt-outs to positions that are read from history. */
final class AllowedRows {
    private AllowedRows() {}

    /**
     * Returns the row itself, an anonymous copy of it, or null if it must be withheld. {@code stampMs} is the timestamp
     * of the row's Kafka record.
     */
    static @Nullable Position of(Position row, long stampMs, OptOuts optOuts) {

        return switch (optOuts.visibility(row, stampMs)) {
            case PUBLIC -> {
                optOuts.rules().removeHiddenOthers(row);
                yield row;
            }
            case ANONYMOUS -> HistoryRows.redacted(row, optOuts.rules());
            case HIDDEN -> null;
        };
    }
}
