package org.glidernet.core.tools.history.log;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.aprs.log.AprsLog;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.jspecify.annotations.Nullable;

/** Counts a log's converted and skipped lines, and remembers the first line that was skipped for each reason. */
public final class SkipSummary {
    private record Kind(long count, long firstLine, String firstDetail) {}

    private final Map<String, Kind> skipped = new TreeMap<>();
    private long lines;
    private long convertedLines;
    private long messages;

    /** Returns the entry's messages, or null if it was skipped. */
    public Conversion.@Nullable Converted count(AprsLog.Entry entry) {
        lines++;
        if (entry.conversion() instanceof Conversion.Converted converted) {
            convertedLines++;
            messages += converted.messages().size();
            return converted;
        } else if (entry.conversion() instanceof Conversion.Broken broken) {
            skip("broken, " + broken.kind(), entry, ": " + broken.detail());
        } else if (entry.conversion() instanceof Conversion.Unsupported unsupported) {
            skip("unsupported, " + unsupported.kind(), entry, "");
        }
        return null;
    }

    private void skip(String kind, AprsLog.Entry entry, String detail) {
        skipped.merge(
                kind,
                new Kind(1, entry.lineNumber(), detail),
                (first, next) -> new Kind(first.count() + 1, first.firstLine(), first.firstDetail()));
    }

    public static void warnIfUndated(AprsLog log, Consumer<String> say) {
        if (!log.isDated()) {
            say.accept("The log has no dates, so its times are taken to be today's. Give its date with --at.");
        }
    }

    public long lines() {
        return lines;
    }

    /** Prints the summary. It then fails if no line at all was APRS, since that is most likely the wrong file. */
    public void report(Consumer<String> say, String file) {
        say.accept("Converted " + convertedLines + " of " + lines + " lines into " + messages + " messages.");
        skipped.forEach((name, kind) -> say.accept("  skipped " + kind.count() + ": " + name + " (first at line "
                + kind.firstLine() + kind.firstDetail() + ")"));
        if (holdsNoAprs()) {
            throw CommandException.failed(file + " holds no APRS line that can be read");
        }
    }

    public boolean holdsNoAprs() {
        return convertedLines == 0 && skipped.keySet().stream().allMatch(kind -> kind.startsWith("broken"));
    }
}
