package org.glidernet.core.runtime.status;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Peer;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.Version;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.CoreStatus;
import org.glidernet.core.schemas.UnknownParameters;

/** Makes this process's Core status, from its metrics. */
public final class OwnStatus {
    private final Settings settings;
    private final Meters meters;
    private final Clock clock;
    private final Supplier<List<String>> services;
    private final Supplier<List<String>> waitingFor;
    private final Instant started;
    private volatile boolean hasBeenReady;
    private final Supplier<List<String>> peerNames;
    // Guarded by this. The latency totals at the last two calls of now(). The mean is taken since the earlier one,
    // because both StatusBeacon and sink-peer call now(): the time since the last call may be too short to hold a
    // sample.
    private Meters.LatencyTotal lastLatency = new Meters.LatencyTotal(0, 0);
    private Meters.LatencyTotal earlierLatency = lastLatency;

    public OwnStatus(
            Settings settings,
            Meters meters,
            Clock clock,
            Supplier<List<String>> services,
            Supplier<List<String>> waitingFor) {
        this.settings = settings;
        this.meters = meters;
        this.clock = clock;
        this.services = services;
        this.waitingFor = waitingFor;
        this.started = clock.instant();
        peerNames = settings.watch(
                now -> Peer.all(now).stream().map(peer -> peer.id().name()).toList());
    }

    boolean isReady() {
        boolean ready = waitingFor.get().isEmpty();
        if (ready) {
            hasBeenReady = true;
        }
        return ready;
    }

    /** Whether the start is over. */
    public boolean hasBeenReady() {
        return hasBeenReady;
    }

    public synchronized CoreStatus now() {
        Instant now = clock.instant();
        Meters.LatencyTotal latency = meters.latencyTotal();
        long timed = latency.count() - earlierLatency.count();
        Long meanLatencyMs = timed == 0 ? null : Math.round((latency.millis() - earlierLatency.millis()) / timed);
        earlierLatency = lastLatency;
        lastLatency = latency;
        List<String> missing = waitingFor.get();
        List<String> peers = peerNames.get();
        return new CoreStatus(
                now.getEpochSecond(),
                Version.NUMBER,
                Duration.between(started, now).toSeconds(),
                services(),
                meters.counts(meanLatencyMs),
                settings.get(Keys.STATUS_INTERVAL).toMillis(),
                missing.isEmpty() ? null : String.join(" and ", missing),
                peers,
                peers.stream().filter(meters::isLinked).toList(),
                UnknownParameters.NONE);
    }

    Warnings warnings() {
        return new Warnings(
                meters.notices().standing(), meters.diskDaysLeft(), meters.archivedUntil(), meters.peerLags());
    }

    /** The names of the services that this process runs. */
    public List<String> services() {
        return services.get();
    }
}
