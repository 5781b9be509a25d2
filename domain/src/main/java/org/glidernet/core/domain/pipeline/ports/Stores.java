package org.glidernet.core.domain.pipeline.ports;

import java.util.HashMap;
import java.util.Map;
import org.glidernet.core.domain.coverage.CoverageState;
import org.glidernet.core.domain.dedupe.Seen;
import org.glidernet.core.domain.flight.FlightWatch;
import org.glidernet.core.domain.store.Store;
import org.glidernet.core.domain.track.TrackState;

/** All that the pipeline of one partition remembers across a restart. */
public record Stores(
        Store<Seen> seen,
        Store<byte[]> held,
        Store<TrackState> tracks,
        Store<CoverageState> coverage,
        Store<FlightWatch> flights) {
    public static Stores inMemory() {
        return new Stores(Store.inMemory(), Store.inMemory(), Store.inMemory(), Store.inMemory(), Store.inMemory());
    }

    /** When each object was last heard. A delayed aircraft has no track yet, and one with old positions leaves {@code seen} first. */
    public Map<String, Long> heardAtMs() {
        Map<String, Long> atMs = new HashMap<>();
        seen.forEach((key, copies) -> atMs.put(key, copies.newestTime() * 1_000));
        tracks.forEach((key, track) -> atMs.put(key, track.heardAtMs()));
        return atMs;
    }
}
