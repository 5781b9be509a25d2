package org.glidernet.core.domain.delay;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glidernet.core.domain.arrival.Arrival;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.domain.capacity.HeldLimits;
import org.glidernet.core.domain.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * A queue of arrivals for each delayed aircraft. They are in the {@code held} store, under the aircraft's key and a
 * sequence number. Only each queue's first and next sequence numbers are on the heap.
 */
public final class HeldArrivals {
    private static final char BEFORE_NUMBER = '#';
    private static final Pattern KEY = Pattern.compile("([a-z]+\\d*:[0-9A-F]{6}|station:[\\w.-]+)#([0-7][0-9a-f]{15})");

    private static final class Ends {
        private long first;
        private long next;
        private long bytes;
    }

    private final Store<byte[]> store;
    private final Consumer<UnreadableValueException> unreadable;
    private final Map<String, Ends> queues = new HashMap<>();
    private long bytes;

    public HeldArrivals(Store<byte[]> store, Consumer<UnreadableValueException> unreadable) {
        this.store = store;
        this.unreadable = unreadable;
        store.forEach(this::index);
    }

    private void index(String storeKey, byte[] value) {
        Matcher parts = KEY.matcher(storeKey);
        if (!parts.matches() || value.length == 0) {
            unreadable.accept(UnreadableValueException.damaged(StoredKind.HELD_ARRIVAL));
            return;
        }
        long number = HexFormat.fromHexDigitsToLong(parts.group(2));
        Ends ends = queues.computeIfAbsent(parts.group(1), aircraft -> new Ends());
        ends.first = ends.next == 0 ? number : Math.min(ends.first, number);
        ends.next = Math.max(ends.next, number + 1);
        count(ends, value.length);
    }

    public boolean holdsAny(String aircraft) {
        return queues.containsKey(aircraft);
    }

    public List<String> aircraft() {
        return List.copyOf(queues.keySet());
    }

    /** Returns false if there is no room for it. */
    public boolean add(Arrival arrival, boolean essential, HeldLimits limits) {
        byte[] value = HeldForm.toBytes(arrival);
        Ends known = queues.get(arrival.key());
        if (!limits.takes(
                value.length, essential, new HeldLimits.Held(bytes, known == null ? 0 : known.bytes, queues.size()))) {
            return false;
        }
        Ends ends = queues.computeIfAbsent(arrival.key(), key -> new Ends());
        store.put(storeKey(arrival.key(), ends.next++), value);
        count(ends, value.length);
        return true;
    }

    private void count(Ends queue, int moreBytes) {
        queue.bytes += moreBytes;
        bytes += moreBytes;
    }

    /** Returns the aircraft's oldest arrival, or null if it has none. Unreadable ones are reported and removed. */
    public @Nullable Arrival peek(String aircraft) {
        for (Ends ends = queues.get(aircraft); ends != null; ends = queues.get(aircraft)) {
            try {
                return HeldForm.read(aircraft, store.get(storeKey(aircraft, ends.first)), unreadable);
            } catch (UnreadableValueException e) {
                unreadable.accept(e);
                removeOldest(aircraft);
            }
        }
        return null;
    }

    public void removeOldest(String aircraft) {
        Ends ends = requireNonNull(queues.get(aircraft));
        String key = storeKey(aircraft, ends.first++);
        byte[] removed = store.get(key);
        store.remove(key);
        count(ends, removed == null ? 0 : -removed.length);
        if (ends.first == ends.next) {
            queues.remove(aircraft);
        }
    }

    private static String storeKey(String aircraft, long number) {
        return aircraft + BEFORE_NUMBER + HexFormat.of().toHexDigits(number);
    }
}
