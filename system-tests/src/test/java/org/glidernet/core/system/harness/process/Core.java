package org.glidernet.core.system.harness.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.Deserializer;
import org.glidernet.core.cli.InProcess;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.system.harness.data.Fixes;

/** One long-running {@code ogn-core} command. */
public final class Core extends Child {
    public static final String APRS_FULL_PORT = "serve.aprs.full-port";
    public static final String APRS_FILTER_PORT = "serve.aprs.filter-port";
    public static final String APRS_CLEAN_PORT = "serve.aprs.clean-port";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final String command;
    private final Map<String, String> settings = new LinkedHashMap<>();

    /** {@code command} may have options, such as "standalone --demo". */
    public Core(String command, Path folder, String... assignments) {
        super(folder);
        this.command = command;
        Stream.of(
                        "http.port",
                        "tcp.port",
                        "embedded.kafka.port",
                        "embedded.mqtt.port",
                        "serve.mqtt.port",
                        "serve.mqtt.websocket-port",
                        APRS_FULL_PORT,
                        APRS_FILTER_PORT,
                        APRS_CLEAN_PORT)
                .forEach(key -> set(key + "=" + Lab.freePort()));
        set("data.dir=" + folder.resolve("data"));
        Stream.of(assignments).forEach(this::set);
    }

    /** Takes effect at the next launch. */
    public Core set(String assignment) {
        String[] parts = assignment.split("=", 2);
        settings.put(parts[0], parts[1]);
        return this;
    }

    /** Starts it inside the tests' JVM, where the code is loaded and compiled already. Files need absolute names. */
    public Core launch() throws IOException {
        String[] arguments = arguments().toArray(String[]::new);
        runInThisJvm((output, stop) -> InProcess.run(output, output, stop, arguments));
        return this;
    }

    /** Starts it through the launcher, for a test that kills it or that depends on its heap, signals or whole log. */
    public Core spawn() throws IOException {
        spawn(Stream.concat(Stream.of(Lab.LAUNCHER), arguments()).toList());
        return this;
    }

    private Stream<String> arguments() {
        return Stream.concat(
                Stream.of(command.split(" ")),
                settings.entrySet().stream()
                        .flatMap(setting -> Stream.of("--set", setting.getKey() + "=" + setting.getValue())));
    }

    public Core ready() {
        await().alias(command + " is ready")
                .failFast(() -> assertThat(isAlive()).as(this::log).isTrue())
                .until(() -> status("/ready") == 200);
        return this;
    }

    public int port(String key) {
        return Integer.parseInt(settings.get(key));
    }

    public int tcpPort() {
        return port("tcp.port");
    }

    public int mqttPort() {
        return port("embedded.mqtt.port");
    }

    public Path dataFolder() {
        return Path.of(settings.get("data.dir"));
    }

    public String kafkaServers() {
        return settings.getOrDefault("kafka.bootstrap.servers", "127.0.0.1:" + port("embedded.kafka.port"));
    }

    public KafkaClients kafka() {
        Map<String, String> own = new HashMap<>(settings);
        own.put("kafka.bootstrap.servers", kafkaServers());
        return new KafkaClients(Settings.of(own));
    }

    /** What a tool needs to find this process and its brokers. */
    public List<String> clientArguments() {
        Map<String, String> patient = new LinkedHashMap<>(settings);
        // Among many tests, Kafka can take longer to answer than a tool waits by default.
        patient.putAll(Map.of("kafka.request.timeout.ms", "30000", "kafka.default.api.timeout.ms", "30000"));
        return patient.entrySet().stream()
                .filter(setting -> setting.getKey().matches("data.dir|tcp.port|kafka\\..*|mqtt\\..*"))
                .flatMap(setting -> Stream.of("--set", setting.getKey() + "=" + setting.getValue()))
                .toList();
    }

    public String url(String path) {
        return "http://127.0.0.1:" + port("http.port") + path;
    }

    public HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return HTTP.send(
                HttpRequest.newBuilder(URI.create(url(path)))
                        .timeout(Lab.PATIENCE)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    /** 0 if nothing listens. */
    public int status(String path) throws InterruptedException {
        try {
            return get(path).statusCode();
        } catch (IOException e) {
            return 0;
        }
    }

    /** The sum of the series that start so, such as {@code ogn_connections{transport="tcp"}}. There must be one. */
    public long metric(String series) throws IOException, InterruptedException {
        double[] values = get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .toArray();
        assertThat(values).as("the series %s", series).isNotEmpty();
        return (long) DoubleStream.of(values).sum();
    }

    @Override
    String lastWords() throws IOException, InterruptedException {
        if (status("/health") != 200) {
            return "";
        }
        return get("/ready").body()
                + get("/metrics")
                        .body()
                        .lines()
                        .filter(line -> line.matches("ogn_(?!latency).*(?<! 0\\.0)"))
                        .collect(Collectors.joining("\n"));
    }

    public StationClient station(String name) throws IOException {
        return StationClient.connect("127.0.0.1", tcpPort(), name);
    }

    public String topicSetting(String topic, String key) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try (Admin admin = kafka().admin()) {
            return KafkaClients.result(admin.describeConfigs(List.of(resource)).all())
                    .get(resource)
                    .get(key)
                    .value();
        }
    }

    public void setTopicSetting(String topic, String key, String value) {
        List<AlterConfigOp> change = List.of(new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET));
        try (Admin admin = kafka().admin()) {
            KafkaClients.result(
                    admin.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), change))
                            .all());
        }
    }

    /** The lines of the log that are the Core's own. Kafka may warn of a race that it then gets over, and a start among many tests can be slow. */
    public String ownLog() {
        return log().lines()
                .filter(line -> !line.matches("\\S+ WARN ((org\\.apache\\.)?kafka\\.|not ready yet).*"))
                .collect(Collectors.joining("\n"));
    }

    /** Every committed record of a topic. */
    public List<ConsumerRecord<String, byte[]>> records(String topic) {
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        try (TopicReader reader = new TopicReader(kafka(), topic)) {
            reader.forEach(records::add);
        }
        return records;
    }

    /** Waits until history holds these fixes, and checks that it holds each once and no other. */
    public void awaitHistory(Set<String> identities) {
        List<Position> rows = await().pollInterval(Duration.ofMillis(500))
                .ignoreExceptionsInstanceOf(KafkaException.class)
                .until(this::history, found -> found.size() >= identities.size());
        assertThat(rows.stream()
                        .map(Fixes::identity)
                        .collect(Collectors.toSet())
                        .equals(identities))
                .as("history has just what was sent")
                .isTrue();
        assertThat(rows.size()).isEqualTo(identities.size());
    }

    public List<Position> history() {
        Deserializer<Position> avro = TopicSerdes.position().deserializer();
        return records(Topics.POSITIONS).stream()
                .map(record -> avro.deserialize(Topics.POSITIONS, record.value()))
                .toList();
    }
}
