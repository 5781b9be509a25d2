package org.glidernet.core.runtime.tables;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.jspecify.annotations.Nullable;

/**
 * A value of {@code ogn.opt-outs}: the operator has hidden the address in its key, whatever the device list says.
 *
 * @param registration as the list had it then, so that it can be undone by that name when the list no longer does
 */
public record LocalOptOut(Instant since, @Nullable String registration) {
    /** The topic as it is now, by address. */
    public static SortedMap<Integer, LocalOptOut> list(KafkaClients kafka) {
        SortedMap<Integer, LocalOptOut> hidden = new TreeMap<>();
        TopicReader.latest(kafka, TopicSpec.OPT_OUTS, LocalOptOut::isValid)
                .forEach((key, value) -> hidden.put(requireNonNull(Addresses.ofKey(key)), read(value)));
        return hidden;
    }

    public ProducerRecord<String, byte[]> toRecord(int address) {
        return new ProducerRecord<>(
                TopicSpec.OPT_OUTS,
                Addresses.key(address),
                new Binary(StoredKind.LOCAL_OPT_OUT)
                        .putLong(since.toEpochMilli())
                        .putText(registration)
                        .toBytes());
    }

    public static ProducerRecord<String, byte[]> undoing(int address) {
        return new ProducerRecord<>(TopicSpec.OPT_OUTS, Addresses.key(address), null);
    }

    /** Throws {@link UnreadableValueException} if the value cannot be read at all. */
    public static boolean isValid(String key, byte[] value) {
        read(value);
        return Addresses.ofKey(key) != null;
    }

    public static LocalOptOut read(byte[] value) {
        return Binary.read(
                StoredKind.LOCAL_OPT_OUT,
                value,
                in -> new LocalOptOut(Instant.ofEpochMilli(in.getLong()), Binary.getText(in)));
    }
}
