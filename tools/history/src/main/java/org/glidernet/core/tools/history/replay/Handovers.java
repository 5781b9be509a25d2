package org.glidernet.core.tools.history.replay;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an aircraft's positions nearly in order when they go by several stations. A Core reads its sockets in no fixed
 * order, so at full speed it would take most of a track for late, and find no flight in it.
 */
final class Handovers {
    // In this time a Core that keeps up has read all its sockets.
    private static final long READ_WITHIN_NANOS = Duration.ofMillis(30).toNanos();
    private static final long MOST_DISORDER_S = 10;

    /** {@code station} is null once there has been more than one. */
    private record Unread(ObjectId.@Nullable Station station, long firstTimeS) {}

    private final Map<ObjectId, Unread> unread = new HashMap<>();
    private long lastSentNanos;

    /** For how long to wait before this message is sent. */
    long nanosToWait(ObjectId source, ObjectId.Station station, long timeS, long nowNanos) {
        Unread earlier = unread.get(source);
        boolean handedOver = earlier != null && !station.equals(earlier.station());
        long waitNanos = unread.isEmpty() ? 0 : Math.max(0, lastSentNanos + READ_WITHIN_NANOS - nowNanos);
        if (waitNanos == 0 || (earlier != null && handedOver && timeS - earlier.firstTimeS() > MOST_DISORDER_S)) {
            unread.clear();
            unread.put(source, new Unread(station, timeS));
        } else {
            waitNanos = 0;
            unread.put(source, new Unread(handedOver ? null : station, earlier == null ? timeS : earlier.firstTimeS()));
        }
        lastSentNanos = nowNanos + waitNanos;
        return waitNanos;
    }
}
