package org.glidernet.core.runtime.tables;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.domain.admission.Block;
import org.glidernet.core.domain.admission.BlockedNames;
import org.glidernet.core.runtime.config.AddressRanges;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.jspecify.annotations.Nullable;

/** The blocks of {@code ogn.blocks} at one moment, with those that have ended. Immutable. */
public final class BlockTable {
    public static final BlockTable EMPTY = new BlockTable(Map.of());

    private static final String NETWORK = "network:";

    private final Map<String, Block> byKey;
    private final Map<Block, AddressRanges> networks = new HashMap<>();

    public BlockTable(Map<String, Block> byKey) {
        this.byKey = Map.copyOf(byKey);
        byKey.forEach((key, block) -> {
            if (key.startsWith(NETWORK)) {
                networks.put(block, AddressRanges.parse(block.target()));
            }
        });
    }

    /** The topic as it is now. */
    public static BlockTable read(KafkaClients kafka) {
        Map<String, Block> blocks = new HashMap<>();
        TopicReader.latest(kafka, TopicSpec.BLOCKS, BlockTable::isValid)
                .forEach((key, value) -> blocks.put(key, Block.read(value)));
        return new BlockTable(blocks);
    }

    /** Parses what an operator types: a name, with or without the {@code station:} or {@code core:} of the logs, or a network. */
    public static String target(String text) {
        String name = text.replaceFirst("^(station|core):", "");
        if (AddressRanges.looksLikeOne(name)) {
            return AddressRanges.canonical(name);
        } else if (!name.matches("[\\w.-]{1,256}")) {
            throw new IllegalArgumentException(
                    "is neither a name (letters, digits, '-', '_' or '.', and no wildcard) nor a network such as 192.0.2.0/24");
        }
        return name;
    }

    private static String keyOf(String target) {
        return AddressRanges.looksLikeOne(target) ? NETWORK + target : Block.keyOfName(target);
    }

    /** Throws {@link UnreadableValueException} if the value cannot be read at all. */
    public static boolean isValid(String key, byte[] value) {
        String target = Block.read(value).target();
        try {
            return key.equals(keyOf(target(target)));
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    public static ProducerRecord<String, byte[]> toRecord(Block block) {
        return new ProducerRecord<>(TopicSpec.BLOCKS, keyOf(block.target()), block.toBytes());
    }

    /** The records that delete the blocks which had ended by then. */
    public List<ProducerRecord<String, byte[]>> deletionsOfEnded(long timeMs) {
        return byKey.entrySet().stream()
                .filter(entry -> entry.getValue().hasEndedBy(timeMs))
                .map(entry -> new ProducerRecord<String, byte[]>(TopicSpec.BLOCKS, entry.getKey(), null))
                .toList();
    }

    /** In the order of their keys. */
    public List<Block> inForce(long nowMs) {
        return new TreeMap<>(byKey)
                .values().stream().filter(block -> !block.hasEndedBy(nowMs)).toList();
    }

    /** Null if no block of just that {@link #target} is in force. */
    public @Nullable Block find(String target, long nowMs) {
        Block block = byKey.get(keyOf(target));
        return block == null || block.hasEndedBy(nowMs) ? null : block;
    }

    public BlockedNames names() {
        return new BlockedNames(byKey::get, byKey::isEmpty);
    }

    public boolean refuses(String name, InetAddress address, long nowMs) {
        Block ofName = byKey.get(Block.keyOfName(name));
        return (ofName != null && !ofName.hasEndedBy(nowMs))
                || networks.entrySet().stream()
                        .anyMatch(network -> !network.getKey().hasEndedBy(nowMs)
                                && network.getValue().contains(address));
    }
}
