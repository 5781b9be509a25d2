package org.glidernet.core.runtime.kafka;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes to {@code ogn.raw} on a beat. That sets the pace of every later hop, each of which pays far more for a request
 * than for a record. It has a thread of its own, because a producer's {@code send} can block.
 */
public final class RawWriter implements RawSink, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RawWriter.class);
    static final long CAPACITY_BYTES = 16 << 20;
    // The heap that a waiting record takes in addition to its value and its headers' values.
    private static final int OVERHEAD_BYTES = 300;
    private static final Duration CLOSE_LIMIT = Duration.ofSeconds(20);
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(5);

    private record Pending(ProducerRecord<String, byte[]> record, Runnable stored, long bytes) {}

    private final Producer<String, byte[]> producer;
    private final Counter written;
    private final StopSignal process;
    private final long capacityBytes;
    private final Worker sender;
    // The queue has no limit of its own. Callers stop reading while isFull() is true.
    private final Gathering<Pending> queue;
    private final Queue<Pending> refused = new ConcurrentLinkedQueue<>();
    private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicLong heldBytes = new AtomicLong();
    private final AtomicLong heldRecords = new AtomicLong();
    private final Duration closeLimit;
    private volatile long lastProgressNanos = System.nanoTime();
    private volatile @Nullable String refusal;

    public RawWriter(KafkaClients kafka, IngestPace pace, Counter written, StopSignal process) {
        this(kafka.patientProducer(), pace, written, process, CAPACITY_BYTES, CLOSE_LIMIT);
    }

    RawWriter(
            Producer<String, byte[]> producer,
            IngestPace pace,
            Counter written,
            StopSignal process,
            long capacityBytes,
            Duration closeLimit) {
        this.queue = new Gathering<>(pace);
        this.closeLimit = closeLimit;
        this.producer = producer;
        this.written = written;
        this.process = process;
        this.capacityBytes = capacityBytes;
        this.sender = new Worker("raw-writer", process, this::sendUntil);
        sender.start();
    }

    @Override
    public void write(ProducerRecord<String, byte[]> record, Runnable stored) {
        long bytes = OVERHEAD_BYTES + (long) record.value().length;
        for (Header header : record.headers()) {
            bytes += header.value().length;
        }
        Pending pending = new Pending(record, stored, bytes);
        heldBytes.addAndGet(pending.bytes());
        if (heldRecords.get() == 0) {
            lastProgressNanos = System.nanoTime();
        }
        heldRecords.incrementAndGet();
        queue.add(pending);
    }

    @Override
    public void hurry() {
        queue.hurry();
    }

    @Override
    public boolean isFull() {
        return heldBytes.get() >= capacityBytes;
    }

    @Override
    public boolean isOverflowing() {
        return heldBytes.get() >= 4 * capacityBytes;
    }

    @Override
    public void whenRoom(Runnable resume) {
        waiting.add(resume);
        resumeIfRoom();
    }

    /** Null while Kafka accepts records, and otherwise the reason to give in {@code Service.waitingFor}. */
    public @Nullable String waitingFor() {
        String why = refusal;
        // The producer silently retries temporary failures, so an outage shows only as a lack of progress.
        if (why == null && heldRecords.get() > 0 && System.nanoTime() - lastProgressNanos > LONGEST_SILENCE.toNanos()) {
            why = "it has taken none for over " + Durations.format(LONGEST_SILENCE);
        } else if (why == null && isOverflowing()) {
            why = "it is too far behind";
        }
        return why == null ? null : "Kafka to accept records: " + why;
    }

    private void sendUntil(StopSignal stop) {
        try {
            while (!stop.isRaised() || heldRecords.get() > 0) {
                if (!refused.isEmpty()) {
                    LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
                    // Only those that are there now, since each can be refused again at once.
                    for (int left = refused.size(); left > 0; left--) {
                        send(refused.remove());
                    }
                }
                queue.take(Duration.ofMillis(stop.isRaised() ? 10 : 300)).forEach(this::send);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void send(Pending pending) {
        producer.send(pending.record(), (metadata, failure) -> {
            if (failure == null) {
                stored(pending);
            } else {
                // The producer retries temporary failures itself, so this one needs an operator. The record is kept and
                // sent again until the problem is fixed.
                refusal = Causes.describe(failure);
                LOG.error("Kafka refuses records for {}; they are kept and tried again", Topics.RAW, failure);
                refused.add(pending);
            }
        });
    }

    private void stored(Pending pending) {
        if (refusal != null && refused.isEmpty()) {
            refusal = null;
        }
        if (!AprsRecords.isOnlyALine(pending.record().value(), pending.record().headers())) {
            written.increment();
        }
        lastProgressNanos = System.nanoTime();
        pending.stored().run();
        heldRecords.decrementAndGet();
        heldBytes.addAndGet(-pending.bytes());
        resumeIfRoom();
    }

    private void resumeIfRoom() {
        if (heldBytes.get() <= capacityBytes / 2) {
            for (Runnable resume = waiting.poll(); resume != null; resume = waiting.poll()) {
                resume.run();
            }
        }
    }

    /** Waits up to 5 s for Kafka to have every record so far, and not at all if Kafka is known to be stuck. */
    public void flush() {
        long deadline = System.nanoTime() + LONGEST_SILENCE.toNanos();
        while (heldRecords.get() > 0 && waitingFor() == null && System.nanoTime() < deadline) {
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
    }

    /** Waits up to 20 s for Kafka to have every record. */
    @Override
    public void close() {
        if (!sender.stop(closeLimit)) {
            String loss = heldRecords.get() + " messages are lost: Kafka did not take them within "
                    + Durations.format(closeLimit) + " of the stop";
            // Log the loss too: the process reports only its first failure, which may be another ingest service's.
            LOG.error("{}", loss);
            process.fail(CommandException.failed(loss));
        }
        producer.close(Duration.ZERO);
    }
}
