package org.glidernet.core.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Version;
import org.glidernet.core.tools.bench.Scenario;
import org.glidernet.core.tools.bench.Timing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        description =
                "Measure the Core, bare Kafka, Mosquitto and aprsc, on loopback. The table goes to standard error, and JSON to standard output.")
public final class BenchCommand extends CoreCommand {
    private static final String ROW = "%-22s %9s %9s %7s %7s %7s %7s %5s %8s";
    private static final List<String> COLUMNS = List.of(
            "in_per_s", "out_per_s", "cpu_us_per_message", "p50_ms", "p99_ms", "resident_mb", "lost", "repeated");

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "SCENARIO",
            completionCandidates = Labels.class,
            description = "Of: ${COMPLETION-CANDIDATES}. Default: all but soak, which takes 20 minutes.")
    private @Nullable List<String> only;

    @Option(names = "--warm-up", paramLabel = "DURATION", description = "Default: ${DEFAULT-VALUE}.")
    private String warmUp = "60s";

    @Option(
            names = "--duration",
            paramLabel = "DURATION",
            description = "Default: ${DEFAULT-VALUE}. A shorter run flatters.")
    private String duration = "40s";

    @Override
    protected boolean readsClientFile() {
        return false;
    }

    @Override
    protected void run(Settings settings) throws IOException {
        Timing timing = new Timing(
                argument("--warm-up", warmUp, BenchCommand::period),
                argument("--duration", duration, BenchCommand::period));
        List<Scenario> scenarios = only == null
                ? Stream.of(Scenario.values())
                        .filter(scenario -> scenario != Scenario.SOAK)
                        .toList()
                : only.stream()
                        .map(label -> argument("--only", label, BenchCommand::scenario))
                        .toList();
        StopSignal stop = stopSignal();
        ObjectNode results = JsonNodeFactory.instance.objectNode();
        out().say(String.format(
                Locale.ROOT,
                ROW,
                "SCENARIO",
                "IN/S",
                "OUT/S",
                "CPU µS",
                "P50 MS",
                "P99 MS",
                "RSS MB",
                "LOST",
                "REPEATED"));
        for (Scenario scenario : scenarios) {
            if (scenario.lacks() == null) {
                out().say(row(scenario, results.putObject(scenario.label()).setAll(scenario.run(timing, stop))));
            } else {
                out().say(scenario.label() + " is left out: " + scenario.lacks() + " is not on the PATH");
            }
        }
        out().line(JsonNodeFactory.instance
                .objectNode()
                .put("version", Version.NUMBER)
                .put("cores", Runtime.getRuntime().availableProcessors())
                .put("warm_up_s", timing.warmUp().toSeconds())
                .put("measured_s", timing.measured().toSeconds())
                .set("scenarios", results)
                .toString());
        requireExactlyOnce(results);
    }

    /** Fails if a scenario in {@code results} lost or repeated a fix. What aprsc loses is only reported. */
    static void requireExactlyOnce(JsonNode results) {
        if (results.propertyStream()
                .filter(result -> !result.getKey().startsWith("aprsc"))
                .map(Map.Entry::getValue)
                .anyMatch(figures ->
                        figures.path("lost").asLong() + figures.path("repeated").asLong() != 0)) {
            throw CommandException.failed("not every position arrived exactly once");
        }
    }

    private static String row(Scenario scenario, ObjectNode figures) {
        Object[] cells = Stream.concat(
                        Stream.of(scenario.label()),
                        COLUMNS.stream().map(column -> figures.path(column).asText("-")))
                .toArray();
        ObjectNode rest = figures.deepCopy().remove(COLUMNS).without("fixes");
        return String.format(Locale.ROOT, ROW, cells)
                + (rest.isEmpty() ? "" : "  " + rest.toString().replaceAll("[{}\"]", ""));
    }

    /**
     * Parses a duration of up to two minutes. The generated fixes' times start 35 minutes in the past, and fall further
     * behind in the soak scenario, so in a much longer run validation would reject them as stale.
     */
    private static Duration period(String text) {
        Duration period = Durations.parse(text);
        if (period.toSeconds() < 1 || period.toSeconds() > 120) {
            throw new IllegalArgumentException("is not between 1s and 2m");
        }
        return period;
    }

    private static Scenario scenario(String label) {
        return Stream.of(Scenario.values())
                .filter(scenario -> scenario.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("is not one of " + String.join(", ", new Labels())));
    }

    static final class Labels implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(Scenario.values()).map(Scenario::label).iterator();
        }
    }
}
