package org.glidernet.core.cli.inspect;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.PriorityQueue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.domain.text.TextLines;
import org.glidernet.core.domain.text.Times;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TextHeaders;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.schemas.Reason;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "rejected", description = "Show what was rejected and why, oldest first.")
public final class RejectedCommand extends CoreCommand {
    private static final Comparator<ConsumerRecord<String, byte[]>> BY_TIME =
            Comparator.<ConsumerRecord<String, byte[]>>comparingLong(ConsumerRecord::timestamp)
                    .thenComparingLong(ConsumerRecord::offset);

    @Option(names = "--station", paramLabel = "NAME", description = "Only what this station sent.")
    private @Nullable String station;

    @Option(
            names = "--since",
            paramLabel = "TIME",
            description = "Start at an ISO time, a date, or an age such as 5m. Default: all that is kept.")
    private @Nullable String since;

    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            description = "Show the newest N. Default: ${DEFAULT-VALUE}.")
    private int count = 1_000;

    @Option(
            names = {"-f", "--follow"},
            description = "Then wait for more.")
    private boolean follow;

    @Option(names = "--json", description = "One JSON object a line, with the payload as hex.")
    private boolean json;

    private long matches;

    @Override
    protected void run(Settings settings) {
        Instant start = since == null ? null : argument("--since", since, text -> Times.parse(text, Clock.systemUTC()));
        try (TopicReader reader = new TopicReader(new KafkaClients(settings), Topics.REJECTED)) {
            if (start != null) {
                reader.seekTo(start);
            }
            PriorityQueue<ConsumerRecord<String, byte[]>> newest = new PriorityQueue<>(BY_TIME);
            reader.forEach(record -> {
                if (isWanted(record)) {
                    matches++;
                    newest.add(record);
                    if (newest.size() > count) {
                        newest.remove();
                    }
                }
            });
            if (matches == 0 || matches > newest.size()) {
                out().say(
                                matches == 0
                                        ? "Nothing was rejected" + (station == null ? "." : " from " + station + ".")
                                        : "The newest " + newest.size() + " of " + matches + "; see --count.");
            }
            newest.stream().sorted(BY_TIME).forEach(this::show);
            if (follow) {
                follow(reader);
            }
        }
    }

    private void follow(TopicReader reader) {
        reader.seekToEnd();
        while (!Thread.currentThread().isInterrupted()) {
            out().flush();
            for (ConsumerRecord<String, byte[]> record : reader.follow()) {
                if (isWanted(record)) {
                    show(record);
                }
            }
        }
    }

    private boolean isWanted(ConsumerRecord<String, byte[]> record) {
        String sender = header(record, Topics.SENDER_HEADER);
        return station == null || sender.equals("station:" + station) || sender.equals(station);
    }

    private void show(ConsumerRecord<String, byte[]> record) {
        byte[] payload = requireNonNullElse(record.value(), new byte[0]);
        String time = Instant.ofEpochMilli(record.timestamp())
                .truncatedTo(ChronoUnit.SECONDS)
                .toString();
        String reason = header(record, Topics.REASON_HEADER);
        boolean isLine =
                reason.equals(Reason.BAD_APRS.label()) || record.headers().lastHeader(AprsRecords.DROP_HEADER) != null;
        String aprs = isLine ? TextLines.decode(payload) : null;
        if (json) {
            out().line(JsonNodeFactory.instance
                    .objectNode()
                    .put("received_at", time)
                    .put("sender", header(record, Topics.SENDER_HEADER))
                    .put("transport", header(record, Topics.TRANSPORT_HEADER))
                    .put("core", header(record, Topics.CORE_HEADER))
                    .put("reason", reason)
                    .put("detail", header(record, Topics.DETAIL_HEADER))
                    .put("payload", HexFormat.of().formatHex(payload))
                    .put("line", aprs)
                    .removeNulls()
                    .toString());
        } else {
            out().line(time + "  " + header(record, Topics.SENDER_HEADER) + "  " + reason + ": "
                    + header(record, Topics.DETAIL_HEADER) + (aprs == null ? "" : "  in: " + aprs));
        }
    }

    private static String header(ConsumerRecord<String, byte[]> record, String name) {
        return requireNonNullElse(TextHeaders.read(record.headers(), name), "unknown");
    }
}
