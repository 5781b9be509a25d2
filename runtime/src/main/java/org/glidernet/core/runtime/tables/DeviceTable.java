package org.glidernet.core.runtime.tables;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.domain.devices.DeviceLookup;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** Looks addresses up in the values of {@code ogn.devices}, wherever those are held. */
public record DeviceTable(Function<String, byte @Nullable []> values) implements DeviceLookup {
    /** The key of the record that says that a list has been loaded, and when it last changed. */
    public static final String LOADED_KEY = "list";

    /** The topic as it is now. */
    public static DeviceTable read(KafkaClients kafka) {
        return new DeviceTable(TopicReader.latest(kafka, Topics.DEVICES, DeviceTable::isValid)::get);
    }

    /** Every address in the topic as it is now. */
    public static Map<Integer, Listing> listings(KafkaClients kafka) {
        Map<Integer, Listing> listings = new HashMap<>();
        TopicReader.latest(kafka, Topics.DEVICES, (key, value) -> Addresses.ofKey(key) != null && isValid(key, value))
                .forEach((key, value) -> listings.put(requireNonNull(Addresses.ofKey(key)), Listing.read(value)));
        return listings;
    }

    public static String key(int address) {
        return Addresses.key(address);
    }

    /** Any key may stand in the topic, so this is true unless {@link #requireReadable} throws. */
    public static boolean isValid(String key, byte[] value) {
        requireReadable(key, value);
        return true;
    }

    /** Throws {@link UnreadableValueException} if the value does not fit its key. */
    static void requireReadable(String key, byte[] value) {
        switch (key) {
            case LOADED_KEY -> readDate(value);
            case PrivacyPolicy.KEY -> PrivacyPolicy.read(value);
            default -> Listing.read(value);
        }
    }

    @Override
    public @Nullable Listing find(int address) {
        byte[] value = values.apply(key(address));
        return value == null ? null : Listing.read(value);
    }

    /** Null if no list has been loaded. */
    public @Nullable Instant lastChanged() {
        byte[] value = values.apply(LOADED_KEY);
        return value == null ? null : readDate(value);
    }

    private static Instant readDate(byte[] value) {
        return Binary.read(StoredKind.DEVICE_LIST_DATE, value, in -> Instant.ofEpochMilli(in.getLong()));
    }
}
