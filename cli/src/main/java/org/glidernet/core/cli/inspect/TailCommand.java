package org.glidernet.core.cli.inspect;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.cli.command.ObjectsAndBox;
import org.glidernet.core.cli.output.MessageView;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.domain.geo.Box;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.domain.text.Times;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.mqtt.AreaTopic;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.glidernet.core.runtime.tables.OptOutReader;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.tools.history.Selection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "tail", description = "Show the feed as it is published. Times are UTC.")
public final class TailCommand extends CoreCommand {
    @Option(names = "--json", description = "One JSON object a line.")
    private boolean json;

    @Option(names = "--events", description = "Show the timeout events instead.")
    private boolean events;

    @Option(
            names = "--since",
            paramLabel = "TIME",
            description = "Start at an ISO time, a date, or an age such as 5m. Default: now.")
    private @Nullable String since;

    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            description = "Stop after N messages.")
    private long count = Long.MAX_VALUE;

    @Mixin
    private ObjectsAndBox filters;

    @Option(
            names = "--topics",
            description =
                    "Print the MQTT topic filters for --bbox and --object instead, one a line. This needs no Kafka.")
    private boolean topics;

    @Override
    protected void run(Settings settings) {
        Selection wanted = new Selection(null, null, filters.objects(), Set.of(), filters.box());
        if (topics) {
            printTopics(wanted);
        } else {
            follow(settings, wanted);
        }
    }

    private void printTopics(Selection wanted) {
        if (events) {
            throw CommandException.usage("--topics is for positions; all events are on the topic " + MqttTopics.EVENTS);
        }
        // A bare address stands for each of the four address types that have a name.
        List<String> ids = wanted.objects().stream()
                .flatMap(id -> id.contains(":")
                        ? Stream.of(id)
                        : IntStream.range(0, 4)
                                .mapToObj(type -> new ObjectId.Aircraft(type, Addresses.parse(id)).key()))
                .distinct()
                .sorted()
                .toList();
        AreaTopic.filters(requireNonNullElse(wanted.box(), Box.WORLD), ids).forEach(out()::line);
    }

    private void follow(Settings settings, Selection wanted) {
        Instant start = since == null ? null : argument("--since", since, text -> Times.parse(text, Clock.systemUTC()));
        KafkaClients kafka = new KafkaClients(settings);
        try (TopicReader reader = new TopicReader(kafka, events ? Topics.EVENTS : Topics.FEED);
                OptOutReader choices = optOuts(settings, kafka)) {
            if (start == null) {
                reader.seekToEnd();
            } else {
                reader.seekTo(start);
            }
            while (count > 0) {
                Iterable<ConsumerRecord<String, byte[]>> records = reader.follow();
                if (choices != null) {
                    choices.follow(Duration.ZERO);
                }
                records.forEach(record -> show(record, choices, wanted));
                out().flush();
            }
        }
    }

    /**
     * Returns null if Kafka lets this user read only the public topics. The feed is then shown without later opt-outs,
     * which reveals no more than any other Kafka client would show this user.
     */
    private @Nullable OptOutReader optOuts(Settings settings, KafkaClients kafka) {
        try {
            return new OptOutReader(settings, kafka);
        } catch (AuthorizationException e) {
            out().say("Warning: Kafka does not let us read " + Topics.DEVICES + " or " + TopicSpec.OPT_OUTS
                    + ", so opt-outs that came after a message are not applied.");
            return null;
        }
    }

    private void show(ConsumerRecord<String, byte[]> record, @Nullable OptOutReader choices, Selection wanted) {
        Message message = Messages.tryDecode(record.value());
        if (message == null || !(message.body() instanceof Timed)) {
            out().say("skipped offset " + record.offset() + " of " + record.topic() + "-" + record.partition()
                    + ": it holds no message");
            return;
        }
        Message allowed = choices == null ? message : choices.optOuts().apply(message, record.timestamp());
        // The filters see only what may be shown, so that asking for an address cannot find its pseudonym.
        if (allowed != null && wanted.matches(allowed.source().key(), null, Messages.placeOf(allowed)) && count-- > 0) {
            out().line(json ? MessageView.json(allowed).toString() : MessageView.line(allowed));
        }
    }
}
