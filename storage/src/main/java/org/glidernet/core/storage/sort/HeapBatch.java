package org.glidernet.core.storage.sort;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The entries that a {@link DiskSort} has on the heap. They lie in two arrays that are used again and again, since as
 * objects they would live just long enough to cost the garbage collector dearly.
 */
final class HeapBatch {
    private static final int FIXED_BYTES = 2 * Long.BYTES + Integer.BYTES;
    // For its place in the index, and for sorting it.
    private static final int MORE_BYTES_PER_ENTRY = 48;
    private static final int BYTES_PER_NAME = 160;

    private record Key(long major, int nameRank, long minor, int offset) {}

    private final long mostBytes;
    private final Map<String, Integer> nameNumbers = new HashMap<>();
    private ByteBuffer data = ByteBuffer.allocate(0);
    // The number of each entry's name in the high half, and its offset in the low.
    private long[] index = new long[16];
    private int count;

    HeapBatch(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    void add(long major, String name, long minor, byte[] bytes) {
        int needed = FIXED_BYTES + bytes.length;
        if (needed > data.remaining()) {
            int capacity = (int) Math.max(data.position() + needed, Math.min(mostBytes, 4L * data.capacity()));
            data = ByteBuffer.allocate(capacity).put(data.flip());
        }
        if (count == index.length) {
            index = Arrays.copyOf(index, 2 * count);
        }
        Integer number = nameNumbers.get(name);
        if (number == null) {
            number = nameNumbers.size();
            nameNumbers.put(name, number);
        }
        index[count++] = (long) number << Integer.SIZE | data.position();
        data.putLong(major).putLong(minor).putInt(bytes.length).put(bytes);
    }

    boolean isFull() {
        return data.position() + (long) count * MORE_BYTES_PER_ENTRY + (long) nameNumbers.size() * BYTES_PER_NAME
                > mostBytes;
    }

    /** Empties the batch. The entries must be read before another is added. */
    Cursor<DiskSort.Entry> takeSorted() {
        String[] names = nameNumbers.keySet().stream().sorted().toArray(String[]::new);
        long[] ranks = new long[names.length];
        for (int rank = 0; rank < names.length; rank++) {
            ranks[requireNonNull(nameNumbers.get(names[rank]))] = rank;
        }
        for (int i = 0; i < count; i++) {
            index[i] = ranks[(int) (index[i] >>> Integer.SIZE)] << Integer.SIZE | (int) index[i];
        }
        // By name and then as they came, which leaves little for the full comparison to do.
        Arrays.sort(index, 0, count);
        List<Key> keys = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            int offset = (int) index[i];
            keys.add(new Key(
                    data.getLong(offset),
                    (int) (index[i] >>> Integer.SIZE),
                    data.getLong(offset + Long.BYTES),
                    offset));
        }
        keys.sort(HeapBatch::compare);
        nameNumbers.clear();
        count = 0;
        data.clear();
        Cursor<Key> sorted = Cursor.of(keys);
        return () -> {
            Key key = sorted.next();
            if (key == null) {
                return null;
            }
            int start = key.offset() + FIXED_BYTES;
            byte[] bytes = Arrays.copyOfRange(data.array(), start, start + data.getInt(start - Integer.BYTES));
            return new DiskSort.Entry(key.major(), names[key.nameRank()], key.minor(), bytes);
        };
    }

    private static int compare(Key one, Key other) {
        if (one.major() != other.major()) {
            return Long.compare(one.major(), other.major());
        }
        return one.nameRank() != other.nameRank()
                ? Integer.compare(one.nameRank(), other.nameRank())
                : Long.compare(one.minor(), other.minor());
    }
}
