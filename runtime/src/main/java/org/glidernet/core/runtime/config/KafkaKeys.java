package org.glidernet.core.runtime.config;

import static org.apache.kafka.common.config.ConfigDef.Importance.LOW;
import static org.apache.kafka.common.config.ConfigDef.NO_DEFAULT_VALUE;
import static org.apache.kafka.common.config.ConfigDef.Range.atLeast;
import static org.apache.kafka.common.config.ConfigDef.Type.INT;
import static org.apache.kafka.common.config.ConfigDef.Type.LONG;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.glidernet.core.domain.text.EditDistance;
import org.glidernet.core.runtime.lifecycle.CommandException;

/** Checks the {@code kafka.*} settings that pass through to the clients. */
final class KafkaKeys {
    static final String PREFIX = "kafka.";

    /** Users may not set these, because the delivery guarantees depend on them. */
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

    /**
     * The Kafka Streams settings that an operator may want to change. They are declared here because this module does
     * not depend on Kafka Streams.
     */
    private static final ConfigDef STREAMS = new ConfigDef()
            .define("num.stream.threads", INT, LOW, "")
            .define("num.standby.replicas", INT, LOW, "")
            .define("commit.interval.ms", LONG, NO_DEFAULT_VALUE, atLeast(0), LOW, "")
            .define("statestore.cache.max.bytes", LONG, NO_DEFAULT_VALUE, atLeast(0), LOW, "")
            .define("poll.ms", LONG, LOW, "")
            .define("acceptable.recovery.lag", LONG, NO_DEFAULT_VALUE, atLeast(0), LOW, "")
            .define("max.warmup.replicas", INT, NO_DEFAULT_VALUE, atLeast(1), LOW, "")
            .define("probing.rebalance.interval.ms", LONG, NO_DEFAULT_VALUE, atLeast(60_000), LOW, "")
            .define("task.timeout.ms", LONG, NO_DEFAULT_VALUE, atLeast(0), LOW, "");

    private static final Map<String, ConfigDef.ConfigKey> KNOWN = new HashMap<>();

    static {
        KNOWN.putAll(STREAMS.configKeys());
        KNOWN.putAll(AdminClientConfig.configDef().configKeys());
        KNOWN.putAll(ConsumerConfig.configDef().configKeys());
        KNOWN.putAll(ProducerConfig.configDef().configKeys());
    }

    private KafkaKeys() {}

    static boolean isKnown(String key) {
        return KNOWN.containsKey(key.substring(PREFIX.length()));
    }

    static boolean isSecret(String key) {
        ConfigDef.ConfigKey definition = key.startsWith(PREFIX) ? KNOWN.get(key.substring(PREFIX.length())) : null;
        return definition != null && definition.type == ConfigDef.Type.PASSWORD;
    }

    /** Whether Kafka would refuse an empty value for this key, as it does for a number. */
    static boolean refusesEmpty(String key) {
        ConfigDef.ConfigKey definition = key.startsWith(PREFIX) ? KNOWN.get(key.substring(PREFIX.length())) : null;
        try {
            if (definition != null) {
                parse(definition, "");
            }
            return false;
        } catch (ConfigException e) {
            return true;
        }
    }

    /**
     * Refuses a key that users may not set, and a value that is invalid. A key that Kafka does not know may belong to a
     * plug-in, so it is refused only if it looks like a misspelling of a known key.
     */
    static void check(String key, String value, String origin) {
        String name = key.substring(PREFIX.length());
        if (FIXED.contains(name.replaceFirst("^(main\\.|restore\\.|global\\.)?(producer|consumer)\\.", ""))) {
            throw CommandException.usage(
                    key + " cannot be changed, because the delivery guarantees depend on it; set " + origin);
        }
        ConfigDef.ConfigKey definition = KNOWN.get(name);
        if (definition != null && !Keys.all().containsKey(key)) {
            checkValue(definition, value, origin);
        } else if (!isKnown(key)) {
            List<String> known = KNOWN.keySet().stream().map(PREFIX::concat).toList();
            if (EditDistance.between(key.toLowerCase(Locale.ROOT), Spelling.nearest(key, known)) <= 2) {
                throw Spelling.unknownKey(key, known, origin);
            }
        }
    }

    private static void checkValue(ConfigDef.ConfigKey definition, String value, String origin) {
        try {
            parse(definition, value);
        } catch (ConfigException e) {
            throw CommandException.usage(PREFIX + definition.name + ": " + e.getMessage() + "; set " + origin);
        }
    }

    private static void parse(ConfigDef.ConfigKey definition, String value) {
        Object parsed = ConfigDef.parseType(definition.name, value, definition.type);
        if (definition.validator != null) {
            definition.validator.ensureValid(definition.name, parsed);
        }
    }
}
