package org.glidernet.core.processors.stages;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.glidernet.core.domain.flight.FlightUpdate;
import org.glidernet.core.domain.message.HistoryRows;
import org.glidernet.core.domain.message.Parcel;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Enrichment;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Flight;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.schemas.avro.Station;

/** Encodes each report, APRS line and flight for the topics that it belongs in. */
public final class Publish implements Processor<String, Emitted, String, byte[]> {
    public static final List<String> TOPICS = List.of(
            Topics.FEED, Topics.EVENTS, Topics.POSITIONS, Topics.STATIONS, Topics.FLIGHTS, Topics.FLIGHT_TRACKS);

    @SuppressWarnings("ArrayRecordComponent")
    private record Output(String topic, byte[] value) {}

    private final boolean enrichFeed;
    private final Serializer<Position> positions;
    private final Serializer<Station> stations;
    private final Serializer<Flight> flights;
    private final Map<String, Counter> published = new HashMap<>();
    private ProcessorContext<String, byte[]> context;

    public Publish(PipelineOptions options) {
        enrichFeed = options.settings().get(Keys.FEED_ENRICH);
        positions = options.history().positions();
        stations = options.history().stations();
        flights = options.history().flights();
        TOPICS.forEach(topic ->
                published.put(topic, options.meters().published(TopicSpec.output(options.settings(), topic))));
    }

    @Override
    public void init(ProcessorContext<String, byte[]> newContext) {
        context = newContext;
    }

    @Override
    public void process(Record<String, Emitted> record) {
        if (record.value() instanceof Emitted.OfFlight flight) {
            publish(record, flight.update());
            return;
        }
        Parcel parcel = ((Emitted.Onward) record.value()).parcel();
        if (parcel.report() != null) {
            publish(record.withValue(parcel.report()));
        }
        if (parcel.line() != null) {
            context.forward(record.withValue(parcel.line().toBytes()), Topics.APRS);
        }
    }

    private void publish(Record<String, Report> record) {
        Report report = record.value();
        Message message = report.message();
        // The switch has no default, so that a new message type is a compile error until its topics are listed here.
        List<Output> outputs = switch (message.type()) {
            case AIRCRAFT_POSITION ->
                List.of(
                        new Output(Topics.FEED, MessageCodec.encode(enrichFeed ? message : withoutEnrichment(message))),
                        new Output(
                                Topics.POSITIONS, positions.serialize(Topics.POSITIONS, HistoryRows.position(report))));
            case STATION_POSITION, STATION_STATUS ->
                List.of(
                        new Output(Topics.FEED, MessageCodec.encode(message)),
                        new Output(Topics.STATIONS, stations.serialize(Topics.STATIONS, HistoryRows.station(report))));
            case AIRCRAFT_TIMEOUT, STATION_TIMEOUT -> List.of(new Output(Topics.EVENTS, MessageCodec.encode(message)));
            case CORE_STATUS, KEEP_ALIVE, LOGIN_REQUEST, LOGIN_RESPONSE ->
                throw new IllegalArgumentException(message.type().label() + " is never published");
        };
        for (Output output : outputs) {
            write(record, output);
        }
    }

    private void publish(Record<String, ?> record, FlightUpdate update) {
        write(record.withKey(update.row().getFlightId()), new Output(Topics.FLIGHT_TRACKS, update.track()));
        if (update.changed()) {
            write(record, new Output(Topics.FLIGHTS, flights.serialize(Topics.FLIGHTS, update.row())));
        }
    }

    private void write(Record<String, ?> record, Output output) {
        context.forward(record.withValue(output.value()), output.topic());
        requireNonNull(published.get(output.topic())).increment();
    }

    private static Message withoutEnrichment(Message position) {
        return position.withBody(((AircraftPosition) position.body())
                .toBuilder().enrichment(Enrichment.NONE).build());
    }
}
