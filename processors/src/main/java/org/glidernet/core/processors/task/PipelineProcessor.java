package org.glidernet.core.processors.task;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.glidernet.core.domain.admission.Block;
import org.glidernet.core.domain.admission.BlockedNames;
import org.glidernet.core.domain.airfields.Airfield;
import org.glidernet.core.domain.airfields.Airfields;
import org.glidernet.core.domain.aprs.AprsWriter;
import org.glidernet.core.domain.capacity.CapacityLimit;
import org.glidernet.core.domain.capacity.Intake;
import org.glidernet.core.domain.capacity.Room;
import org.glidernet.core.domain.delay.Delays;
import org.glidernet.core.domain.devices.DeviceLookup;
import org.glidernet.core.domain.pipeline.Pipeline;
import org.glidernet.core.domain.pipeline.ports.Bounds;
import org.glidernet.core.domain.pipeline.ports.PipelineSettings;
import org.glidernet.core.domain.pipeline.ports.Stores;
import org.glidernet.core.domain.pipeline.ports.Tables;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.processors.state.BytesStore;
import org.glidernet.core.processors.state.GlobalTable;
import org.glidernet.core.processors.state.ObjectStore;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.runtime.config.AprsNames;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.schemas.ObjectId;

/** Gives the {@link Pipeline} of one task its records, its stores and its clock. */
public final class PipelineProcessor implements Processor<String, byte[], String, byte[]> {
    private static final Duration TICK = Duration.ofMillis(250);
    private static final Duration FREE_PLACES_EVERY = Duration.ofMinutes(1);

    private final PipelineOptions options;
    private final boolean relaysLines;
    private final CommitPace commits;
    private int partition;
    private Map<CapacityLimit, Room> rooms = Map.of();
    private InternalTopicWriter internalTopics;
    private Pipeline pipeline;

    public PipelineProcessor(PipelineOptions options) {
        this.options = options;
        commits = new CommitPace(options.settings().kafka().containsKey(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG));
        relaysLines = !TopicSpec.isRebuild(options.settings());
    }

    /** After a failed transaction this is called again, and the new pipeline knows nothing of what was aborted. */
    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        partition = context.taskId().partition();
        Stores stores = storesOf(context);
        Tables tables = tablesOf(context);
        rooms = options.rooms().open(stores.heardAtMs());
        Predicate<String> hasSite = name -> tables.sites().apply(name) != null;
        Intake intake = options.rooms().intake(rooms, hasSite);
        internalTopics = new InternalTopicWriter(context, commits, hasSite, options);
        pipeline = new Pipeline(
                settingsWith(tables.devices()),
                new Bounds(options.rooms().ofATask(), intake, options.heldLimits()),
                stores,
                tables,
                new PublicTopicWriter(context, commits, options),
                internalTopics,
                new MeteredCounts(options.meters()));
        // All tasks tick at the same instants, so that the producer can send their output in the same batches.
        context.schedule(Instant.EPOCH, TICK, PunctuationType.WALL_CLOCK_TIME, nowMs -> tick(nowMs, context));
        context.schedule(FREE_PLACES_EVERY, PunctuationType.WALL_CLOCK_TIME, this::freePlaces);
    }

    private void tick(long nowMs, ProcessorContext<?, ?> context) {
        if (!commits.isBehind(nowMs)) {
            // What follows can take a while, and then falls in the pause before the next beat.
            OutputProducer.flushLive();
        }
        pipeline.tick(nowMs, options.backlog().clearedUpToMs(partition));
        switch (commits.tick(nowMs)) {
            case COMMIT -> context.commit();
            case LOG_AHEAD -> ObjectStore.logAhead(nowMs / TICK.toMillis());
            case NONE -> {}
        }
    }

    private PipelineSettings settingsWith(DeviceLookup devices) {
        return new PipelineSettings(
                new ObjectId.Core(options.settings().get(Keys.CLUSTER_NAME)),
                new AprsWriter(AprsNames.server(options.settings())),
                new PrivacyRules(
                        devices::choice,
                        options.unregistered(),
                        options.pseudonyms().get()),
                options.lifetimes(),
                partition);
    }

    private static Stores storesOf(ProcessorContext<?, ?> context) {
        return new Stores(
                StateStores.SEEN.in(context),
                new BytesStore(StateStores.HELD.in(context)),
                StateStores.TRACKS.in(context),
                StateStores.COVERAGE.in(context),
                StateStores.FLIGHTS.in(context));
    }

    private Tables tablesOf(ProcessorContext<?, ?> context) {
        GlobalTable<Integer, Integer> delays = StateStores.DELAYS.in(context);
        GlobalTable<Integer, List<Airfield>> airfields = StateStores.AIRFIELDS.in(context);
        GlobalTable<String, Boolean> lineReaders = StateStores.LINE_READERS.in(context);
        GlobalTable<String, Block> blocks = StateStores.BLOCKS.in(context);
        return new Tables(
                StateStores.devices(context),
                StateStores.SITES.in(context)::get,
                new BlockedNames(blocks::get, blocks::isEmpty),
                new Delays(delays::get, delays::isEmpty),
                new Airfields(airfields::get, () -> !airfields.isEmpty()),
                () -> relaysLines && !lineReaders.isEmpty());
    }

    @Override
    public void process(Record<String, byte[]> record) {
        commits.read(record.timestamp());
        pipeline.accept(new KafkaRawRecord(
                record,
                RawRecords.originOf(record.headers()),
                relaysLines ? AprsRecords.lineIn(record.headers()) : null,
                internalTopics));
    }

    /** This is for the metric. A room also frees its places whenever it is asked for a new one. */
    private void freePlaces(long wallClockMs) {
        long clearedMs = options.backlog().clearedUpToMs(partition);
        if (wallClockMs - clearedMs < FREE_PLACES_EVERY.toMillis()) {
            rooms.values().forEach(room -> room.expire(clearedMs));
        }
    }

    @Override
    public void close() {
        options.rooms().close(rooms);
    }
}
