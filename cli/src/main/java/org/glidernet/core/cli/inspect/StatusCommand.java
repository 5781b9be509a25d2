package org.glidernet.core.cli.inspect;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.status.CoreDirectory;
import org.glidernet.core.schemas.CoreStatus;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "status", description = "List every process of this Core and every peer, with its age and health.")
public final class StatusCommand extends CoreCommand {
    private static final String ROW = "%-32s %-5s %-6s %6s %8s %10s %10s %8s  %s";

    @Option(names = "--json", description = "One JSON array.")
    private boolean json;

    @Override
    protected void run(Settings settings) {
        List<CoreDirectory.Entry> entries = CoreDirectory.read(settings).entries(Instant.now());
        if (json) {
            out().line(new ObjectMapper()
                    .valueToTree(entries.stream().map(CoreDirectory::fields).toList())
                    .toString());
        } else {
            out().line(String.format(
                    Locale.ROOT, ROW, "NAME", "KIND", "HEALTH", "AGE", "STATIONS", "IN", "OUT", "LAG", "SERVICES"));
            entries.forEach(entry -> out().line(row(entry)));
        }
    }

    private static String row(CoreDirectory.Entry entry) {
        Map<String, @Nullable Object> fields = CoreDirectory.fields(entry);
        UnaryOperator<String> cell = name -> Objects.toString(fields.get(name), "-");
        CoreStatus status = entry.status();
        StringJoiner notes = new StringJoiner("; ");
        if (status != null && !status.services().isEmpty()) {
            notes.add(String.join(",", status.services()));
        }
        if (status != null && status.waitingFor() != null && entry.up()) {
            notes.add("waiting for " + status.waitingFor());
        }
        entry.warnings().notices().forEach(notes::add);
        if (entry.peer() && !entry.linked()) {
            notes.add("we have no link to it");
        }
        if (entry.linkLag() != null && entry.linkLag() > 0) {
            notes.add(entry.linkLag() + " records wait for it");
        }
        return String.format(
                        Locale.ROOT,
                        ROW,
                        entry.name(),
                        entry.peer() ? "peer" : "core",
                        entry.up() ? "up" : "down",
                        age(entry.age()),
                        cell.apply("stations"),
                        cell.apply("messages_in"),
                        cell.apply("messages_out"),
                        cell.apply("lag_records"),
                        notes)
                .stripTrailing();
    }

    private static String age(@Nullable Duration age) {
        if (age == null) {
            return "never";
        }
        return age.toSeconds() < 120
                ? age.toSeconds() + "s"
                : Durations.format(age.truncatedTo(age.toMinutes() < 120 ? ChronoUnit.MINUTES : ChronoUnit.HOURS));
    }
}
