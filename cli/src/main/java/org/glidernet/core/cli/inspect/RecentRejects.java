package org.glidernet.core.cli.inspect;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.glidernet.core.domain.admission.Origin;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** Counts each client's rejects of the last hour. Its own server cannot, since it is {@code processors} that rejects. */
final class RecentRejects {
    private static final Duration PERIOD = Duration.ofHours(1);
    private static final int MOST_READ = 500_000;

    private RecentRejects() {}

    static void addTo(List<ObjectNode> clients, KafkaClients kafka) {
        Map<String, List<ObjectNode>> senders = clients.stream()
                .map(client -> client.put("rejects", 0))
                .collect(Collectors.groupingBy(client ->
                        client.path("via").asText() + " " + client.path("name").asText()));
        try (TopicReader reader = new TopicReader(kafka, Topics.REJECTED)) {
            reader.seekToRecent(Topics.REJECTED, Instant.now().minus(PERIOD), MOST_READ);
            reader.forEach(record -> {
                Origin origin = RawRecords.originOf(record.headers());
                for (ObjectNode client : senders.getOrDefault(origin.transport() + " " + loginOf(origin), List.of())) {
                    // The embedded broker's stations can be read by any process.
                    if ("mqtt".equals(origin.transport())
                            || client.path("instance").asText().equals(origin.core())) {
                        client.put("rejects", client.path("rejects").asInt() + 1);
                    }
                }
            });
        }
    }

    private static @Nullable String loginOf(Origin origin) {
        if (origin.isAprs()) {
            return origin.aprsLogin() != null ? origin.aprsLogin() : origin.aprsGateway();
        }
        return String.valueOf(origin.sender()).replaceFirst("^\\w+:", "");
    }
}
