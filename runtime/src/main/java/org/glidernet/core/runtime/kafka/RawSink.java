package org.glidernet.core.runtime.kafka;

import org.apache.kafka.clients.producer.ProducerRecord;

/** Where ingest puts what it reads. No method blocks, so an event loop may call them. */
public interface RawSink {
    /** Accepts the record, even when the sink is full. {@code stored} runs, on any thread, once Kafka has it. */
    void write(ProducerRecord<String, byte[]> record, Runnable stored);

    default void write(ProducerRecord<String, byte[]> record) {
        write(record, () -> {});
    }

    /** Has what was written so far go without waiting for the beat, for a source that sends no more until then. */
    void hurry();

    /** Whether callers should stop reading. */
    boolean isFull();

    /** Whether the backlog is so far over the limit that new senders must be refused. */
    boolean isOverflowing();

    /** Runs {@code resume} once, on any thread, as soon as there is room. */
    void whenRoom(Runnable resume);
}
