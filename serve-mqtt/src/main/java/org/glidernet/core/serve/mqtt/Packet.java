package org.glidernet.core.serve.mqtt;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.function.LongConsumer;
import org.glidernet.core.runtime.fanout.EncodedMessage;
import org.glidernet.core.runtime.mqtt.AreaTopic;
import org.glidernet.core.schemas.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A PUBLISH packet, encoded once for all who get it.
 *
 * @param area its topic, if that is an area's
 */
@SuppressWarnings("ArrayRecordComponent")
record Packet(int stream, @Nullable AreaTopic area, byte[] bytes) implements EncodedMessage {
    // QoS 0, and not retained.
    private static final byte PUBLISH = 0x30;
    // The type, three bytes of length, the topic's length, and the length of the properties.
    private static final int MOST_HEADER_BYTES = 7;
    private static final int LONGEST_TOPIC = 64;

    /** The limit in both directions, because some clients take the one in the CONNACK for their own. */
    static final int LARGEST_BYTES = MOST_HEADER_BYTES + LONGEST_TOPIC + Limits.MESSAGE_BYTES;

    static byte[] encode(String topic, byte[] payload, boolean mqtt5) {
        int length = 2 + topic.length() + (mqtt5 ? 1 : 0) + payload.length;
        ByteBuffer out = ByteBuffer.allocate(1 + (length < 1 << 7 ? 1 : length < 1 << 14 ? 2 : 3) + length)
                .put(PUBLISH);
        for (int rest = length; rest > 0; rest >>= 7) {
            out.put((byte) (rest > 0x7f ? rest | 0x80 : rest));
        }
        out.putShort((short) topic.length()).put(topic.getBytes(US_ASCII));
        if (mqtt5) {
            out.put((byte) 0);
        }
        return out.put(payload).array();
    }

    @Override
    public void keys(int families, LongConsumer keys) {
        keys.accept(AreaPattern.ANY.key(stream));
        if (area != null) {
            AreaPattern.keysOf(area, stream, keys);
        }
    }
}
