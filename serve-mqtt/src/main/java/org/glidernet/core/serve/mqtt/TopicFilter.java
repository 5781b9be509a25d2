package org.glidernet.core.serve.mqtt;

import org.glidernet.core.domain.geo.Geohash;
import org.glidernet.core.runtime.mqtt.AreaTopic;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * What a topic filter matches of the topics that are served (MQTT 5, section 4.7).
 *
 * @param areas null if it matches no area topic
 */
record TopicFilter(
        boolean feed,
        boolean events,
        boolean flights,
        @Nullable AreaPattern areas) {
    private static final String ONE_LEVEL = "+";
    private static final String ALL_LEVELS = "#";
    private static final int OBJECT_LEVEL = 1 + Geohash.LENGTH;

    /** Null if the text breaks the rules for wildcards, or is empty. */
    static @Nullable TopicFilter parse(String text) {
        String[] levels = text.split("/", -1);
        for (int i = 0; i < levels.length; i++) {
            boolean wildcard = levels[i].equals(ONE_LEVEL) || (levels[i].equals(ALL_LEVELS) && i == levels.length - 1);
            if (text.isEmpty() || (!wildcard && (levels[i].contains(ONE_LEVEL) || levels[i].contains(ALL_LEVELS)))) {
                return null;
            }
        }
        return new TopicFilter(
                matchesOnly(levels, MqttTopics.FEED),
                matchesOnly(levels, MqttTopics.EVENTS),
                matchesOnly(levels, MqttTopics.FLIGHTS),
                areasIn(levels));
    }

    boolean matchesNothing() {
        return !feed && !events && !flights && areas == null;
    }

    /** For a topic that has one level. */
    private static boolean matchesOnly(String[] levels, String topic) {
        return (isOpenAt(levels, 0) || levels[0].equals(topic)) && canEndAfter(levels, 1);
    }

    private static @Nullable AreaPattern areasIn(String[] levels) {
        if (!(isOpenAt(levels, 0) || levels[0].equals(AreaTopic.ROOT)) || !canEndAfter(levels, OBJECT_LEVEL + 1)) {
            return null;
        }
        String object = isOpenAt(levels, OBJECT_LEVEL) ? null : levels[OBJECT_LEVEL];
        AreaPattern pattern = new AreaPattern(0, 0, object);
        for (int level = 1; level < OBJECT_LEVEL; level++) {
            if (!isOpenAt(levels, level)) {
                int value = levels[level].length() == 1 ? Geohash.valueOf(levels[level].charAt(0)) : -1;
                if (value < 0) {
                    return null;
                }
                pattern = pattern.with(level - 1, value);
            }
        }
        return object == null || isObjectId(object) ? pattern : null;
    }

    /** Whether a topic with that many levels can match. The wildcard "#" also stands for no level at all. */
    private static boolean canEndAfter(String[] levels, int count) {
        return levels[levels.length - 1].equals(ALL_LEVELS) ? levels.length <= count + 1 : levels.length == count;
    }

    private static boolean isOpenAt(String[] levels, int level) {
        return level >= levels.length || levels[level].equals(ONE_LEVEL) || levels[level].equals(ALL_LEVELS);
    }

    /** Only the form that the Core writes counts, because topics are case-sensitive. */
    private static boolean isObjectId(String text) {
        try {
            return ObjectId.parse(text).key().equals(text);
        } catch (InvalidMessageException e) {
            return false;
        }
    }
}
