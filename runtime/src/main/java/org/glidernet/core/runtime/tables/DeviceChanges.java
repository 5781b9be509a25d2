package org.glidernet.core.runtime.tables;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.devices.DeviceList;
import org.jspecify.annotations.Nullable;

/**
 * What must be written to turn one device list into another.
 *
 * @param records the new value for each key, null for a device that is gone
 */
public record DeviceChanges(
        int before, int after, int added, int changed, int removed, Map<String, byte @Nullable []> records) {
    static DeviceChanges between(Map<String, byte[]> stored, DeviceList list, Instant now) {
        Map<String, byte[]> old = new HashMap<>(stored);
        boolean loaded = old.remove(DeviceTable.LOADED_KEY) != null;
        int before = old.size();
        int added = 0;
        Map<String, byte @Nullable []> records = new LinkedHashMap<>();
        for (var entry : list.listings().entrySet()) {
            String key = DeviceTable.key(entry.getKey());
            byte[] value = entry.getValue().toBytes();
            byte[] previous = old.remove(key);
            added += previous == null ? 1 : 0;
            if (!Arrays.equals(previous, value)) {
                records.put(key, value);
            }
        }
        int changed = records.size() - added;
        old.keySet().forEach(key -> records.put(key, null));
        if (!records.isEmpty() || !loaded) {
            records.put(
                    DeviceTable.LOADED_KEY,
                    new Binary(StoredKind.DEVICE_LIST_DATE)
                            .putLong(now.toEpochMilli())
                            .toBytes());
        }
        return new DeviceChanges(before, list.listings().size(), added, changed, old.size(), records);
    }

    /** A much shorter list is suspect: a CSV file has no end marker, so a truncated download looks complete. */
    boolean shrinksByOverATenth() {
        return (before - after) * 10L > before;
    }

    @Override
    public String toString() {
        return after + " devices: " + added + " added, " + changed + " changed, " + removed + " removed";
    }
}
