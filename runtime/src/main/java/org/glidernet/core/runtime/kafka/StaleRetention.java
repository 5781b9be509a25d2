package org.glidernet.core.runtime.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.runtime.config.Setting;
import org.glidernet.core.runtime.config.Settings;

/**
 * A topic that keeps its records for another time than the settings say. A setting gives only a new topic its retention,
 * because a shorter one deletes history, and a process may have been started with a forgotten or mistyped setting.
 *
 * @param foundMs negative for ever
 */
public record StaleRetention(String topic, long foundMs, Setting<Duration> setting, Duration wanted) {
    /** Only a setting that was given counts, so that a topic may be left to whoever runs Kafka. */
    public static List<StaleRetention> among(List<TopicSetup.Found> topics, Settings settings) {
        List<StaleRetention> stale = new ArrayList<>();
        for (TopicSpec spec : TopicSpec.needed(settings)) {
            Setting<Duration> setting = spec.retention();
            for (TopicSetup.Found found : topics) {
                if (setting != null
                        && settings.isSet(setting)
                        && found.name().equals(spec.name())
                        && found.retentionMs() != null
                        && found.retentionMs() != settings.get(setting).toMillis()) {
                    stale.add(new StaleRetention(spec.name(), found.retentionMs(), setting, settings.get(setting)));
                }
            }
        }
        return stale;
    }

    /** One sentence for each setting and old value, with the command that applies the setting. */
    public static List<String> explain(List<StaleRetention> stale) {
        return stale.stream()
                .collect(Collectors.groupingBy(
                        StaleRetention::difference,
                        LinkedHashMap::new,
                        Collectors.mapping(StaleRetention::topic, Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(group -> group.getValue() + ": " + group.getKey())
                .toList();
    }

    private String difference() {
        String value = Durations.format(wanted);
        return "the retention is " + kept(foundMs) + ", but " + setting.key() + " is " + value + "; to apply that"
                + (foundMs < 0 || foundMs > wanted.toMillis() ? ", and delete what is older" : "")
                + ", run: ogn-core topics --apply " + setting.key() + "=" + value;
    }

    public static String kept(long retentionMs) {
        return retentionMs < 0 ? "for ever" : Durations.format(Duration.ofMillis(retentionMs));
    }

    public void apply(Admin admin) {
        AlterConfigOp change = new AlterConfigOp(
                new ConfigEntry(TopicConfig.RETENTION_MS_CONFIG, Long.toString(wanted.toMillis())),
                AlterConfigOp.OpType.SET);
        KafkaClients.result(admin.incrementalAlterConfigs(
                        Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(change)))
                .all());
    }
}
