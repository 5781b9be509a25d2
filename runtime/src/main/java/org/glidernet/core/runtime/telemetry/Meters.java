package org.glidernet.core.runtime.telemetry;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.search.Search;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.glidernet.core.schemas.CoreStatus;
import org.glidernet.core.schemas.Reason;
import org.jspecify.annotations.Nullable;

/** Every metric's name and labels. No label holds a sender's text or an address. */
public final class Meters {
    private static final Duration[] LATENCY_BUCKETS = LongStream.of(5, 10, 25, 50, 100, 250, 500, 1_000, 5_000, 30_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private static final String DISK_DAYS_LEFT = "ogn.disk.days.left";
    private static final String ARCHIVED_UNTIL = "ogn.archive.until.seconds";
    private static final String PEER_LAG = "ogn.peer.lag.records";
    private static final String APRS_READERS = "aprs-reader";
    private static final String APRS_UPLOADERS = "aprs-uploader";

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    private final Notices notices = new Notices(System::nanoTime);

    public Notices notices() {
        return notices;
    }

    public void addProcessMeters() {
        new JvmMemoryMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
    }

    public Counter messagesIn(String transport) {
        return counter("ogn.messages.in", "transport", transport, "Messages that ingest wrote to ogn.raw");
    }

    public Counter rejected(Reason reason) {
        return counter("ogn.messages.rejected", "reason", reason.label(), "Messages that validation refused");
    }

    public Counter duplicates(String kind) {
        return counter("ogn.messages.duplicate", "kind", kind, "Copies of messages that had come before");
    }

    public Counter withheld() {
        return Counter.builder("ogn.messages.withheld")
                .description("Messages that an opt-out kept from every output")
                .register(registry);
    }

    public Counter published(String topic) {
        return counter("ogn.messages.published", "topic", topic, "Messages that processors wrote to a Kafka topic");
    }

    public Counter messagesOut(String topic) {
        return counter("ogn.messages.out", "topic", topic, "Messages that the MQTT broker took");
    }

    public Counter skipped(String where) {
        return counter("ogn.records.skipped", "where", where, "Records or stored values that could not be used");
    }

    /** Each value counts as {@link #skipped}, and raises a notice. */
    public UnreadableValues unreadable(String where) {
        return new UnreadableValues(where, notices, skipped(where)::increment);
    }

    public Counter limitReached(String limit) {
        return counter("ogn.limits.reached", "limit", limit, "Times that a limit paused, refused or cut off a client");
    }

    public void capacityUsed(String limit, Supplier<Number> fullness) {
        gauge(
                "ogn.capacity.used.ratio",
                "limit",
                limit,
                "The part of the room that is taken, where it is fullest",
                fullness);
    }

    public void diskDaysLeft(Supplier<Number> days) {
        Gauge.builder(DISK_DAYS_LEFT, days)
                .description("Days until the disk of data.dir is full, at the last day's growth")
                .register(registry);
    }

    /** Null if this process does not watch a disk, does not know yet, or finds that the disk will never be full. */
    public @Nullable Double diskDaysLeft() {
        return reading(DISK_DAYS_LEFT);
    }

    private @Nullable Double reading(String name) {
        Gauge gauge = registry.find(name).gauge();
        double value = gauge == null ? Double.NaN : gauge.value();
        return Double.isFinite(value) ? value : null;
    }

    public void archivedUntil(Supplier<Number> epochSecond) {
        Gauge.builder(ARCHIVED_UNTIL, epochSecond)
                .description("The archive has what this instance's partitions held at this Unix time")
                .register(registry);
    }

    /** Null if this process runs no archive, or has yet to catch up. */
    public @Nullable Instant archivedUntil() {
        Double second = reading(ARCHIVED_UNTIL);
        return second == null ? null : Instant.ofEpochSecond(second.longValue());
    }

    public Counter archivedRecords(String table) {
        return counter("ogn.archive.records", "table", table, "Records that were copied to the archive");
    }

    public Counter archiveGaps() {
        return Counter.builder("ogn.archive.gaps")
                .description("Times that Kafka had dropped records before they were archived")
                .register(registry);
    }

    public Counter archiveFailures(String work) {
        return counter(
                "ogn.archive.failures", "work", work, "Attempts to write to the archive or to keep it that failed");
    }

    public void archiveUpkeep(Supplier<Number> bytes, Supplier<Number> filesToCheck) {
        Gauge.builder("ogn.archive.size.bytes", bytes)
                .description("The size of the archive's tables")
                .register(registry);
        Gauge.builder("ogn.archive.unchecked.files", filesToCheck)
                .description("Files that have yet to be checked against the opt-outs")
                .register(registry);
    }

    public Counter logins(String result) {
        return counter("ogn.logins", "result", result, "Answers to logins over TCP, APRS and serve-mqtt");
    }

    public Counter aprsUnsupported() {
        return Counter.builder("ogn.aprs.unsupported")
                .description("APRS lines that have no OGN Core message")
                .register(registry);
    }

    public Counter aprsLinesOut(String to) {
        return counter(
                "ogn.aprs.lines.out", "to", to, "APRS lines written to readers, once for each, or to the upstream");
    }

    public Counter mqttDeliveries() {
        return Counter.builder("ogn.mqtt.deliveries")
                .description("Messages that serve-mqtt wrote to subscribers, once for each")
                .register(registry);
    }

    public void aprsClients(Supplier<Number> readers, Supplier<Number> uploaders) {
        connections(APRS_READERS, readers);
        connections(APRS_UPLOADERS, uploaders);
    }

    public Counter deviceRefreshes(String result) {
        return counter("ogn.device.refreshes", "result", result, "Attempts to load devices.source");
    }

    public Counter airfieldRefreshes(String result) {
        return counter("ogn.airfield.refreshes", "result", result, "Attempts to load airfields.source");
    }

    public Timer latency() {
        return Timer.builder("ogn.latency")
                .description("From ingest until the MQTT broker has the message")
                .serviceLevelObjectives(LATENCY_BUCKETS)
                .register(registry);
    }

    public void connections(String transport, Supplier<Number> count) {
        gauge(
                "ogn.connections",
                "transport",
                transport,
                "Logged-in TCP links, or links to a broker or upstream",
                count);
    }

    public void lag(String service, Supplier<Number> records) {
        gauge(
                "ogn.lag.records",
                "service",
                service,
                "Records that all instances of the service have yet to commit",
                records);
    }

    public Counter forwarded(String peer) {
        return counter("ogn.peer.messages.out", "peer", peer, "Messages written to a peer's link, repeats included");
    }

    public void peerLink(String peer, BooleanSupplier up) {
        gauge(
                "ogn.peer.up",
                "peer",
                peer,
                "Whether this process has a link to the peer",
                () -> up.getAsBoolean() ? 1 : 0);
    }

    public void peerLag(String peer, Supplier<Number> records) {
        gauge(PEER_LAG, "peer", peer, "Records of the feed that this process has yet to send to the peer", records);
    }

    /** By the peers' names. */
    public Map<String, Long> peerLags() {
        Map<String, Long> lags = new TreeMap<>();
        registry.find(PEER_LAG)
                .gauges()
                .forEach(gauge -> lags.put(String.valueOf(gauge.getId().getTag("peer")), (long) gauge.value()));
        return lags;
    }

    /** For a peer that has left the settings. */
    public void forgetPeer(String peer) {
        Search.in(registry).tag("peer", peer).gauges().forEach(registry::remove);
    }

    public boolean isLinked(String peer) {
        return Long.valueOf(1).equals(sum(registry.find("ogn.peer.up").tag("peer", peer)));
    }

    public record LatencyTotal(long count, double millis) {}

    public LatencyTotal latencyTotal() {
        Timer timer = registry.find("ogn.latency").timer();
        return timer == null
                ? new LatencyTotal(0, 0)
                : new LatencyTotal(timer.count(), timer.totalTime(TimeUnit.MILLISECONDS));
    }

    public CoreStatus.Counts counts(@Nullable Long latencyMs) {
        return new CoreStatus.Counts(
                sum(registry.find("ogn.connections").tag("transport", "tcp")),
                sum(registry.find("ogn.messages.in")),
                sum(registry.find("ogn.messages.out")),
                sum(registry.find("ogn.messages.rejected")),
                sum(registry.find("ogn.messages.duplicate")),
                sum(registry.find("ogn.lag.records")),
                latencyMs,
                sum(registry.find("ogn.connections").tag("transport", APRS_READERS)),
                sum(registry.find("ogn.connections").tag("transport", APRS_UPLOADERS)));
    }

    /** Null if this process has no such meter. */
    private static @Nullable Long sum(Search search) {
        return search.meters().stream()
                .map(meter -> (long) meter.measure().iterator().next().getValue())
                .reduce(Long::sum)
                .orElse(null);
    }

    public String scrape() {
        return registry.scrape();
    }

    private Counter counter(String name, String label, String value, String description) {
        return Counter.builder(name).tag(label, value).description(description).register(registry);
    }

    private void gauge(String name, String label, String value, String description, Supplier<Number> reading) {
        // The registry would keep the reading of a part that has since been replaced.
        registry.find(name).tag(label, value).gauges().forEach(registry::remove);
        Gauge.builder(name, reading).tag(label, value).description(description).register(registry);
    }
}
