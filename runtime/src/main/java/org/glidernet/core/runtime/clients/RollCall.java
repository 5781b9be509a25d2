package org.glidernet.core.runtime.clients;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.jspecify.annotations.Nullable;

/**
 * Asks every process for its clients, through {@code ogn.clients}. So a command needs only Kafka, and no IP address is
 * stored until someone asks.
 */
public final class RollCall {
    private static final String QUESTION_KEY = "question";
    // Under the least size of a record that a topic must take, with room for one more row.
    private static final int PAGE_CHARS = 30_000;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String question = UUID.randomUUID().toString();
    private final Set<String> silent;
    private final List<ObjectNode> rows = new ArrayList<>();
    private boolean brokerAnswered;

    private RollCall(Set<String> instances) {
        silent = new TreeSet<>(instances);
    }

    /** Returns once those instances have answered, and the embedded MQTT broker if there is one, or when the time is up. */
    public static RollCall ask(KafkaClients kafka, Set<String> instances, boolean hasBroker, Duration patience) {
        RollCall call = new RollCall(instances);
        try (TopicReader reader = new TopicReader(kafka, TopicSpec.CLIENTS)) {
            reader.seekToEnd();
            kafka.write(new ProducerRecord<>(TopicSpec.CLIENTS, QUESTION_KEY, call.question.getBytes(UTF_8)));
            long deadline = System.nanoTime() + patience.toNanos();
            while ((!call.silent.isEmpty() || (hasBroker && !call.brokerAnswered)) && System.nanoTime() < deadline) {
                reader.follow().forEach(call::add);
            }
        }
        if (hasBroker && !call.brokerAnswered && call.silent.isEmpty()) {
            call.silent.add("the embedded MQTT broker");
        }
        return call;
    }

    private void add(ConsumerRecord<String, byte[]> record) {
        JsonNode page = pageIn(record);
        if (page.path("question").asText().equals(question)) {
            page.path("clients").forEach(row -> rows.add((ObjectNode) row));
            if (page.path("last").asBoolean()) {
                silent.remove(page.path("instance").asText());
                brokerAnswered |= page.path("broker").asBoolean();
            }
        }
    }

    private static JsonNode pageIn(ConsumerRecord<String, byte[]> record) {
        try {
            return record.value() == null || QUESTION_KEY.equals(record.key())
                    ? JSON.missingNode()
                    : JSON.readTree(record.value());
        } catch (IOException notOurs) {
            return JSON.missingNode();
        }
    }

    /** The embedded broker knows its stations better than {@code ingest-mqtt}, which only hears them and has no address. */
    public List<ObjectNode> clients() {
        return rows.stream()
                .filter(row -> !brokerAnswered || row.hasNonNull("address"))
                .toList();
    }

    /** Those that were expected, and whose clients are missing. */
    public Set<String> silent() {
        return silent;
    }

    /** Null for any other record. */
    static @Nullable String questionIn(ConsumerRecord<String, byte[]> record) {
        boolean asks = record.topic().equals(TopicSpec.CLIENTS)
                && QUESTION_KEY.equals(record.key())
                && record.value() != null
                && record.value().length < 100;
        return asks ? new String(record.value(), UTF_8) : null;
    }

    /** A page's key is the same in each answer, so compaction keeps only the newest. */
    static List<ProducerRecord<String, byte[]>> answer(String question, String instance, Roster roster) {
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
        Iterator<ObjectNode> rows = roster.rows(instance).iterator();
        do {
            ObjectNode page = JSON.createObjectNode()
                    .put("question", question)
                    .put("instance", instance)
                    .put("broker", roster.hasBroker());
            ArrayNode clients = page.putArray("clients");
            for (int chars = 0; chars < PAGE_CHARS && rows.hasNext(); ) {
                ObjectNode row = rows.next();
                clients.add(row);
                chars += row.toString().length();
            }
            page.put("last", !rows.hasNext());
            records.add(new ProducerRecord<>(
                    TopicSpec.CLIENTS,
                    "answer:" + instance + "/" + records.size(),
                    page.toString().getBytes(UTF_8)));
        } while (rows.hasNext());
        return records;
    }
}
