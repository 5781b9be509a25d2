package org.glidernet.core.runtime.kafka;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A sink that keeps what it is given, for the tests of every ingest. */
public final class RecordingSink implements RawSink {
    public final List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
    public final List<Runnable> confirmations = new ArrayList<>();
    public final List<Runnable> waiting = new ArrayList<>();
    public int hurriedUpTo;
    public boolean full;
    public boolean overflowing;

    @Override
    public boolean isOverflowing() {
        return overflowing;
    }

    @Override
    public void write(ProducerRecord<String, byte[]> record, Runnable stored) {
        records.add(record);
        confirmations.add(stored);
    }

    @Override
    public void hurry() {
        hurriedUpTo = records.size();
    }

    @Override
    public boolean isFull() {
        return full;
    }

    @Override
    public void whenRoom(Runnable resume) {
        waiting.add(resume);
    }
}
