package org.glidernet.core.serve.mqtt;

import java.util.function.LongConsumer;
import org.glidernet.core.domain.geo.Geohash;
import org.glidernet.core.domain.text.Hashes;
import org.glidernet.core.runtime.mqtt.AreaTopic;
import org.jspecify.annotations.Nullable;

/**
 * The area topics that a filter matches.
 *
 * @param mask the bits of a cell's number that the filter names
 * @param cell their values
 * @param object null for any
 */
record AreaPattern(int mask, int cell, @Nullable String object) {
    static final AreaPattern ANY = new AreaPattern(0, 0, null);

    /** Patterns of one shape have their wildcards at the same levels. */
    record Shape(int mask, boolean namesObject) {
        /** The only pattern of this shape that matches the topic. */
        AreaPattern matching(AreaTopic topic) {
            return new AreaPattern(mask, topic.cell() & mask, namesObject ? topic.object() : null);
        }
    }

    /** A copy that also names the geohash's character at this index. */
    AreaPattern with(int index, int value) {
        return new AreaPattern(mask | maskOf(index), cell | (value << Geohash.shiftOf(index)), object);
    }

    Shape shape() {
        return new Shape(mask, object != null);
    }

    /** The key under which it is listed in the fan-out: its object, or else its geohash up to the first wildcard. */
    long key(int stream) {
        if (object != null) {
            return keyOf(object, stream);
        }
        int start = 0;
        for (int i = 0; i < Geohash.LENGTH && (mask & maskOf(i)) != 0; i++) {
            start |= maskOf(i);
        }
        return keyOf(start, cell, stream);
    }

    /** Gives the key of every pattern that can match the topic, apart from that of {@link #ANY}. */
    static void keysOf(AreaTopic topic, int stream, LongConsumer keys) {
        keys.accept(keyOf(topic.object(), stream));
        for (int i = 0, start = 0; i < Geohash.LENGTH; i++) {
            start |= maskOf(i);
            keys.accept(keyOf(start, topic.cell(), stream));
        }
    }

    private static long keyOf(String object, int stream) {
        return Hashes.add(Hashes.add(Hashes.START, stream), object);
    }

    private static long keyOf(int mask, int cell, int stream) {
        return Hashes.add(Hashes.add(Hashes.add(Hashes.START, stream), mask), cell & mask);
    }

    private static int maskOf(int index) {
        return ((1 << Geohash.BITS_A_CHARACTER) - 1) << Geohash.shiftOf(index);
    }
}
