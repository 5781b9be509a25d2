package org.glidernet.core.runtime.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.schemas.Topics;

/**
 * Brings a {@link Backup} into a Core, all or nothing. It adds what the Core lacks and takes nothing away, since that
 * could lift an opt-out that came after the backup. With {@code force}, each table becomes what the backup has.
 */
public final class Restore {
    private static final Duration STILL_EMPTY_FOR = Duration.ofHours(1);

    private final Backup backup;
    private final Settings settings;
    private final KafkaClients kafka;
    private final boolean force;
    private final boolean replaceKey;
    private final Instant now;
    private final List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
    private final List<String> report = new ArrayList<>();

    public Restore(Backup backup, Settings settings, boolean force, boolean replaceKey, Instant now) {
        this.replaceKey = replaceKey;
        this.backup = backup;
        this.settings = settings;
        this.force = force;
        this.now = now;
        kafka = new KafkaClients(settings);
    }

    /** Returns a line for the key and for each table, which says what has changed. */
    public List<String> run() {
        // With the id of the device list's imports, this cannot mix with one.
        try (Producer<String, byte[]> producer = DeviceImport.beginAlone(kafka)) {
            report.add("privacy key: " + planKey());
            Stream.of(Backup.Table.values()).forEach(table -> report.add(table.label + ": " + plan(table)));
            if (!records.isEmpty()) {
                producer.beginTransaction();
                records.forEach(producer::send);
                producer.commitTransaction();
            }
        }
        return report;
    }

    private String planKey() {
        byte[] key = backup.privacyKey();
        if (key == null) {
            return "the backup has none";
        }
        PrivacyPolicy policy = PrivacyPolicy.stored(kafka);
        List<byte[]> stored = PrivacyKey.stored(kafka);
        String given = settings.find(Keys.PRIVACY_KEY);
        boolean isSetting = given != null || (policy != null && stored.stream().noneMatch(policy::isOf));
        byte[] next = given != null
                ? given.getBytes(UTF_8)
                : stored.stream().findFirst().orElse(null);
        if ((isSetting && policy != null) ? policy.isOf(key) : Arrays.equals(next, key)) {
            return "the same already";
        } else if (isSetting) {
            throw CommandException.failed(
                    "this Core's privacy.key is not the backup's, so pseudonyms would differ; give it the same one, or start it without the setting");
        } else if (!replaceKey && hasHistory()) {
            throw CommandException.failed(
                    "this Core has over an hour of history under another privacy key, so it is not an empty one; to give its anonymous aircraft the backup's pseudonyms from now on, add --replace-key");
        }
        records.addAll(PrivacyKey.puttingFirst(backup.keys(), kafka));
        return "restored";
    }

    private boolean hasHistory() {
        try (TopicReader positions = new TopicReader(kafka, Topics.POSITIONS)) {
            long all = positions.remaining();
            positions.seekTo(now.minus(STILL_EMPTY_FOR));
            return positions.remaining() < all;
        }
    }

    private String plan(Backup.Table table) {
        Map<String, byte[]> own = table.read(kafka, now);
        Map<String, byte[]> written = new LinkedHashMap<>(backup.records(table));
        written.entrySet().removeIf(record -> Arrays.equals(own.get(record.getKey()), record.getValue()));
        Map<String, byte[]> extra = new LinkedHashMap<>(own);
        extra.keySet().removeAll(backup.records(table).keySet());
        if (!force && table.isAList() && !own.isEmpty()) {
            return table.count(written) + table.count(extra) == 0
                    ? "the same already"
                    : "the Core keeps its own list, which differs; --force replaces it";
        }
        if (force) {
            extra.keySet().forEach(key -> records.add(new ProducerRecord<>(table.topic, key, null)));
        } else {
            written.keySet().removeAll(own.keySet());
        }
        written.forEach((key, value) -> records.add(new ProducerRecord<>(table.topic, key, value)));
        return table.count(written) + " restored"
                + (force && !extra.isEmpty() ? ", " + table.count(extra) + " removed" + namesOf(table, extra) : "");
    }

    /** Those whose loss lets something out. */
    private static String namesOf(Backup.Table table, Map<String, byte[]> removed) {
        return table.isAList() || table == Backup.Table.SITES ? "" : " (" + String.join(", ", removed.keySet()) + ")";
    }

    /** Waits for a running {@code processors} to take up the backup's key, and returns whether it has. */
    public boolean awaitKey(Duration patience) {
        byte[] key = backup.privacyKey();
        for (long deadline = System.nanoTime() + patience.toNanos(); System.nanoTime() < deadline; ) {
            PrivacyPolicy policy = PrivacyPolicy.stored(kafka);
            if (key == null || (policy != null && policy.isOf(key))) {
                return true;
            }
            LockSupport.parkNanos(Duration.ofMillis(300).toNanos());
        }
        return false;
    }
}
