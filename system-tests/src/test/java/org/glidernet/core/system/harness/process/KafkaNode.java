package org.glidernet.core.system.harness.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.glidernet.core.tools.embedded.KafkaStorage;

/** One node of a real Kafka cluster, with the broker settings that we ship. */
public final class KafkaNode extends Child {
    private final int port;

    private KafkaNode(Lab lab, int port) throws IOException {
        super(lab.newFolder("kafka"));
        this.port = port;
    }

    /** Each node is a broker and a controller. Their clients' listener is called CLIENTS. None is started yet. */
    public static List<KafkaNode> cluster(Lab lab, int size, String... moreSettings) throws Exception {
        List<Integer> controllers = Stream.generate(Lab::freePort).limit(size).toList();
        String clusterId = org.apache.kafka.common.Uuid.randomUuid().toString();
        List<KafkaNode> nodes = new ArrayList<>();
        for (int id = 0; id < size; id++) {
            KafkaNode node = lab.own(new KafkaNode(lab, Lab.freePort()));
            List<String> lines =
                    new ArrayList<>(Files.readAllLines(Path.of("../deploy/src/main/kafka/ogn-core.properties")));
            lines.addAll(List.of("""
                    node.id=%d
                    process.roles=broker,controller
                    listeners=CLIENTS://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
                    listener.security.protocol.map=CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT
                    inter.broker.listener.name=CLIENTS
                    controller.listener.names=CONTROLLER
                    controller.quorum.voters=%s
                    metric.reporters=
                    metadata.max.idle.interval.ms=0
                    num.network.threads=2
                    num.io.threads=2
                    log.cleaner.dedupe.buffer.size=4194304
                    offsets.topic.num.partitions=3
                    transaction.state.log.num.partitions=3
                    offsets.topic.replication.factor=%5$d
                    transaction.state.log.replication.factor=%5$d
                    transaction.state.log.min.isr=%6$d
                    """.formatted(
                            id,
                            node.port,
                            controllers.get(id),
                            IntStream.range(0, size)
                                    .mapToObj(voter -> voter + "@127.0.0.1:" + controllers.get(voter))
                                    .collect(Collectors.joining(",")),
                            size,
                            Math.min(2, size))));
            lines.add("log.dirs=" + node.folder().resolve("data"));
            lines.addAll(List.of(moreSettings));
            Files.write(node.folder().resolve("server.properties"), lines);
            KafkaStorage.format(node.folder().resolve("data"), clusterId, id);
            nodes.add(node);
        }
        return nodes;
    }

    public static KafkaNode alone(Lab lab, String... moreSettings) throws Exception {
        return cluster(lab, 1, moreSettings).get(0);
    }

    public static String servers(List<KafkaNode> nodes) {
        return "kafka.bootstrap.servers="
                + nodes.stream().map(node -> "127.0.0.1:" + node.port).collect(Collectors.joining(","));
    }

    /** A user's settings for a cluster whose listener has SASL. Each user's password is "k4fka". */
    public static List<String> login(Lab lab, String user) throws IOException {
        Path jaas = Files.writeString(lab.folder().resolve(user + ".jaas"), jaas(user) + ";\n");
        return List.of(
                "kafka.security.protocol=SASL_PLAINTEXT",
                "kafka.sasl.mechanism=PLAIN",
                "kafka.sasl.jaas.config.file=" + jaas);
    }

    /** The brokers' settings for those users. The first of them is the brokers' own. */
    public static List<String> sasl(List<String> users) {
        return List.of(
                "listener.security.protocol.map=CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms=PLAIN",
                "sasl.mechanism.inter.broker.protocol=PLAIN",
                "listener.name.clients.plain.sasl.jaas.config=" + jaas(users.get(0))
                        + users.stream()
                                .map(user -> " user_" + user + "=\"k4fka\"")
                                .collect(Collectors.joining()) + ";");
    }

    private static String jaas(String user) {
        return "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"" + user
                + "\" password=\"k4fka\"";
    }

    public KafkaNode ready() {
        awaitPort(port);
        return this;
    }

    /** Starts it inside the tests' JVM. */
    public KafkaNode launch() throws IOException {
        Properties settings =
                Utils.loadProps(folder().resolve("server.properties").toString());
        // It would wait minutes for a quorum that the test has ended already.
        settings.put("controlled.shutdown.enable", "false");
        runInThisJvm((output, stop) -> {
            KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
            server.startup();
            stop.await(Duration.ofDays(1));
            server.shutdown();
            server.awaitShutdown();
            return 0;
        });
        return this;
    }

    /** Starts it in a process of its own, which can be killed. */
    public KafkaNode spawn() throws IOException {
        spawn(Stream.of(
                        List.of(Jvm.JAVA, "-Xmx384m", "-XX:+UseSerialGC"),
                        Jvm.options(),
                        List.of("-cp", Jvm.JAR.toString(), "kafka.Kafka", "server.properties"))
                .flatMap(List::stream)
                .toList());
        return this;
    }
}
