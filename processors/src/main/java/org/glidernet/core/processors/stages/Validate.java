package org.glidernet.core.processors.stages;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.admission.Origin;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.AprsWriter;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.capacity.Intake;
import org.glidernet.core.domain.capacity.Limit;
import org.glidernet.core.domain.capacity.Room;
import org.glidernet.core.domain.dedupe.SeenNoTrack;
import org.glidernet.core.domain.message.Parcel;
import org.glidernet.core.processors.state.GlobalTable;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.runtime.config.AprsNames;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.runtime.kafka.TextHeaders;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.CoreStatus;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.Limits;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Reason;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Passes on what {@link Admission} lets in and {@link Intake} has room for, and writes the rest to {@code ogn.rejected}
 * with the reason. An APRS line goes on even if its message is invalid, and a message that came without a line is given
 * one here.
 */
public final class Validate implements Processor<String, byte[], String, Emitted> {
    private static final int LONGEST_TEXT = 512;

    private final String next;
    private final Rooms allRooms;
    private final BacklogClock backlog;
    private final Admission admission;
    private final AprsWriter writer;
    private final boolean relaysLines;
    private final Map<Reason, Counter> rejected = new EnumMap<>(Reason.class);
    private ProcessorContext<String, Emitted> context;

    private GlobalTable<String, Boolean> lineReaders;
    private Map<Limit, Room> rooms = Map.of();
    private Intake intake;

    /** {@code next} names the stage that gets each {@link Emitted.Onward}. */
    public Validate(PipelineOptions options, String next) {
        this.next = next;
        allRooms = options.rooms();
        backlog = options.backlog();
        admission = new Admission(new ObjectId.Core(options.settings().get(Keys.CLUSTER_NAME)));
        writer = new AprsWriter(AprsNames.server(options.settings()));
        relaysLines = !TopicSpec.isRebuild(options.settings());
        for (Reason reason : Reason.values()) {
            rejected.put(reason, options.meters().rejected(reason));
        }
    }

    @Override
    public void init(ProcessorContext<String, Emitted> newContext) {
        context = newContext;

        lineReaders = StateStores.LINE_READERS.in(context);
        rooms = allRooms.open(storedAtMs());
        GlobalTable<String, Coordinates> sites = StateStores.SITES.in(context);
        intake = allRooms.intake(rooms, name -> sites.get(name) != null);
        // This is for the metric. A room also frees its places whenever it is asked for a new one.
        context.schedule(Duration.ofMinutes(1), PunctuationType.WALL_CLOCK_TIME, this::freePlaces);
    }

    /** A delayed aircraft has no track yet, and one with old positions leaves {@code seen} first. */
    private Map<String, Long> storedAtMs() {
        Map<String, Long> atMs = new HashMap<>();
        StateStores.SEEN
                .in(context)
                .forEach((key, seen) -> atMs.put(key, seen == null ? 0 : seen.newestTime() * 1_000));
        StateStores.TRACKS.in(context).forEach((key, track) -> atMs.put(key, track == null ? 0 : track.heardAtMs()));
        return atMs;
    }

    private void freePlaces(long wallClockMs) {
        long clearedMs = backlog.clearedUpToMs(context.taskId().partition());
        if (wallClockMs - clearedMs < Duration.ofMinutes(1).toMillis()) {
            rooms.values().forEach(room -> room.expire(clearedMs));
        }
    }

    @Override
    public void close() {
        allRooms.close(rooms);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        Origin origin = RawRecords.originOf(record.headers());
        RelayedLine line = relaysLines ? AprsRecords.lineIn(record.headers()) : null;
        try {
            if (!AprsRecords.isOnlyALine(record.value(), record.headers())) {
                admit(record, origin, line);
                return;
            }
            // Such a line leaves a note in the store, as a new aircraft does.
            if (line != null && line.line().privacy().noTrack()) {
                intake.takeNote(SeenNoTrack.key(line.line().source()), origin.deliveredBy(), record.timestamp());
            }
        } catch (InvalidMessageException e) {
            reject(record, e);
            line = e.reason() == Reason.RATE_LIMITED || e.reason() == Reason.OVER_CAPACITY ? null : line;
        }
        if (line != null) {
            passOn(line.key(), new Parcel(null, line, record.timestamp()));
        }
    }

    private void admit(Record<String, byte[]> record, Origin origin, @Nullable RelayedLine line) {
        Admission.Admitted admitted = admission.admit(record.value(), origin, record.timestamp());
        Message message = admitted.message();
        String key = message.source().key();

        if (message.body() instanceof CoreStatus) {
            Headers fromPeer = new RecordHeaders().add(TextHeaders.of(Topics.SENDER_HEADER, key));
            context.forward(
                    new Record<>(key, new Emitted.ForTopic(MessageCodec.encode(message)), record.timestamp(), fromPeer),
                    Topics.CORES);
        } else {
            admitted = admitted.with(intake.take(key, message, origin.deliveredBy(), record.timestamp()));
            boolean needsLine = !origin.isAprs() && relaysLines && !lineReaders.isEmpty();
            passOn(
                    key,
                    Parcel.of(admitted.toReport(record.timestamp())).withLine(needsLine ? lineFor(admitted) : line));
        }
    }

    private @Nullable RelayedLine lineFor(Admission.Admitted admitted) {
        AprsLine line = writer.write(admitted.message(), admitted.relayed());
        if (line == null) {
            return null;
        }
        // If APRS cannot carry an aircraft's Object ID, the line's echo from an upstream would make a second aircraft.
        ObjectId source = admitted.message().source();
        boolean keepsItsId = source instanceof ObjectId.Station || source.equals(line.aircraft());
        return RelayedLine.of(line, 0, admitted.own() && keepsItsId);
    }

    /** A new record is forwarded, without the input's headers, because those are for operators only. */
    private void passOn(String key, Parcel parcel) {
        context.forward(new Record<>(key, new Emitted.Onward(parcel), parcel.receivedAtMs()), next);
    }

    /**
     * Writes the record to {@code ogn.rejected}. Its key, value and headers are truncated, because a record that is too
     * large for Kafka would fail the transaction on every retry.
     */
    private void reject(Record<String, byte[]> record, InvalidMessageException fault) {
        requireNonNull(rejected.get(fault.reason())).increment();
        Headers headers = new RecordHeaders();
        for (String name :
                List.of(Topics.SENDER_HEADER, Topics.TRANSPORT_HEADER, Topics.CORE_HEADER, AprsRecords.DROP_HEADER)) {
            String value = TextHeaders.read(record.headers(), name);
            if (value != null) {
                headers.add(TextHeaders.of(name, cut(value)));
            }
        }
        headers.add(TextHeaders.of(Topics.REASON_HEADER, fault.reason().label()));
        headers.add(TextHeaders.of(Topics.DETAIL_HEADER, cut(fault.detail())));
        byte[] value = record.value() == null
                ? null
                : Arrays.copyOf(record.value(), Math.min(record.value().length, Limits.MESSAGE_BYTES + 1));
        String key = record.key() == null ? null : cut(record.key());
        context.forward(new Record<>(key, new Emitted.ForTopic(value), record.timestamp(), headers), Topics.REJECTED);
    }

    private static String cut(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_TEXT));
    }
}
