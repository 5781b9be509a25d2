package org.glidernet.core.cli.admin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.StaleRetention;
import org.glidernet.core.runtime.kafka.TopicSetup;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "topics", description = "Create the topics that are missing, and check those that exist.")
public final class TopicsCommand extends CoreCommand {
    private static final String ROW = "%-18s %10s %9s  %s";

    @Option(names = "--check", description = "Create nothing, and fail if a topic is missing.")
    private boolean checkOnly;

    @Option(
            names = "--apply",
            paramLabel = "KEY=TIME",
            description =
                    "Give the topics that exist this topics.retention or topics.raw-retention. A shorter one deletes what is older.")
    private Map<String, String> retentions = new HashMap<>();

    @Override
    protected void run(Settings given) {
        if (checkOnly && !retentions.isEmpty()) {
            throw CommandException.usage("--check changes nothing, so it does not go with --apply");
        }
        if (!Set.of(Keys.TOPICS_RETENTION.key(), Keys.TOPICS_RAW_RETENTION.key())
                .containsAll(retentions.keySet())) {
            throw CommandException.usage("--apply takes only topics.retention and topics.raw-retention");
        }
        Settings settings = given.with(retentions);
        try (Admin admin = new KafkaClients(settings).admin()) {
            TopicSetup setup = new TopicSetup(admin, settings);
            List<String> missing = setup.missing().stream().map(TopicSpec::name).toList();
            if (checkOnly && !missing.isEmpty()) {
                throw CommandException.failed("these topics are missing: " + String.join(", ", missing));
            }
            List<TopicSetup.Found> topics = setup.ensure();
            List<StaleRetention> left = new ArrayList<>();
            Map<String, String> changed = new HashMap<>();
            for (StaleRetention one : StaleRetention.among(topics, settings)) {
                if (retentions.containsKey(one.setting().key())) {
                    one.apply(admin);
                    changed.put(
                            one.topic(),
                            Durations.format(one.wanted()) + "  (was " + StaleRetention.kept(one.foundMs()) + ")");
                } else {
                    left.add(one);
                }
            }
            out().line(String.format(Locale.ROOT, ROW, "TOPIC", "PARTITIONS", "REPLICAS", "KEPT"));
            for (TopicSetup.Found topic : topics) {
                out().line(String.format(
                                Locale.ROOT,
                                ROW,
                                topic.name(),
                                topic.partitions(),
                                topic.replication(),
                                changed.getOrDefault(topic.name(), kept(topic.retentionMs())))
                        + (missing.contains(topic.name()) ? "  (created)" : ""));
            }
            StaleRetention.explain(left).forEach(out()::say);
        }
    }

    private static String kept(@Nullable Long retentionMs) {
        return retentionMs == null ? "compacted" : StaleRetention.kept(retentionMs);
    }
}
