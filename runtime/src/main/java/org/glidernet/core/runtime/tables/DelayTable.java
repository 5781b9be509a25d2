package org.glidernet.core.runtime.tables;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.domain.delay.Delays;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.schemas.Topics;

/** The records of {@code ogn.delays}: the seconds of delay by address. */
public final class DelayTable {
    private DelayTable() {}

    /** The seconds for each address that has a delay now. */
    public static SortedMap<Integer, Integer> list(KafkaClients kafka) {
        SortedMap<Integer, Integer> delays = new TreeMap<>();
        TopicReader.latest(kafka, Topics.DELAYS, DelayTable::isValid)
                .forEach((key, value) -> delays.put(requireNonNull(Addresses.ofKey(key)), seconds(value)));
        return delays;
    }

    /** The record that sets a delay or, for 0, clears it. */
    public static ProducerRecord<String, byte[]> toRecord(int address, int seconds) {
        return new ProducerRecord<>(
                Topics.DELAYS,
                Addresses.key(address),
                seconds == 0
                        ? null
                        : new Binary(StoredKind.DELAY).putInt(seconds).toBytes());
    }

    /** Throws {@link UnreadableValueException} if the value cannot be read at all. */
    public static boolean isValid(String key, byte[] value) {
        return Addresses.ofKey(key) != null && seconds(value) > 0 && seconds(value) <= Delays.LONGEST.toSeconds();
    }

    public static int seconds(byte[] value) {
        return Binary.read(StoredKind.DELAY, value, ByteBuffer::getInt);
    }
}
