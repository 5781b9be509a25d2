package org.glidernet.core.cli.serve;

import java.util.HashMap;
import java.util.Map;
import org.glidernet.core.processors.Processors;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;

/**
 * The partitions of new topics in the embedded Kafka. While it syncs, it waits for the disk once for each partition in
 * a request, so more than can be put to work only add cost and latency.
 */
final class TopicTuning {
    static final String ORIGIN = "for the embedded Kafka";

    private TopicTuning() {}

    /** One process has one sink and few stream threads. */
    static Map<String, String> ofStandalone(Settings own, boolean kafkaIsNew) {
        if (own.isSet(Keys.KAFKA_SERVERS) || !applies(own)) {
            return Map.of();
        }
        Map<String, String> tuning = new HashMap<>(Map.of(Keys.TOPICS_OUTPUT_PARTITIONS.key(), "1"));
        // The topics that exist must keep their partitions, also on another machine.
        if (kafkaIsNew) {
            int threads = Processors.threadsBesideOthers(own);
            tuning.put(
                    Keys.TOPICS_PARTITIONS.key(), Integer.toString(Math.min(threads, own.get(Keys.TOPICS_PARTITIONS))));
        }
        return tuning;
    }

    /** With two, a pair of sinks can still share the work. */
    static Map<String, String> ofBrokers(Settings own) {
        return applies(own) ? Map.of(Keys.TOPICS_OUTPUT_PARTITIONS.key(), "2") : Map.of();
    }

    private static boolean applies(Settings own) {
        return own.get(Keys.EMBEDDED_KAFKA_SYNC) && !own.isSet(Keys.TOPICS_PARTITIONS);
    }
}
