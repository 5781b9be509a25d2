package org.glidernet.core.tools.history;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.Deserializer;
import org.glidernet.core.domain.flight.FlightState;
import org.glidernet.core.domain.flight.row.FlightId;
import org.glidernet.core.runtime.kafka.SchemaRegistry;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Flight;

/** Reads {@code ogn.flights}, with the current opt-outs applied. */
public final class StoredFlights {
    // An IGC file holds under 24 hours.
    private static final Duration LONGEST_OPEN_FLIGHT = Duration.ofHours(24);

    private StoredFlights() {}

    /** Gives at least every record of the flights that begin in the job's range. Those of one flight come in order. */
    static void forEach(HistoryJob job, Consumer<Flight> action) throws IOException {
        // A flight's last record can come any time after its start.
        HistoryJob toTheEnd = job.with(job.selection().between(job.selection().from(), null));
        Deserializer<Flight> avro = TopicSerdes.reader(new Flight(), SchemaRegistry.patientLookup(job.settings()));
        try (TopicScan scan = new TopicScan(toTheEnd, job.topic(Topics.FLIGHTS))) {
            OptOuts optOuts = job.optOuts();
            scan.run(record -> {
                Flight row = optOuts.apply(avro.deserialize(record.topic(), record.value()), record.timestamp());
                if (row != null) {
                    action.accept(row);
                }
                return row != null;
            });
        }
    }

    /** The job, narrowed to the aircraft and the time of one flight. Fails if there is no such flight. */
    public static HistoryJob narrowTo(FlightId id, HistoryJob job) throws IOException {
        Selection given = job.selection();
        Selection since =
                new Selection(id.firstTime(), null, Set.of(id.aircraft().key()), given.receivers(), given.box());
        NavigableMap<Instant, Flight> flights = new TreeMap<>();
        forEach(job.with(since), row -> {
            if (row.getObjectId().equals(id.aircraft().key())) {
                flights.put(row.getFirstTime(), row);
            }
        });
        Flight flight = flights.get(id.firstTime());
        if (flight == null) {
            throw CommandException.failed(
                    "there is no flight " + id + " in " + job.topic(Topics.FLIGHTS) + "; ogn-core logbook lists them");
        }
        Instant end = flight.getLastTime().plusSeconds(1);
        if (FlightState.FLYING.isOf(flight)) {
            // It has gone on since its last record.
            end = Collections.min(List.of(
                    id.firstTime().plus(LONGEST_OPEN_FLIGHT),
                    requireNonNullElse(flights.higherKey(id.firstTime()), Instant.MAX)));
        }
        return job.with(since.between(id.firstTime(), end));
    }
}
