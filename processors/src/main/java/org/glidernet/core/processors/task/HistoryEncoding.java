package org.glidernet.core.processors.task;

import java.io.IOException;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Serializer;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.SchemaRegistry;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Flight;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.schemas.avro.Station;

/** How the Avro topics' values are written. */
public record HistoryEncoding(
        Serializer<Position> positions, Serializer<Station> stations, Serializer<Flight> flights) {
    public static HistoryEncoding singleObject() {
        return new HistoryEncoding(
                TopicSerdes.position().serializer(),
                TopicSerdes.station().serializer(),
                TopicSerdes.flight().serializer());
    }

    /** Registers the schemas now, so that no record has to wait for the registry later. */
    public static HistoryEncoding registeredAt(SchemaRegistry registry, Settings settings) throws IOException {
        return new HistoryEncoding(
                registered(new Position(), TopicSpec.output(settings, Topics.POSITIONS), registry),
                registered(new Station(), TopicSpec.output(settings, Topics.STATIONS), registry),
                registered(new Flight(), TopicSpec.output(settings, Topics.FLIGHTS), registry));
    }

    private static <T extends SpecificRecordBase> Serializer<T> registered(
            T blank, String topic, SchemaRegistry registry) throws IOException {
        return TopicSerdes.registered(blank, registry.register(topic, TopicSerdes.portable(blank.getSchema())));
    }
}
