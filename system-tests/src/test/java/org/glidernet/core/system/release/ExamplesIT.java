package org.glidernet.core.system.release;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.handler.ssl.JdkSslContext;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.net.Tls;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.LoginRefusedException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.system.harness.client.Aborted;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Child;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the quick starts have a newcomer run: the programs in {@code examples}, and the station client over TLS. */
class ExamplesIT {
    private static final Path EXAMPLES = Path.of("../examples").toAbsolutePath().normalize();
    // Debian's packages are for this Python, which need not be the first on the PATH.
    private static final String PYTHON = "/usr/bin/python3";
    private static final HexFormat HEX = HexFormat.of();
    private static final long ANNOTATED_TIME =
            Instant.parse("2026-06-01T12:00:00Z").getEpochSecond();

    private static Lab lab;
    private static Core core;

    @BeforeAll
    static void start() throws Exception {
        lab = new Lab();
        core = lab.start("standalone", "tcp.deny=BANNED").ready();
    }

    @AfterAll
    static void stop() throws Exception {
        lab.close();
    }

    @Test
    void theReaderPrintsWhatTheStationSends() throws Exception {
        Child reader = reader();
        Child station = python("station.py", "EPKA", "--port", "" + core.tcpPort());

        awaitOutput(
                reader,
                "(\\d\\d:\\d\\d:\\d\\d flarm:DD89C9 47\\.5[12]\\d{3} 8\\.2[45]\\d{3} 3000 ft 50 kt via EPKA\n){2}");
        assertThat(station.log()).isEqualTo("Logged in to Core1 as EPKA\n");
        await().untilAsserted(() -> assertThat(core.records(Topics.FEED))
                .filteredOn(record -> record.key().equals("station:EPKA"))
                .map(record ->
                        ((StationPosition) MessageCodec.decode(record.value()).body()).coordinates())
                .containsExactly(Coordinates.ofDegrees(47.5, 8.25)));
        assertThat(core.records(Topics.REJECTED)).isEmpty();
        station.kill();
    }

    @Test
    void theStationEndsWhenItsLoginIsDenied() throws Exception {
        Child station = python("station.py", "BANNED", "--port", "" + core.tcpPort());

        assertThat(station.awaitExit()).isEqualTo(1);
        assertThat(station.log()).isEqualTo("Core1 denied the login of BANNED\n");
    }

    /** The test plays the Core here, because a real one sends its first keep-alive only after 20 s. */
    @Test
    void theStationAnswersKeepAlivesAndLogsInAgainAfterABreak() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            server.setSoTimeout((int) Lab.PATIENCE.toMillis());
            Child station = python("station.py", "EPKA", "--port", "" + server.getLocalPort());
            try (Socket link = server.accept()) {
                assertThat(read(link)).isEqualTo(login("EPKA"));
                link.getOutputStream().write(MessageCodec.frame(granted()));
                link.getOutputStream().write(MessageCodec.frame(Message.KEEP_ALIVE));
                await().until(() -> read(link), Message.KEEP_ALIVE::equals);
            }
            try (Socket link = server.accept()) {
                assertThat(read(link)).isEqualTo(login("EPKA"));
            }
            station.kill();
        }
    }

    @Test
    void theReaderGoesOnAfterAValueThatItCannotDecodeAndNeedsNoOptionalParameter() throws Exception {
        Child reader = reader();
        long now = Fixes.now();
        // From flarm:000001, with a time, the place 0, 0 and a parameter 50 whose text "x" is tagged as a date.
        String odd = "001c 85 8203820243000001 01 01 a3 011a%08x 02820000 1832c06178 80".formatted(now - 1);
        Message bare = Message.from(
                Fixes.flarm(1), AircraftPosition.at(now, Fixes.PLACE).build());

        sendAs("ODD", odd.replace(" ", "") + HEX.formatHex(MessageCodec.frame(bare)));

        awaitOutput(reader, "(?s)Skipped a message.* flarm:000001 47\\.50000 8\\.25000 via ODD\n");
    }

    @Test
    void theAnnotatedBytesAreWhatTheirNotesSay() throws Exception {
        Message described = Message.from(
                Fixes.flarm(0xDD89C9),
                AircraftPosition.at(ANNOTATED_TIME, Coordinates.ofDegrees(51.1875, -1.03125))
                        .gpsAltitudeFt(3_000)
                        .baroAltitudeFt(2_950)
                        .trackDeg(270)
                        .speedKt(50)
                        .comment("id06DD89C9 +198fpm")
                        .build());
        byte[] withoutLength = HEX.parseHex(annotatedHex().substring(4));

        assertThat(MessageCodec.decode(withoutLength)).isEqualTo(described);
        assertThat(annotatedHex()).isEqualTo(HEX.formatHex(MessageCodec.frame(described)));
    }

    @Test
    void theAnnotatedBytesArePublishedOnceTheyHaveARecentTime() throws Exception {
        Child reader = reader();
        // Earlier than any position that station.py has sent for this glider, so that it is no duplicate.
        long recent = Fixes.now() - 1_800;

        sendAs("FIRMWARE", annotatedHex().replace("%08x".formatted(ANNOTATED_TIME), "%08x".formatted(recent)));

        awaitOutput(reader, " flarm:DD89C9 51\\.18750 -1\\.03125 3000 ft 50 kt via FIRMWARE\n");
    }

    @Test
    void theQuickStartHasTheBytesOfTheLoginAndTheKeepAlive() throws IOException {
        assertThat(Files.readString(EXAMPLES.resolveSibling("docs/quickstart-station.md")))
                .contains(Stream.of(login("EPKA"), granted(), Message.KEEP_ALIVE)
                        .map(message -> HexFormat.ofDelimiter(" ").formatHex(MessageCodec.frame(message)))
                        .toList());
    }

    @Test
    void theKafkaReaderPrintsWhatIsCommittedAndGoesOnAfterABadRecord() throws Exception {
        // With one key, these two and the position after them are in one partition.
        String key = Fixes.flarm(2).key();
        Position aborted = Position.newBuilder()
                .setObjectId("flarm:BADBAD")
                .setTime(Instant.now())
                .setReceivedAt(Instant.now())
                .setLatitude(0)
                .setLongitude(0)
                .build();
        byte[] value = TopicSerdes.position().serializer().serialize(Topics.POSITIONS, aborted);
        Aborted.write(core, List.of(new ProducerRecord<>(Topics.POSITIONS, key, value)));
        try (Producer<String, byte[]> producer = core.kafka().producer(Map.of())) {
            producer.send(new ProducerRecord<>(Topics.POSITIONS, key, new byte[] {42}))
                    .get();
        }
        long now = Fixes.now();
        try (StationClient station = core.station("LIDH")) {
            station.send(Fixes.fix(2, now));
        }

        Child reader = spawn(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-classpath",
                // Without a logger, since Logback would print all of Kafka's debugging.
                classPath().filter(jar -> !jar.contains("logback")).collect(joining(File.pathSeparator)),
                EXAMPLES.resolve("kafka/src/main/java/example/KafkaReader.java").toString(),
                core.kafkaServers()));

        awaitOutput(reader, Instant.ofEpochSecond(now) + " flarm:000002 47\\.50000 8\\.25000 3000 ft via LIDH\n");
        assertThat(reader.log()).containsOnlyOnce("Skipped a record").doesNotContain("BADBAD");
        reader.kill();
    }

    /** Maven could build the example only after an install, so the test above runs it with our own libraries. */
    @Test
    void theKafkaReadersPomNamesTheVersionsThatItIsTestedWith() throws IOException {
        String pom = Files.readString(EXAMPLES.resolve("kafka/pom.xml"));
        List<String> jars = Pattern.compile("<artifactId>(.*)</artifactId>\\s*<version>(.*)</version>\\s*</dependency>")
                .matcher(pom)
                .results()
                .map(dependency -> dependency.group(1) + "-" + dependency.group(2) + ".jar")
                .filter(jar -> !jar.startsWith("slf4j-simple"))
                .toList();

        assertThat(jars)
                .hasSize(3)
                .isSubsetOf(classPath().map(jar -> new File(jar).getName()).toList());
    }

    @Test
    void theStationClientReachesTheTlsPortOnlyUnderTheNamesInTheCertificates() throws Exception {
        // One self-signed certificate serves as the Core's, the station's and the authority's.
        String request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=SECURE"
                + " -addext subjectAltName=IP:127.0.0.1 -keyout tls.key -out tls.pem";
        lab.run(Stream.concat(Stream.of(Lab.program("openssl")), Stream.of(request.split(" ")))
                        .toArray(String[]::new))
                .succeeded();
        String certificate = lab.folder().resolve("tls.pem").toString();
        String key = lab.folder().resolve("tls.key").toString();
        Core port = lab.start(
                "ingest-tcp",
                "kafka.bootstrap.servers=" + core.kafkaServers(),
                "tcp.tls.cert=" + certificate,
                "tcp.tls.key=" + key,
                "tcp.tls.client-ca=" + certificate);
        Settings client = Settings.of(Map.of(
                "peers.tls", "true", "peers.tls.ca", certificate, "tcp.tls.cert", certificate, "tcp.tls.key", key));
        SSLContext tls = ((JdkSslContext) Tls.peerClient(client)).context();
        Subscriber feed = lab.own(new Subscriber(core.mqttPort(), "glidernet"));
        int number = port.ready().tcpPort();

        try (StationClient station = StationClient.connect("127.0.0.1", number, "SECURE", Lab.PATIENCE, tls)) {
            station.send(Fixes.fix(3, Fixes.now()));
        }

        assertThat(feed.awaitFrom(Fixes.flarm(3), 1).get(0).path()).containsExactly(new ObjectId.Station("SECURE"));
        assertThatThrownBy(() -> StationClient.connect("localhost", number, "SECURE", Lab.PATIENCE, tls))
                .isInstanceOf(SSLHandshakeException.class)
                .hasMessageContaining("No name matching localhost");
        assertThatThrownBy(() -> StationClient.connect("127.0.0.1", number, "OTHER", Lab.PATIENCE, tls))
                .isInstanceOf(LoginRefusedException.class);
        port.stop();
    }

    private static Child reader() throws IOException, InterruptedException {
        Child reader = python("reader.py", "--port", "" + core.mqttPort());
        awaitOutput(reader, "^Waiting for positions\n");
        return reader;
    }

    /** As with {@link Lab#program}, the test is skipped if something is missing, but never in CI. */
    private static Child python(String script, String... arguments) throws IOException, InterruptedException {
        boolean installed = Files.isExecutable(Path.of(PYTHON))
                && lab.run(PYTHON, "-c", "import cbor2, paho.mqtt").exitCode() == 0;
        String missing = "python3-cbor2 or python3-paho-mqtt is not installed";
        assumeTrue(installed || System.getenv("CI") != null, missing);
        assertThat(installed).withFailMessage(missing).isTrue();
        return spawn(Stream.concat(Stream.of(PYTHON, EXAMPLES.resolve(script).toString()), Stream.of(arguments))
                .toList());
    }

    private static Child spawn(List<String> command) throws IOException {
        Child child = lab.own(new Child(lab.newFolder("example")));
        child.spawn(command);
        return child;
    }

    private static void awaitOutput(Child child, String pattern) {
        await().failFast(() -> assertThat(child.isAlive()).as(child::log).isTrue())
                .untilAsserted(() -> assertThat(child.log()).containsPattern(pattern));
    }

    private static Stream<String> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator));
    }

    private static String annotatedHex() throws IOException {
        return Files.readString(EXAMPLES.resolve("position.txt")).replaceAll("#.*|\\s", "");
    }

    private static void sendAs(String station, String framesInHex) throws IOException {
        try (Socket link = new Socket("127.0.0.1", core.tcpPort())) {
            link.getOutputStream().write(MessageCodec.frame(login(station)));
            assertThat(read(link)).isEqualTo(granted());
            link.getOutputStream().write(HEX.parseHex(framesInHex));
        }
    }

    private static Message login(String station) {
        return Message.local(new Body.LoginRequest(new ObjectId.Station(station)));
    }

    private static Message granted() {
        return Message.local(new Body.LoginResponse(new ObjectId.Core("Core1"), Body.Access.GRANTED));
    }

    private static Message read(Socket link) throws IOException {
        link.setSoTimeout((int) Lab.PATIENCE.toMillis());
        DataInputStream in = new DataInputStream(link.getInputStream());
        return MessageCodec.decode(in.readNBytes(in.readUnsignedShort()));
    }
}
