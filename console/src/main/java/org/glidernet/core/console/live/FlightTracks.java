package org.glidernet.core.console.live;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.flight.FlightState;
import org.glidernet.core.domain.flight.TrackPiece;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Flight;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a flight's track from {@code ogn.flight-tracks} when it is asked for, since all tracks together would not fit into memory. Thread-safe. */
public final class FlightTracks {
    private static final Logger LOG = LoggerFactory.getLogger(FlightTracks.class);
    private static final int MOST_READERS = 2;
    private static final int MOST_POINTS = 20_000;
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final KafkaClients kafka;
    private final Semaphore readers = new Semaphore(MOST_READERS, true);

    public FlightTracks(KafkaClients kafka) {
        this.kafka = kafka;
    }

    /** Oldest point first. Null if Kafka does not give it in time. */
    public @Nullable List<TrackPoint> of(Flight flight) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            if (!readers.tryAcquire(PATIENCE.toMillis() / 2, TimeUnit.MILLISECONDS)) {
                return null;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return null;
        }
        try (TopicReader reader = new TopicReader(kafka, Topics.FLIGHT_TRACKS)) {
            return read(flight, reader, deadline);
        } catch (KafkaException | CommandException e) {
            LOG.warn("cannot read a flight's track", e);
            return null;
        } finally {
            readers.release();
        }
    }

    private static @Nullable List<TrackPoint> read(Flight flight, TopicReader reader, long deadline) {
        Instant end = FlightState.FLYING.isOf(flight) ? Instant.MAX : flight.getLastTime();
        NavigableMap<Instant, TrackPoint> points = new TreeMap<>();
        reader.seekTo(flight.getFirstTime().minusSeconds(Admission.FUTURE_AFTER_S));
        // A flight's pieces come in order, and one of them ends with the last position of its record.
        while (reader.remaining() > 0 && !points.containsKey(end)) {
            if (System.nanoTime() > deadline) {
                return null;
            }
            for (ConsumerRecord<String, byte[]> record : reader.next()) {
                if (flight.getFlightId().equals(record.key())) {
                    add(record.value(), points);
                }
            }
        }
        return List.copyOf(points.headMap(end, true).values());
    }

    private static void add(byte[] piece, NavigableMap<Instant, TrackPoint> points) {
        for (TrackPiece.Point point : requireNonNullElse(TrackPiece.read(piece), List.<TrackPiece.Point>of())) {
            Instant time = Instant.ofEpochSecond(point.time());
            points.put(
                    time,
                    TrackPoint.rounded(
                            time, point.place().latitudeDeg(), point.place().longitudeDeg(), point.altitudeFt()));
            if (points.size() > MOST_POINTS) {
                points.pollFirstEntry();
            }
        }
    }
}
