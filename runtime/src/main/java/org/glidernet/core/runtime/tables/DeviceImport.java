package org.glidernet.core.runtime.tables;

import java.time.Clock;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.domain.devices.DeviceList;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.schemas.Topics;

/** Loads a device list into {@code ogn.devices}, all or nothing. */
public final class DeviceImport {
    private DeviceImport() {}

    public static DeviceChanges run(KafkaClients kafka, DeviceList list, boolean force, Clock clock) {
        try (Producer<String, byte[]> producer = beginAlone(kafka)) {
            Map<String, byte[]> stored = TopicReader.latest(
                    kafka,
                    Topics.DEVICES,
                    (key, value) -> key.equals(DeviceTable.LOADED_KEY) || Addresses.ofKey(key) != null);
            DeviceChanges changes = DeviceChanges.between(stored, list, clock.instant());
            if (changes.shrinksByOverATenth() && !force) {
                throw CommandException.failed(
                        "the list would shrink from " + changes.before() + " to " + changes.after()
                                + " devices, and a file that was cut short would lift opt-outs; if it is right, use: devices import --force");
            }
            if (!changes.records().isEmpty()) {
                producer.beginTransaction();
                changes.records()
                        .forEach((key, value) -> producer.send(new ProducerRecord<>(Topics.DEVICES, key, value)));
                producer.commitTransaction();
            }
            return changes;
        }
    }

    /** For whatever writes the list. */
    static Producer<String, byte[]> beginAlone(KafkaClients kafka) {
        return kafka.soleWriter("ogn-devices-import");
    }
}
