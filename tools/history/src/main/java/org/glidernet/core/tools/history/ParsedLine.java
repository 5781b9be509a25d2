package org.glidernet.core.tools.history;

import java.time.Instant;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.aprs.log.AprsLog;
import org.glidernet.core.storage.sort.Cursor;
import org.glidernet.core.storage.sort.ReadAhead;
import org.glidernet.core.tools.history.log.SkipSummary;

/** A converted line of a log. {@code clock} is {@link AprsLog#now} after it. */
record ParsedLine(Conversion.Converted converted, Instant clock) {
    /** The log and the summary belong to another thread until the lines have ended or failed. */
    static Cursor<ParsedLine> allOf(AprsLog log, SkipSummary summary) {
        return new ReadAhead<>(() -> {
            for (AprsLog.Entry entry = log.next(); entry != null; entry = log.next()) {
                Conversion.Converted converted = summary.count(entry);
                if (converted != null) {
                    return new ParsedLine(converted, log.now());
                }
            }
            return null;
        });
    }
}
