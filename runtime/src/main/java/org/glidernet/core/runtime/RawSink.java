package org.glidernet.core.runtime;

import io.netty.channel.Channel;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Where ingest puts what it reads. No method blocks, so an event loop may call them. */
public interface RawSink {
    /** Always takes the record. {@code stored} runs, on any thread, once Kafka has it. */
    void write(ProducerRecord<String, byte[]> record, Runnable stored);

    default void write(ProducerRecord<String, byte[]> record) {
        write(record, () -> {});
    }

    /** Whether callers should stop reading. */
    boolean isFull();

    /** Runs {@code resume} once, on any thread, as soon as there is room. */
    void whenRoom(Runnable resume);

    /** Stops reading the channel while the sink is full, so that TCP holds the sender back. */
    default void throttle(Channel channel) {
        if (isFull() && channel.config().isAutoRead()) {
            channel.config().setAutoRead(false);
            Runnable resume = () -> channel.config().setAutoRead(true);
            whenRoom(resume);
        }
    }
}
