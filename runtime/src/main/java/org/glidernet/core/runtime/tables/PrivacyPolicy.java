package org.glidernet.core.runtime.tables;

import java.time.Clock;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/**
 * The privacy settings of {@code processors}. It stores them in {@code ogn.devices}, so that the sinks, the console and
 * the tools apply the same rules without needing the same settings.
 *
 * @param needsList whether nothing may be published until a device list is loaded
 * @param keyFingerprint the fingerprint of the key for pseudonyms
 * @param keySinceMs when that key replaced one that is no longer known, or 0
 */
public record PrivacyPolicy(Visibility unregistered, boolean needsList, long keyFingerprint, long keySinceMs) {
    static final String KEY = "policy";

    /** Stores the policy of the live {@code processors}, unless that is stored already. */
    public static void announce(Settings settings, KafkaClients kafka, Pseudonyms pseudonyms, Clock clock) {
        PrivacyPolicy old = stored(kafka);
        long fingerprint = pseudonyms.fingerprint();
        // A restore keeps the key that it replaces, so opt-outs still find that one's pseudonyms.
        boolean oldKeyIsKnown = old != null
                && (old.keyFingerprint == fingerprint
                        || PrivacyKey.find(settings, kafka, null).stream().anyMatch(old::isOf));
        long sinceMs = old == null ? 0 : oldKeyIsKnown ? old.keySinceMs : clock.millis();
        PrivacyPolicy policy = new PrivacyPolicy(
                settings.get(Keys.PRIVACY_UNREGISTERED), settings.isSet(Keys.DEVICES_SOURCE), fingerprint, sinceMs);
        if (!policy.equals(old)) {
            kafka.write(new ProducerRecord<>(Topics.DEVICES, KEY, policy.toBytes()));
        }
    }

    /** Null until {@code processors} has first run. */
    static @Nullable PrivacyPolicy stored(KafkaClients kafka) {
        byte[] value = TopicReader.latest(
                        kafka, Topics.DEVICES, (key, bytes) -> key.equals(KEY) && DeviceTable.isValid(key, bytes))
                .get(KEY);
        return value == null ? null : read(value);
    }

    boolean isOf(byte[] key) {
        return new Pseudonyms(key).fingerprint() == keyFingerprint;
    }

    byte[] toBytes() {
        return new Binary(StoredKind.PRIVACY_POLICY)
                .putText(unregistered.name())
                .putFlag(needsList)
                .putLong(keyFingerprint)
                .putLong(keySinceMs)
                .toBytes();
    }

    public static PrivacyPolicy read(byte[] value) {
        return Binary.read(
                StoredKind.PRIVACY_POLICY,
                value,
                in -> new PrivacyPolicy(
                        Visibility.valueOf(String.valueOf(Binary.getText(in))),
                        Binary.getFlag(in),
                        in.getLong(),
                        in.getLong()));
    }
}
