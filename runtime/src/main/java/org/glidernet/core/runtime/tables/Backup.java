package org.glidernet.core.runtime.tables;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glidernet.core.domain.admission.Block;
import org.glidernet.core.domain.airfields.Airfield;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/**
 * What a Core cannot make again, apart from history.
 *
 * @param keys as {@link PrivacyKey#find} gives them; none if {@code processors} has never run
 * @param tables the records' values as they are stored, by their keys
 */
public record Backup(Instant made, List<byte[]> keys, Map<Table, Map<String, byte[]>> tables) {
    /** The compacted topics that are saved. */
    @SuppressWarnings("ImmutableEnumChecker")
    public enum Table {
        // The policy is that of whichever processors runs.
        DEVICES(
                "devices",
                Topics.DEVICES,
                (key, value) -> (key.equals(DeviceTable.LOADED_KEY) || Addresses.ofKey(key) != null)
                        && DeviceTable.isValid(key, value)),
        OPT_OUTS("local opt-outs", TopicSpec.OPT_OUTS, LocalOptOut::isValid),
        BLOCKS("blocks", TopicSpec.BLOCKS, BlockTable::isValid),
        DELAYS("delays", Topics.DELAYS, DelayTable::isValid),
        AIRFIELDS("airfields", Topics.AIRFIELDS, AirfieldTable::isValid),
        SITES("sites", Topics.STATION_SITES, SiteTable::isValid);

        final String label;
        final String topic;
        final BiPredicate<String, byte[]> valid;

        Table(String label, String topic, BiPredicate<String, byte[]> valid) {
            this.label = label;
            this.topic = topic;
            this.valid = valid;
        }

        /** Without the blocks that have ended. */
        Map<String, byte[]> read(KafkaClients kafka, Instant now) {
            Map<String, byte[]> records = TopicReader.latest(kafka, topic, valid);
            records.values()
                    .removeIf(value -> this == BLOCKS && Block.read(value).hasEndedBy(now.toEpochMilli()));
            return records;
        }

        /** Whether it is imported as a whole, so that two versions of it must not be mixed. */
        boolean isAList() {
            return this == DEVICES || this == AIRFIELDS;
        }

        /** In what the operator counts, which is not always records. */
        int count(Map<String, byte[]> records) {
            return this == AIRFIELDS
                    ? records.values().stream()
                            .mapToInt(cell -> Airfield.read(cell).size())
                            .sum()
                    : records.size() - (records.containsKey(DeviceTable.LOADED_KEY) ? 1 : 0);
        }
    }

    /** The Core may be running. An import that is under way is then saved whole, or not at all. */
    public static Backup take(Settings settings, KafkaClients kafka, Instant now) {
        PrivacyPolicy policy = PrivacyPolicy.stored(kafka);
        List<byte[]> keys = PrivacyKey.find(settings, kafka, policy);
        if (keys.isEmpty() && policy != null) {
            throw CommandException.usage(
                    "the key that processors uses is neither privacy.key nor in " + Topics.SECRETS
                            + ", and a backup without it would not bring the pseudonyms back; set privacy.key as for processors");
        }
        Map<Table, Map<String, byte[]>> tables = new EnumMap<>(Table.class);
        Stream.of(Table.values()).forEach(table -> tables.put(table, table.read(kafka, now)));
        return new Backup(now, keys, tables);
    }

    /** Whether the Core has no trace of a local opt-out, not even of one that was undone. A new one has none. */
    public static boolean hasNeverHidden(KafkaClients kafka) {
        try (TopicReader optOuts = new TopicReader(kafka, TopicSpec.OPT_OUTS)) {
            return optOuts.remaining() == 0;
        }
    }

    byte @Nullable [] privacyKey() {
        return keys.isEmpty() ? null : keys.get(0);
    }

    Map<String, byte[]> records(Table table) {
        return tables.getOrDefault(table, Map.of());
    }

    /** What it holds, such as "the privacy key, devices: 3, blocks: 1". */
    public String summary() {
        return (keys.isEmpty() ? "no privacy key, " : "the privacy key, ")
                + Stream.of(Table.values())
                        .map(table -> table.label + ": " + table.count(records(table)))
                        .collect(Collectors.joining(", "));
    }
}
