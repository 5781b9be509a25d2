package org.glidernet.core.processors;

import static org.glidernet.core.processors.stages.Stages.COVERAGE;
import static org.glidernet.core.processors.stages.Stages.DEDUPE;
import static org.glidernet.core.processors.stages.Stages.DELAY;
import static org.glidernet.core.processors.stages.Stages.ENRICH;
import static org.glidernet.core.processors.stages.Stages.FLIGHTS;
import static org.glidernet.core.processors.stages.Stages.PRIVACY;
import static org.glidernet.core.processors.stages.Stages.PUBLISH;
import static org.glidernet.core.processors.stages.Stages.SOURCE;
import static org.glidernet.core.processors.stages.Stages.TRACK;
import static org.glidernet.core.processors.stages.Stages.VALIDATE;
import static org.glidernet.core.processors.state.StateStores.HELD;
import static org.glidernet.core.processors.state.StateStores.LINES;
import static org.glidernet.core.processors.state.StateStores.SEEN;
import static org.glidernet.core.processors.state.StateStores.TRACKS;

import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.glidernet.core.processors.stages.Coverage;
import org.glidernet.core.processors.stages.Dedupe;
import org.glidernet.core.processors.stages.Delay;
import org.glidernet.core.processors.stages.Emitted;
import org.glidernet.core.processors.stages.Enrich;
import org.glidernet.core.processors.stages.Flights;
import org.glidernet.core.processors.stages.PipelineOptions;
import org.glidernet.core.processors.stages.Privacy;
import org.glidernet.core.processors.stages.Publish;
import org.glidernet.core.processors.stages.Track;
import org.glidernet.core.processors.stages.Validate;
import org.glidernet.core.processors.state.GlobalTable;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.processors.state.TableSpec;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.Topics;

/**
 * The topology: validate, dedupe, enrich, delay, track, coverage, flights, privacy, publish. One task takes a record
 * through all of it.
 */
final class Pipeline {
    /**
     * Treats a missing (negative) timestamp as 0, so that validation rejects the record. Kafka's default extractor
     * would throw, and stop the stream thread.
     */
    private static final TimestampExtractor INGEST_TIME = (record, previous) -> Math.max(0, record.timestamp());

    private static final Serializer<Emitted.ForTopic> FOR_TOPIC = (topic, emitted) -> emitted.value();

    private Pipeline() {}

    static Topology build(PipelineOptions options) {
        Topology topology = new Topology();
        Meters meters = options.meters();
        StateStores.TABLES.forEach(table -> addTable(topology, table, meters));
        topology.addSource(
                        (org.apache.kafka.streams.AutoOffsetReset) null,
                        SOURCE,
                        INGEST_TIME,
                        new StringDeserializer(),
                        new ByteArrayDeserializer(),
                        Topics.RAW)
                .addProcessor(VALIDATE, () -> new Validate(options, DEDUPE), SOURCE)
                .addProcessor(DEDUPE, () -> new Dedupe(options), VALIDATE)
                .addProcessor(ENRICH, Enrich::new, DEDUPE)
                .addProcessor(DELAY, () -> new Delay(options), ENRICH)
                .addProcessor(TRACK, () -> new Track(options, COVERAGE), DELAY)
                .addProcessor(COVERAGE, () -> new Coverage(options, FLIGHTS), TRACK)
                .addProcessor(FLIGHTS, () -> new Flights(options, PRIVACY), COVERAGE)
                .addProcessor(PRIVACY, () -> new Privacy(options), FLIGHTS)
                .addProcessor(PUBLISH, () -> new Publish(options), PRIVACY)
                .addStateStore(SEEN.builder().apply(meters), VALIDATE, DEDUPE)
                .addStateStore(LINES.builder().apply(meters), DEDUPE, DELAY)
                .addStateStore(HELD.builder().apply(meters), DELAY, TRACK)
                .addStateStore(TRACKS.builder().apply(meters), VALIDATE, TRACK)
                .addStateStore(StateStores.COVERAGE.builder().apply(meters), COVERAGE)
                .addStateStore(StateStores.FLIGHTS.builder().apply(meters), FLIGHTS);
        Settings settings = options.settings();
        addSink(topology, settings, VALIDATE, Topics.REJECTED, FOR_TOPIC);
        addSink(topology, settings, COVERAGE, Topics.COVERAGE, FOR_TOPIC);
        addTableSink(topology, settings, VALIDATE, Topics.CORES);
        addTableSink(topology, settings, TRACK, Topics.STATION_SITES);
        addTableSink(topology, settings, FLIGHTS, TopicSpec.NO_TRACK);
        for (String topic : Publish.TOPICS) {
            addSink(topology, settings, PUBLISH, topic, new ByteArraySerializer());
        }
        if (!TopicSpec.isRebuild(settings)) {
            addSink(topology, settings, PUBLISH, Topics.APRS, new ByteArraySerializer());
        }
        // Tasks are numbered by what was added before their source, and their numbers must stay the same during an
        // upgrade.
        addTable(topology, StateStores.LINE_READERS, meters);
        addTable(topology, StateStores.AIRFIELDS, meters);
        return topology;
    }

    /**
     * The sink node is always named after the live topic, even in a rebuild, where it writes to a topic with another
     * prefix. So the stages can forward to it by a fixed name.
     */
    private static void addSink(
            Topology topology, Settings settings, String stage, String topic, Serializer<?> values) {
        topology.addSink(topic, TopicSpec.output(settings, topic), new StringSerializer(), values, stage);
    }

    /**
     * Adds the sink for a compacted topic that the live Core reads. A rebuild discards these records instead, because
     * they would overwrite current values with old ones.
     */
    private static void addTableSink(Topology topology, Settings settings, String stage, String topic) {
        if (TopicSpec.isRebuild(settings)) {
            topology.addProcessor(topic, Discard::new, stage);
        } else {
            addSink(topology, settings, stage, topic, FOR_TOPIC);
        }
    }

    private static final class Discard implements Processor<String, Emitted.ForTopic, Void, Void> {
        @Override
        public void process(Record<String, Emitted.ForTopic> record) {}
    }

    private static <K, V> void addTable(Topology topology, TableSpec<K, V> store, Meters meters) {
        topology.addGlobalStore(
                store.builder(meters),
                store.name() + "-source",
                INGEST_TIME,
                new StringDeserializer(),
                new ByteArrayDeserializer(),
                store.topic(),
                store.name() + "-update",
                () -> new Update<>(store));
    }

    private static final class Update<K, V> implements Processor<String, byte[], Void, Void> {
        private final TableSpec<K, V> store;
        private GlobalTable<K, V> table;

        Update(TableSpec<K, V> store) {
            this.store = store;
        }

        @Override
        public void init(ProcessorContext<Void, Void> context) {
            table = store.in(context);
        }

        @Override
        public void process(Record<String, byte[]> record) {
            table.update(record.key(), record.value());
        }
    }
}
