package org.glidernet.core.runtime;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;

/** Checks the {@code kafka.*} settings that pass through to the clients. */
final class KafkaKeys {
    static final String PREFIX = "kafka.";

    /** The delivery guarantees rest on these. */
    private static final Set<String> FIXED = Set.of(
            "acks",
            "enable.idempotence",
            "retries",
            "delivery.timeout.ms",
            "max.block.ms",
            "transactional.id",
            "processing.guarantee",
            "application.id",
            "group.id",
            "group.instance.id",
            "enable.auto.commit",
            "auto.offset.reset",
            "isolation.level",
            "partitioner.class",
            "partitioner.ignore.keys",
            "key.serializer",
            "value.serializer",
            "key.deserializer",
            "value.deserializer");

    /** Those of Kafka Streams that an operator has reason to set. This module does not depend on it. */
    private static final Set<String> STREAMS = Set.of(
            "num.stream.threads",
            "num.standby.replicas",
            "commit.interval.ms",
            "statestore.cache.max.bytes",
            "poll.ms",
            "acceptable.recovery.lag",
            "max.warmup.replicas",
            "probing.rebalance.interval.ms",
            "task.timeout.ms");

    private static final Map<String, ConfigDef.ConfigKey> CLIENTS = new HashMap<>();

    static {
        CLIENTS.putAll(AdminClientConfig.configDef().configKeys());
        CLIENTS.putAll(ConsumerConfig.configDef().configKeys());
        CLIENTS.putAll(ProducerConfig.configDef().configKeys());
    }

    private KafkaKeys() {}

    static boolean isKnown(String key) {
        String name = key.substring(PREFIX.length());
        return CLIENTS.containsKey(name) || STREAMS.contains(name);
    }

    static boolean isSecret(String key) {
        ConfigDef.ConfigKey definition = key.startsWith(PREFIX) ? CLIENTS.get(key.substring(PREFIX.length())) : null;
        return definition != null && definition.type == ConfigDef.Type.PASSWORD;
    }

    /** A key that Kafka does not know may be a plug-in's, so it is refused only if it looks like a slip. */
    static void check(String key, String value, String origin) {
        String name = key.substring(PREFIX.length());
        if (FIXED.contains(name.replaceFirst("^(main\\.|restore\\.|global\\.)?(producer|consumer)\\.", ""))) {
            throw CommandException.usage(
                    key + " cannot be changed, because the delivery guarantees depend on it; set " + origin);
        }
        ConfigDef.ConfigKey definition = CLIENTS.get(name);
        if (definition != null && !Keys.all().containsKey(key)) {
            checkValue(definition, value, origin);
        } else if (!isKnown(key)) {
            List<String> known = Stream.concat(CLIENTS.keySet().stream(), STREAMS.stream())
                    .map(PREFIX::concat)
                    .toList();
            if (Spelling.distance(key.toLowerCase(Locale.ROOT), Spelling.nearest(key, known)) <= 2) {
                throw Spelling.unknownKey(key, known, origin);
            }
        }
    }

    private static void checkValue(ConfigDef.ConfigKey definition, String value, String origin) {
        try {
            Object parsed = ConfigDef.parseType(definition.name, value, definition.type);
            if (definition.validator != null) {
                definition.validator.ensureValid(definition.name, parsed);
            }
        } catch (ConfigException e) {
            throw CommandException.usage(PREFIX + definition.name + ": " + e.getMessage() + "; set " + origin);
        }
    }
}
