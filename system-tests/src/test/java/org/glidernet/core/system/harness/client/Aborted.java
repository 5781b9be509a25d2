package org.glidernet.core.system.harness.client;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.system.harness.process.Core;

/** What a writer that failed halfway leaves behind: records that are in the log, but were never committed. */
public final class Aborted {
    private Aborted() {}

    public static void write(Core core, List<ProducerRecord<String, byte[]>> records) {
        try (Producer<String, byte[]> producer = core.kafka().producer(Map.of("transactional.id", "aborted"))) {
            producer.initTransactions();
            producer.beginTransaction();
            records.forEach(producer::send);
            producer.flush();
            producer.abortTransaction();
        }
    }
}
