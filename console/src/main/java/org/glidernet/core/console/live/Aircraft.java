package org.glidernet.core.console.live;

import java.util.List;
import java.util.function.Function;
import org.glidernet.core.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/** One aircraft's newest fix and its track. Thread-safe. */
public final class Aircraft {
    /** The newest fix, and the track that ends in it. */
    public record Snapshot(Position fix, List<TrackPoint> track) {}

    private final long serial;
    private final RecentTrack track = new RecentTrack();
    private volatile Position fix;
    private volatile long heardMs;
    private volatile long version;
    // Guarded by this.
    private @Nullable String marker;

    Aircraft(Position first, long atMs, long version) {
        this.serial = version;
        this.fix = first;
        this.heardMs = atMs;
        this.version = version;
        track.add(first, Integer.MAX_VALUE);
    }

    /** Ignores a fix that is no newer than the last. */
    synchronized void move(Position next, long atMs, long newVersion, int trackPoints) {
        if (next.getTime().isAfter(fix.getTime())) {
            track.add(next, trackPoints);
            fix = next;
            heardMs = atMs;
            version = newVersion;
            marker = null;
        }
    }

    public Position fix() {
        return fix;
    }

    long heardMs() {
        return heardMs;
    }

    /** The {@link Fleet}'s version when this aircraft was added. It is unique, and higher for aircraft added later. */
    public long serial() {
        return serial;
    }

    /** The {@link Fleet}'s version when this aircraft last moved. */
    public long version() {
        return version;
    }

    public synchronized Snapshot snapshot() {
        return new Snapshot(fix, track.upTo(fix));
    }

    /**
     * Returns the newest fix, encoded for the live map. The result is cached and shared by all clients, so every caller
     * must pass the same function.
     */
    public synchronized String marker(Function<Position, String> encode) {
        if (marker == null) {
            marker = encode.apply(fix);
        }
        return marker;
    }

    static @Nullable Integer altitudeFt(Position fix) {
        return fix.getGpsAltitudeFt() == null ? fix.getBaroAltitudeFt() : fix.getGpsAltitudeFt();
    }
}
