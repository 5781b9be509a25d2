package org.glidernet.core.serve.aprs;

import org.glidernet.core.domain.aprs.filter.Filter;
import org.glidernet.core.runtime.net.Limit;

/** Sets a client's filter, at its login and on its commands, and words the answers as aprsc does. */
final class FilterCommands {
    static final int MOST_CHANGES_A_MINUTE = 120;

    private static final int MOST_ERRORS_TOLD = 10;
    private static final String CUT = "Filter too long: only its first " + Filter.MOST_TERMS + " names and terms, and "
            + Filter.MOST_RANGES + " ranges, are used";

    private final LineSelection selection;
    private final AprsConnection connection;
    private final PerMinuteLimit changes;

    FilterCommands(LineSelection selection, AprsConnection connection) {
        this.selection = selection;
        this.connection = connection;
        changes = new PerMinuteLimit(MOST_CHANGES_A_MINUTE, connection::nowNanos);
    }

    void atLogin(String text) {
        set(text).badWords().stream()
                .limit(MOST_ERRORS_TOLD)
                .forEach(word ->
                        connection.comment("Parse errors on filter spec: '" + ServerComments.quote(word) + "'"));
    }

    /** Runs what follows the word "filter" in a command, and returns the answer. */
    String run(String rest) {
        if (rest.strip().equals("?")) {
            return "filters: "
                    + ServerComments.quote(String.join(" ", selection.filter().words()));
        }
        if (!rest.startsWith(" ")) {
            return "Filter: Bad input, no space character after filter command";
        }
        if (!changes.take()) {
            connection.count(Limit.FILTER_CHANGES);
            return "filter not changed: over " + MOST_CHANGES_A_MINUTE + " changes in a minute";
        }
        String text = rest.substring(1);
        boolean reset = text.equalsIgnoreCase("default");
        set(reset ? "" : text);
        return reset ? "User filters reset to default" : "filter " + ServerComments.quote(text) + " active";
    }

    private Filter set(String text) {
        selection.setFilter(text);
        if (selection.filter().isCut()) {
            connection.count(Limit.FILTER_TERMS);
            connection.comment(CUT);
        }
        return selection.filter();
    }
}
