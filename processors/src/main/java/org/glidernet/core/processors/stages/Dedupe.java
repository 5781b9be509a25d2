package org.glidernet.core.processors.stages;

import io.micrometer.core.instrument.Counter;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.relay.RecentLines;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.dedupe.Seen;
import org.glidernet.core.domain.dedupe.SeenCopies;
import org.glidernet.core.domain.dedupe.SeenFixes;
import org.glidernet.core.domain.dedupe.SeenMessages;
import org.glidernet.core.domain.dedupe.SeenNoTrack;
import org.glidernet.core.domain.message.Parcel;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.processors.state.Deadlines;
import org.glidernet.core.processors.state.ObjectStore;
import org.glidernet.core.processors.state.RecentLinesStore;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the first copy of each message at once, and counts the later ones. A later copy of a position goes on too,
 * marked as a duplicate, as far as {@link Coverage}. APRS lines have a looser rule, which keeps each station's copy:
 * see {@link RecentLines}.
 */
public final class Dedupe implements Processor<String, Emitted.Onward, String, Parcel> {
    // A device repeats its no-track flag every second. The note about it is renewed only this often.
    private static final long RENEW_NO_TRACK_AFTER_S = 600;

    private final BacklogClock backlog;
    private final int mostStationMessages;
    private final Counter samePath;
    private final Counter otherPath;

    private ProcessorContext<String, Parcel> context;
    private RecentLinesStore lines;
    private ObjectStore<Seen> store;
    private Deadlines deadlines;
    private long lastReadAtMs;
    private int stationMessages;

    public Dedupe(PipelineOptions options) {
        backlog = options.backlog();
        mostStationMessages = options.rooms().ofATask().stationMessages();
        samePath = options.meters().duplicates("same-path");
        otherPath = options.meters().duplicates("other-path");
    }

    @Override
    public void init(ProcessorContext<String, Parcel> newContext) {
        context = newContext;
        lines = StateStores.LINES.in(context);
        store = StateStores.SEEN.in(context);
        deadlines = Deadlines.of(store, Dedupe::forgetAtMs);
        lastReadAtMs = 0;
        stationMessages = 0;
        store.forEach((key, seen) -> stationMessages += messagesIn(seen));
        PipelineOptions.everyTick(context, this::forgetSilent);
    }

    @Override
    public void process(Record<String, Emitted.Onward> record) {
        Parcel parcel = record.value().parcel();
        lastReadAtMs = record.timestamp();
        RelayedLine line = parcel.line();
        if (line != null && (isFromNoTrackDevice(line.line()) || !lines.recent().add(line, record.timestamp()))) {
            parcel = parcel.withLine(null);
        }
        Report report = parcel.report();
        if (report != null && !isFirstCopy(record.key(), report.message())) {
            boolean counts = report.message().body() instanceof AircraftPosition
                    && report.message().receiver() != null;
            parcel = parcel.withReport(counts ? report.withDuplicate(true) : null);
        }
        if (!parcel.isEmpty()) {
            context.forward(record.withValue(parcel));
        }
    }

    private boolean isFirstCopy(String key, Message message) {
        SeenCopies seen = store.get(key) instanceof SeenCopies stored
                ? stored
                : message.source() instanceof ObjectId.Station ? new SeenMessages() : new SeenFixes();
        int before = messagesIn(seen);
        Seen.Sighting sighting = seen.add(message, ((Timed) message.body()).time());
        if (seen instanceof SeenMessages messages
                && messages.size() > before
                && stationMessages >= mostStationMessages) {
            messages.shrink();
        }
        stationMessages += messagesIn(seen) - before;
        switch (sighting) {
            case SAME_PATH -> samePath.increment();
            case OTHER_PATH -> otherPath.increment();
            case FIRST -> keep(key, seen);
        }
        return sighting == Seen.Sighting.FIRST;
    }

    /**
     * Whether the line has the no-track flag, or is no position with an id token and comes from a callsign that has
     * lately sent it. This is a privacy rule, but it needs this stage's store.
     */
    private boolean isFromNoTrackDevice(AprsLine line) {
        if (!line.privacy().noTrack()) {
            return !(line.isFix() && !line.privacy().addresses().isEmpty())
                    && store.get(SeenNoTrack.key(line.source())) != null;
        }
        Seen note = store.get(SeenNoTrack.key(line.source()));
        long nowS = lastReadAtMs / 1_000;
        if (line.isFix() && (note == null || nowS - note.newestTime() > RENEW_NO_TRACK_AFTER_S)) {
            keep(SeenNoTrack.key(line.source()), new SeenNoTrack(nowS));
        }
        return true;
    }

    private void keep(String key, Seen seen) {
        if (store.get(key) == null) {
            deadlines.set(key, forgetAtMs(seen));
        }
        store.put(key, seen);
    }

    private void forgetSilent(long wallClockMs) {
        long nowMs = backlog.reachedMs(context.taskId().partition(), lastReadAtMs, wallClockMs);
        deadlines.sweep(nowMs, key -> {
            Seen seen = store.get(key);
            if (forgetAtMs(seen) > nowMs) {
                return forgetAtMs(seen);
            }
            stationMessages -= messagesIn(seen);
            store.remove(key);
            return Deadlines.NEVER;
        });
    }

    private static int messagesIn(@Nullable Seen seen) {
        return seen instanceof SeenMessages messages ? messages.size() : 0;
    }

    private static long forgetAtMs(@Nullable Seen seen) {
        return seen == null ? 0 : seen.newestTime() * 1_000 + StateStores.FORGET_AFTER.toMillis();
    }
}
