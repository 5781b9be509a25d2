package org.glidernet.core.system.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.KafkaNode;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.Test;

class ChangelogsIT {
    private static final String HELD = "ogn-processors-held-changelog";

    @Test
    void aChangelogOfTheFirstReleaseLosesWhatIsOver24HoursOldThoughNothingIsWrittenToIt() throws Exception {
        try (Lab lab = new Lab()) {
            KafkaNode kafka = KafkaNode.alone(lab, "log.retention.check.interval.ms=500", "log.initial.task.delay.ms=0")
                    .launch()
                    .ready();
            Core processors = lab.own(new Core("processors", lab.newFolder("core"), KafkaNode.servers(List.of(kafka))));
            try (Admin admin = processors.kafka().admin()) {
                NewTopic released = new NewTopic(HELD, 6, (short) 1)
                        .configs(Map.of("cleanup.policy", "compact", "segment.ms", "600000"));
                await().ignoreExceptions()
                        .until(() -> admin.listTopics().names().get().isEmpty());
                admin.createTopics(List.of(released)).all().get();
            }
            processors
                    .kafka()
                    .write(Stream.of(heldAndReleased(0, 25), heldAndReleased(1, 23))
                            .flatMap(List::stream)
                            .toList());

            processors.launch().ready();

            await().untilAsserted(() -> assertThat(processors.records(HELD))
                    .map(ConsumerRecord::partition)
                    .containsExactly(1, 1));
            for (String store : List.of("seen", "tracks")) {
                assertThat(Stream.of("cleanup.policy", "retention.ms", "segment.bytes")
                                .map(key -> processors.topicSetting("ogn-processors-" + store + "-changelog", key)))
                        .containsExactly("compact,delete", "86400000", "52428800");
            }
        }
    }

    private static List<ProducerRecord<String, byte[]>> heldAndReleased(int partition, int hoursAgo) {
        long timeMs = System.currentTimeMillis() - Duration.ofHours(hoursAgo).toMillis();
        String key = "flarm:DD0001#0000000000000000";
        return List.of(
                new ProducerRecord<>(HELD, partition, timeMs, key, new byte[1]),
                new ProducerRecord<>(HELD, partition, timeMs, key, (byte[]) null));
    }
}
