package org.glidernet.core.processors.stages;

import io.micrometer.core.instrument.Counter;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.glidernet.core.domain.capacity.HeldRoom;
import org.glidernet.core.domain.delay.Delays;
import org.glidernet.core.domain.message.Parcel;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.processors.state.GlobalTable;
import org.glidernet.core.processors.state.HeldPositions;
import org.glidernet.core.processors.state.RecentLinesStore;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.runtime.telemetry.Notices;
import org.glidernet.core.runtime.telemetry.UnreadableValues;

/**
 * Holds a delayed aircraft's positions and APRS lines, and releases them in the order in which they came. What counts is the delay
 * that is in force now, so a change applies to what is already held.
 */
public final class Delay implements Processor<String, Parcel, String, Parcel> {
    // Kafka Streams cannot commit during a tick, so a tick must be short enough for the transaction not to time out.
    private static final int MOST_PER_TICK = 5_000;

    private final UnreadableValues unreadable;
    private final Counter dropped;
    private final Notices notices;
    private final HeldRoom room;
    private ProcessorContext<String, Parcel> context;
    private RecentLinesStore lines;
    private GlobalTable<Integer, Integer> table;
    private Delays delays;
    private HeldPositions held;

    public Delay(PipelineOptions options) {
        unreadable = options.meters().unreadable(StateStores.HELD.name());
        dropped = options.meters().limitReached("held");
        notices = options.meters().notices();
        room = options.heldRoom();
    }

    @Override
    public void init(ProcessorContext<String, Parcel> newContext) {
        context = newContext;
        lines = StateStores.LINES.in(context);
        table = StateStores.DELAYS.in(context);
        delays = new Delays(table::get);
        held = new HeldPositions(StateStores.HELD.in(context), unreadable);
        PipelineOptions.everyTick(context, this::releaseDue);
    }

    @Override
    public void process(Record<String, Parcel> record) {
        if ((!table.isEmpty() && delays.secondsFor(record.value()) > 0) || held.holdsAny(record.key())) {
            hold(record.key(), record.value());
        } else {
            context.forward(record);
        }
    }

    /** What has no room is dropped, since it must not go out early. */
    private void hold(String key, Parcel parcel) {
        if (!held.add(key, parcel, delays.isOwnFirstCopy(parcel), room)) {
            dropped.increment();
            notices.raise(
                    "held",
                    "messages that name a delayed aircraft are dropped, duplicates and APRS lines first: the delay holds as much as it may; look for a sender that floods, or shorten the delays");
        }
    }

    /**
     * Releases the positions that are due, one per aircraft in turn, so that one long queue cannot delay the others.
     */
    private void releaseDue(long nowMs) {
        Deque<String> turns = new ArrayDeque<>(held.aircraft());
        for (int released = 0; released < MOST_PER_TICK && !turns.isEmpty(); ) {
            String aircraft = turns.removeFirst();
            if (releaseOldestIfDue(aircraft, nowMs)) {
                turns.addLast(aircraft);
                released++;
            }
        }
    }

    private boolean releaseOldestIfDue(String aircraft, long nowMs) {
        Parcel head = held.peek(aircraft);
        if (head == null) {
            return false;
        }
        int delayS = delays.secondsFor(head);
        long dueMs = head.receivedAtMs() + delayS * 1_000L;
        if (dueMs > nowMs) {
            return false;
        }
        held.remove(aircraft);
        // The message states its delay in parameter 100. If the delay was cleared, the time actually held is used.
        long statedS = delayS > 0 ? delayS : (nowMs - head.receivedAtMs()) / 1_000;
        // Readers of history rely on a record's timestamp being at most the longest delay after its ingest time.
        long stampMs = head.receivedAtMs() + Math.min(statedS, Delays.LONGEST.toSeconds()) * 1_000;
        if (head.line() != null && head.line().own()) {
            // It goes upstream only now, so its echo is still to come.
            lines.recent().remember(head.line(), stampMs);
        }
        Report report = head.report();
        context.forward(new Record<>(
                aircraft, report != null && statedS > 0 ? head.withReport(report.delayedBy(statedS)) : head, stampMs));
        return true;
    }
}
