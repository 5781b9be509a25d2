package org.glidernet.core.processors.state;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.domain.capacity.HeldRoom;
import org.glidernet.core.domain.message.Parcel;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.runtime.telemetry.UnreadableValues;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Timeout;
import org.jspecify.annotations.Nullable;

/**
 * A queue of positions and APRS lines for each delayed aircraft. The positions are in the {@code held} store, under the
 * aircraft's key and a sequence number. Only each queue's first and next sequence numbers are on the heap.
 */
public final class HeldPositions {
    private static final char BEFORE_NUMBER = '#';
    private static final Pattern KEY = Pattern.compile("([a-z]+\\d*:[0-9A-F]{6}|station:[\\w.-]+)#([0-7][0-9a-f]{15})");

    private static final class Ends {
        private long first;
        private long next;
        private long bytes;
    }

    private final KeyValueStore<String, byte[]> store;
    private final UnreadableValues unreadable;
    private final Map<String, Ends> queues = new HashMap<>();
    private long bytes;

    public HeldPositions(KeyValueStore<String, byte[]> store, UnreadableValues unreadable) {
        this.store = store;
        this.unreadable = unreadable;
        try (KeyValueIterator<String, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> index(entry.key, entry.value));
        }
    }

    /** The store returns its keys in order, so the first key seen for an aircraft is the head of its queue. */
    private void index(String storeKey, byte[] value) {
        Matcher parts = KEY.matcher(storeKey);
        if (!parts.matches() || value.length == 0) {
            unreadable.report(UnreadableValueException.damaged(StoredKind.HELD_ARRIVAL));
            return;
        }
        long number = HexFormat.fromHexDigitsToLong(parts.group(2));
        Ends ends = queues.computeIfAbsent(parts.group(1), aircraft -> new Ends());
        ends.first = ends.next == 0 ? number : ends.first;
        ends.next = number + 1;
        count(ends, value.length);
    }

    /** Whether any position of the aircraft is held. It reads the store, for a stage with no instance of this class. */
    public static boolean holdsAny(KeyValueStore<String, byte[]> store, String aircraft) {
        try (KeyValueIterator<String, byte[]> held =
                store.prefixScan(aircraft + BEFORE_NUMBER, new StringSerializer())) {
            return held.hasNext();
        }
    }

    public boolean holdsAny(String aircraft) {
        return queues.containsKey(aircraft);
    }

    public List<String> aircraft() {
        return List.copyOf(queues.keySet());
    }

    /** Returns false if there is no room for it. */
    public boolean add(String aircraft, Parcel parcel, boolean essential, HeldRoom room) {
        byte[] value = toBytes(parcel);
        Ends known = queues.get(aircraft);
        if (!room.takes(
                value.length, essential, new HeldRoom.Held(bytes, known == null ? 0 : known.bytes, queues.size()))) {
            return false;
        }
        Ends ends = queues.computeIfAbsent(aircraft, key -> new Ends());
        store.put(storeKey(aircraft, ends.next++), value);
        count(ends, value.length);
        return true;
    }

    private void count(Ends queue, int moreBytes) {
        queue.bytes += moreBytes;
        bytes += moreBytes;
    }

    /** Returns the aircraft's oldest position, or null if it has none. Damaged entries are counted and removed. */
    public @Nullable Parcel peek(String aircraft) {
        for (Ends ends = queues.get(aircraft); ends != null; ends = queues.get(aircraft)) {
            byte[] value = store.get(storeKey(aircraft, ends.first));
            Parcel head = unreadable.orNull(() -> read(value));
            if (head != null) {
                return head;
            }
            remove(aircraft);
        }
        return null;
    }

    public void remove(String aircraft) {
        Ends ends = requireNonNull(queues.get(aircraft));
        byte[] removed = store.delete(storeKey(aircraft, ends.first++));
        count(ends, removed == null ? 0 : -removed.length);
        if (ends.first == ends.next) {
            queues.remove(aircraft);
        }
    }

    private static String storeKey(String aircraft, long number) {
        return aircraft + BEFORE_NUMBER + HexFormat.of().toHexDigits(number);
    }

    private static byte[] toBytes(Parcel parcel) {
        Report report = parcel.report();
        Double bearing = report == null ? null : report.bearingDeg();
        String source = report == null ? null : report.source();
        Binary value = new Binary(StoredKind.HELD_ARRIVAL)
                .putLong(parcel.receivedAtMs())
                .putOptionalInt(bearing == null ? null : (int) Math.round(bearing * 10))
                .putBytes(report == null ? new byte[0] : MessageCodec.encode(report.message()));
        // The last three fields can be left out, because release 0.1.0 stored none of them.
        byte[] line = parcel.line() == null ? new byte[0] : parcel.line().toBytes();
        if (report != null && (report.relayed() || report.duplicate())) {
            return value.putText(source)
                    .putBytes(line)
                    .putFlag(report.relayed())
                    .putFlag(report.duplicate())
                    .toBytes();
        }
        if (line.length > 0) {
            return value.putText(source).putBytes(line).toBytes();
        }
        return (source == null ? value : value.putText(source)).toBytes();
    }

    private static Parcel read(byte @Nullable [] value) {
        return Binary.read(StoredKind.HELD_ARRIVAL, value, in -> {
            long receivedAtMs = in.getLong();
            Integer tenths = Binary.getOptionalInt(in);
            byte[] cbor = Binary.getBytes(in);
            String source = in.hasRemaining() ? Binary.getText(in) : null;
            byte[] lineBytes = in.hasRemaining() ? Binary.getBytes(in) : new byte[0];
            RelayedLine line = lineBytes.length == 0 ? null : RelayedLine.read(lineBytes);
            Report report = cbor.length == 0
                    ? null
                    : Report.of(MessageCodec.decode(cbor), receivedAtMs)
                            .withBearing(tenths == null ? null : tenths / 10.0)
                            .withSource(source)
                            .withRelayed(in.hasRemaining() && Binary.getFlag(in))
                            .withDuplicate(in.hasRemaining() && Binary.getFlag(in));
            Body body = report == null ? null : report.message().body();
            if (body == null ? line == null : !(body instanceof Timed) || body instanceof Timeout) {
                throw new IllegalArgumentException("nothing that is ever held");
            }
            return new Parcel(report, line, receivedAtMs);
        });
    }
}
