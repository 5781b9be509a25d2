package org.glidernet.core.runtime.tables;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.domain.airfields.Airfield;
import org.glidernet.core.domain.airfields.AirfieldList;
import org.glidernet.core.domain.airfields.Airfields;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** The topic {@code ogn.airfields}. A key is the number of a cell of {@link Airfields}, and its value lists the cell's airfields. */
public final class AirfieldTable {
    // A short list, such as a club's, may lose this many without a question.
    private static final int FEW = 10;

    /** What an import did. */
    public record Changes(int after, int added, int removed) {
        public boolean isEmpty() {
            return added == 0 && removed == 0;
        }

        @Override
        public String toString() {
            return after + " airfields: " + added + " added, " + removed + " removed";
        }
    }

    private AirfieldTable() {}

    public static @Nullable Integer cellIn(String key) {
        return key.matches("\\d{1,9}") ? Integer.valueOf(key) : null;
    }

    /** Throws {@link UnreadableValueException} if the value cannot be read at all. */
    public static boolean isValid(String key, byte[] value) {
        Airfield.read(value);
        return cellIn(key) != null;
    }

    /** The topic as it is now. */
    public static AirfieldList read(KafkaClients kafka) {
        SortedMap<Integer, List<Airfield>> cells = new TreeMap<>();
        TopicReader.latest(kafka, Topics.AIRFIELDS, AirfieldTable::isValid)
                .forEach((key, value) -> cells.put(Integer.valueOf(key), Airfield.read(value)));
        return new AirfieldList(cells);
    }

    /** Replaces the list, all or nothing. */
    public static Changes replace(KafkaClients kafka, AirfieldList list, boolean force) {
        try (Producer<String, byte[]> producer = kafka.soleWriter("ogn-airfields-import")) {
            AirfieldList stored = read(kafka);
            Changes changes = changes(stored, list, force);
            if (!changes.isEmpty()) {
                producer.beginTransaction();
                records(stored, list).forEach(producer::send);
                producer.commitTransaction();
            }
            return changes;
        }
    }

    /** Fails if the list is much shorter, since a CSV file has no end marker and a truncated one looks complete. */
    static Changes changes(AirfieldList stored, AirfieldList list, boolean force) {
        Set<Airfield> before = new HashSet<>(stored.all());
        List<Airfield> after = list.all();
        if (!force && before.size() - after.size() > Math.max(FEW, before.size() / 10)) {
            throw CommandException.failed("the list would shrink from " + before.size() + " to " + after.size()
                    + " airfields, as if the file were cut short; if it is right, use: airfields import --force");
        }
        int kept = (int) after.stream().filter(before::contains).count();
        return new Changes(after.size(), after.size() - kept, before.size() - kept);
    }

    private static Stream<ProducerRecord<String, byte[]>> records(AirfieldList stored, AirfieldList list) {
        return Stream.concat(list.cells().keySet().stream(), stored.cells().keySet().stream())
                .distinct()
                .filter(cell ->
                        !Objects.equals(list.cells().get(cell), stored.cells().get(cell)))
                .map(cell -> {
                    List<Airfield> airfields = list.cells().get(cell);
                    return new ProducerRecord<>(
                            Topics.AIRFIELDS, cell.toString(), airfields == null ? null : Airfield.toBytes(airfields));
                });
    }
}
