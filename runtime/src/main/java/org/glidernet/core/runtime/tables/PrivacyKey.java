package org.glidernet.core.runtime.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** The key for pseudonyms: {@code privacy.key}, or else one that is generated once and kept in {@code ogn.secrets}. */
public final class PrivacyKey {
    private static final String PREFIX = "privacy-key:";

    private PrivacyKey() {}

    /** Null if {@code privacy.key} is not set. */
    public static @Nullable Pseudonyms given(Settings settings) {
        String chosen = settings.find(Keys.PRIVACY_KEY);
        return chosen == null ? null : new Pseudonyms(chosen.getBytes(UTF_8));
    }

    /** For {@code processors}, which alone may generate a key. */
    public static Pseudonyms obtain(Settings settings, KafkaClients kafka) {
        Pseudonyms given = given(settings);
        if (given != null) {
            return given;
        }
        List<byte[]> stored = stored(kafka);
        return new Pseudonyms(stored.isEmpty() ? generate(kafka) : stored.get(0));
    }

    /**
     * The key that {@code processors} uses, and then any that a restore has replaced. Empty if the first is neither in
     * our settings nor readable from Kafka.
     */
    static List<byte[]> find(Settings settings, KafkaClients kafka, @Nullable PrivacyPolicy policy) {
        Predicate<byte[]> fits = key -> policy == null || policy.isOf(key);
        String given = settings.find(Keys.PRIVACY_KEY);
        if (given != null && fits.test(given.getBytes(UTF_8))) {
            return List.of(given.getBytes(UTF_8));
        }
        try {
            List<byte[]> stored = stored(kafka);
            return stored.stream().anyMatch(fits)
                    ? stored.stream()
                            .sorted(Comparator.comparing(key -> !fits.test(key)))
                            .toList()
                    : List.of();
        } catch (AuthorizationException notForUs) {
            return List.of();
        }
    }

    /**
     * Generates and stores a key, and returns the first key in the topic. Instances that start together may each store
     * one, under different record keys, but they all end up using the same.
     */
    private static byte[] generate(KafkaClients kafka) {
        byte[] key = new byte[32];
        new SecureRandom().nextBytes(key);
        kafka.write(toRecord(key));
        return stored(kafka).get(0);
    }

    private static ProducerRecord<String, byte[]> toRecord(byte[] key) {
        return new ProducerRecord<>(
                Topics.SECRETS,
                PREFIX + UUID.randomUUID(),
                new Binary(StoredKind.PRIVACY_KEY).putBytes(key).toBytes());
    }

    /** The records that make these keys the first, for one transaction. The others are kept, behind them. */
    static List<ProducerRecord<String, byte[]>> puttingFirst(List<byte[]> keys, KafkaClients kafka) {
        List<ProducerRecord<String, byte[]>> records =
                new ArrayList<>(keys.stream().map(PrivacyKey::toRecord).toList());
        records(kafka).forEach((name, value) -> {
            if (keys.stream().noneMatch(key -> Arrays.equals(read(value), key))) {
                records.add(toRecord(read(value)));
            }
            records.add(new ProducerRecord<>(Topics.SECRETS, name, null));
        });
        return records;
    }

    static List<byte[]> stored(KafkaClients kafka) {
        return records(kafka).values().stream().map(PrivacyKey::read).toList();
    }

    private static Map<String, byte[]> records(KafkaClients kafka) {
        return TopicReader.latest(
                kafka, Topics.SECRETS, (key, value) -> key.startsWith(PREFIX) && read(value).length > 0);
    }

    public static byte[] read(byte[] value) {
        return Binary.read(StoredKind.PRIVACY_KEY, value, Binary::getBytes);
    }
}
