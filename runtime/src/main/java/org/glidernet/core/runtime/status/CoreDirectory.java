package org.glidernet.core.runtime.status;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.schemas.CoreStatus;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** The processes of this Core and its peers, as the records of {@code ogn.cores} show them. Not thread-safe. */
public final class CoreDirectory {
    private static final int MOST_CORES = 10_000;

    /**
     * One process of this Core, or one peer.
     *
     * @param age the age of its last status, or null if none has been seen
     * @param linked for a peer, whether one of our running processes has a link to it
     * @param linkLag for a peer, the records of the feed that our running processes have yet to send to it, if they say
     */
    public record Entry(
            String name,
            boolean peer,
            boolean up,
            @Nullable Duration age,
            boolean linked,
            @Nullable Long linkLag,
            @Nullable CoreStatus status,
            Warnings warnings) {}

    private final Settings settings;
    private final Map<String, HeardStatus> heard = new TreeMap<>();

    public CoreDirectory(Settings settings) {
        this.settings = settings;
    }

    /** The topic as it is now. */
    public static CoreDirectory read(Settings settings) {
        CoreDirectory directory = new CoreDirectory(settings);
        try (TopicReader reader = new TopicReader(new KafkaClients(settings), Topics.CORES)) {
            reader.forEach(directory::add);
        }
        return directory;
    }

    /** The names of our processes that run any of these services, and have neither stopped nor gone silent. */
    public Set<String> running(Set<String> services, Instant now) {
        return heard.values().stream()
                .filter(last -> !last.peer()
                        && !last.stopped()
                        && !Collections.disjoint(last.status().services(), services))
                .filter(last -> now.toEpochMilli() < last.downAtMs(settings.get(Keys.STATUS_INTERVAL)))
                .map(last -> last.core().name())
                .collect(Collectors.toSet());
    }

    /** Applies a record of {@code ogn.cores}. Returns false if it is neither a status nor the deletion of one. */
    public boolean add(ConsumerRecord<String, byte[]> record) {
        if (record.value() == null) {
            heard.remove(String.valueOf(record.key()).replaceFirst("^core:", ""));
            return true;
        }
        HeardStatus last = HeardStatus.in(record);
        if (last != null
                && (heard.size() < MOST_CORES || heard.containsKey(last.core().name()))) {
            heard.put(last.core().name(), last);
        }
        return last != null;
    }

    /** Our own processes first, then the peers, each by name. */
    public List<Entry> entries(Instant now) {
        Set<String> peers = new TreeSet<>();
        Set<String> linked = new HashSet<>();
        Map<String, Long> lags = new HashMap<>();
        settings.get(Keys.PEERS).forEach(peer -> peers.add(peer.id().name()));
        List<Entry> entries = new ArrayList<>();
        heard.forEach((name, last) -> {
            if (last.peer()) {
                peers.add(name);
            } else {
                Entry entry = entry(name, false, false, null, now);
                entry.warnings().peerLags().forEach((peer, lag) -> lags.merge(peer, lag, Long::sum));
                entries.add(entry);
                peers.addAll(last.status().peers());
                linked.addAll(entry.up() ? last.status().linkedPeers() : List.of());
            }
        });
        peers.forEach(name -> entries.add(entry(name, true, linked.contains(name), lags.get(name), now)));
        return entries;
    }

    private Entry entry(String name, boolean peer, boolean linked, @Nullable Long linkLag, Instant now) {
        HeardStatus last = heard.get(name);
        if (last == null || last.peer() != peer) {
            return new Entry(name, peer, false, null, linked, linkLag, null, Warnings.NONE);
        }
        long ageMs = Math.max(0, now.toEpochMilli() - last.atMs());
        boolean up = now.toEpochMilli() < last.downAtMs(settings.get(Keys.STATUS_INTERVAL));
        return new Entry(
                name,
                peer,
                up,
                Duration.ofMillis(ageMs),
                linked,
                linkLag,
                last.status(),
                up ? last.warnings() : Warnings.NONE);
    }

    /** The entry's fields by their names in JSON. What is unknown is null. */
    public static Map<String, @Nullable Object> fields(Entry entry) {
        CoreStatus status = entry.status();
        CoreStatus.Counts counts =
                status == null ? new CoreStatus.Counts(null, null, null, null, null, null, null) : status.counts();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("name", entry.name());
        fields.put("up", entry.up());
        fields.put("peer", entry.peer());
        fields.put("linked", entry.peer() ? entry.linked() : null);
        fields.put("link_lag_records", entry.linkLag());
        fields.put("age_s", entry.age() == null ? null : entry.age().toSeconds());
        fields.put("waiting_for", status == null ? null : status.waitingFor());
        fields.put("version", status == null ? null : status.version());
        fields.put("uptime_s", status == null ? null : status.uptimeS());
        fields.put("services", status == null ? List.of() : status.services());
        fields.put("stations", counts.stations());
        fields.put("messages_in", counts.messagesIn());
        fields.put("messages_out", counts.messagesOut());
        fields.put("rejected", counts.rejected());
        fields.put("duplicates", counts.duplicates());
        fields.put("lag_records", counts.lagRecords());
        fields.put("latency_ms", counts.latencyMs());
        fields.put("aprs_readers", counts.aprsReaders());
        fields.put("aprs_uploaders", counts.aprsUploaders());
        fields.put("notices", entry.warnings().notices());
        fields.put("disk_days_left", entry.warnings().diskDaysLeft());
        fields.put("archived_until", Objects.toString(entry.warnings().archivedUntil(), null));
        return fields;
    }
}
