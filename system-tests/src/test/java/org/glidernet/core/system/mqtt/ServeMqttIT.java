package org.glidernet.core.system.mqtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5DisconnectException;
import com.hivemq.client.mqtt.mqtt5.message.disconnect.Mqtt5DisconnectReasonCode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.TrustManagerFactory;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.system.harness.client.Browser;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Child;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.process.Mosquitto;
import org.glidernet.core.system.harness.stub.WebStub;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** {@code serve-mqtt} with the clients that people use, and the area topics on a broker. */
class ServeMqttIT {
    private static final String PORT = "serve.mqtt.port";
    private static final String WEBSOCKET_PORT = "serve.mqtt.websocket-port";
    // The geohash of Fixes.PLACE starts with u0my.
    private static final String AREA = "area/u/0/m/y/";
    private static final Lab LAB = new Lab();

    private static Core core;

    @BeforeAll
    static void start() throws IOException {
        core = LAB.start("standalone", "standalone.with=serve-mqtt").ready();
    }

    @AfterAll
    static void stop() throws Exception {
        LAB.close();
    }

    @Test
    void mosquittoSubGetsAnAircraftInEveryVersionButNotAnonymously() throws Exception {
        int address = 0xA00000;
        for (String version : List.of("mqttv31", "mqttv311", "mqttv5")) {
            assertThat(firstOf(++address, "-p", "" + core.port(PORT), "-V", version))
                    .isEqualTo(AREA + Fixes.flarm(address).key());
            assertThat(LAB.run(
                                    Lab.program("mosquitto_sub"),
                                    "-h",
                                    "127.0.0.1",
                                    "-p",
                                    "" + core.port(PORT),
                                    "-V",
                                    version,
                                    "-t",
                                    "glidernet")
                            .errors())
                    .containsIgnoringCase("not authori");
        }
    }

    @Test
    void aMosquittoBridgeGetsTheFeedAtItsFirstAttemptInEveryVersion() throws Exception {
        int address = 0xA10000;
        for (String version : List.of("mqttv31", "mqttv311", "mqttv50")) {
            Mosquitto bridge = Mosquitto.bridgedTo(LAB, core.port(PORT), "bridge_protocol_version " + version);
            try (Subscriber behind = new Subscriber(bridge.port(), "glidernet");
                    StationClient station = core.station("LSZF")) {
                station.send(Fixes.fix(++address, Fixes.now()));

                behind.awaitFrom(Fixes.flarm(address), 1);
            }
            assertThat(bridge.log()).as("the answer to its state").contains("Received PUBACK");
            assertThat(bridge.bridgeAttempts()).isEqualTo(1);
            bridge.kill();
        }
    }

    @Test
    void everySubscriberGetsABurstWholeAndInOrderOverTcpAndWebSocket() throws Exception {
        List<Message> burst = Fixes.burst(0xB00000, 5_000);
        Mqtt5AsyncClient overWebSocket = Subscriber.loggingIn(core.port(WEBSOCKET_PORT))
                .webSocketWithDefaultConfig()
                .buildAsync();
        overWebSocket.connect().join();

        try (Subscriber feed = new Subscriber(core.port(PORT), "glidernet");
                Subscriber region = new Subscriber(overWebSocket, "area/u/0/#");
                Subscriber elsewhere = new Subscriber(core.port(PORT), "area/u/1/#");
                StationClient station = core.station("EPKA")) {
            for (Message fix : burst) {
                station.send(fix);
            }
            for (Subscriber reader : List.of(feed, region)) {
                reader.awaitAll(burst.stream().map(Fixes::identity).collect(Collectors.toSet()));
                reader.assertEachAircraftInOrder();
                assertThat(reader.identities()).doesNotHaveDuplicates();
            }
            assertThat(elsewhere.payloads()).isEmpty();
        }
    }

    @Test
    void mqttJsInABrowserGetsTheTopicsThatTailNamesForABox() throws Exception {
        List<String> filters = LAB.tool("tail", "--topics", "--bbox", "8,47,9,48")
                .succeeded()
                .lines()
                .toList();
        try (WebStub site = new WebStub(200, "<!doctype html><title>A reader</title>");
                Browser browser = new Browser(LAB);
                StationClient station = core.station("LSZK")) {
            browser.open(site.url());
            browser.script(Files.readString(Lab.npmFile("mqtt/dist/mqtt.min.js")) + ";window.mqtt = mqtt");
            browser.script("""
                const [url, filters] = arguments;
                window.seen = new Set();
                for (const protocolVersion of [4, 5]) {
                  const client = mqtt.connect(url, {username: "ogn", password: "glidernet", protocolVersion});
                  client.subscribe(filters, (error) => seen.add(`${protocolVersion} ${error ?? "ready"}`));
                  client.on("message", (topic, bytes) => seen.add(`${protocolVersion} ${topic} ${bytes.toString("hex")}`));
                }""", "ws://127.0.0.1:" + core.port(WEBSOCKET_PORT), filters);
            Callable<String> seen = () -> (String) browser.script("return [...seen].join()");
            await().until(seen, text -> text.contains("4 ready") && text.contains("5 ready"));
            Subscriber broker = LAB.own(new Subscriber(core.mqttPort(), "glidernet"));

            station.send(Fixes.fix(0xC00001, Fixes.now()));

            String expected = AREA + "flarm:C00001 "
                    + HexFormat.of()
                            .formatHex(MessageCodec.encode(
                                    broker.awaitFrom(Fixes.flarm(0xC00001), 1).get(0)));
            await().until(seen, text -> text.contains("4 " + expected) && text.contains("5 " + expected));
        }
    }

    /** MQTT.js 5.15.2 does that by itself, and ends for good at a packet that is larger. */
    @Test
    void aReaderThatTakesTheServersLimitForItsOwnGetsALargePositionAndReadsOn() throws Exception {
        Mqtt5AsyncClient overTcp = Subscriber.loggingIn(core.port(PORT)).buildAsync();
        Mqtt5AsyncClient overWebSocket = Subscriber.loggingIn(core.port(WEBSOCKET_PORT))
                .webSocketWithDefaultConfig()
                .buildAsync();
        for (Mqtt5AsyncClient client : List.of(overTcp, overWebSocket)) {
            int advertised = client.connect().join().getRestrictions().getMaximumPacketSize();
            client.disconnect().join();
            client.connectWith()
                    .restrictions()
                    .maximumPacketSize(advertised)
                    .applyRestrictions()
                    .send()
                    .join();
        }
        long time = Fixes.now();
        List<Message> fixes = List.of(
                padded(0xC10001, time - 2, 20_000), padded(0xC10001, time - 1, 64_000), Fixes.fix(0xC10001, time));

        try (Subscriber feed = new Subscriber(overTcp, "glidernet");
                Subscriber area = new Subscriber(overWebSocket, AREA + "#");
                StationClient station = core.station("LSZB")) {
            for (Message fix : fixes) {
                station.send(fix);
            }
            for (Subscriber reader : List.of(feed, area)) {
                reader.awaitAll(fixes.stream().map(Fixes::identity).collect(Collectors.toSet()));
                assertThat(reader.payloads()).anyMatch(payload -> payload.length > 64_000);
            }
        }
    }

    @Test
    void tailShowsOnlyABoxOrAnObject() throws Exception {
        try (StationClient station = core.station("YSSY")) {
            for (int i = 1; i <= 3; i++) {
                station.send(Message.from(
                        Fixes.flarm(0xD00000 + i),
                        AircraftPosition.at(Fixes.now(), Coordinates.ofDegrees(-30 - i, 150))
                                .build()));
            }
        }

        assertThat(LAB.tool(core, "tail", "--since", "1h", "-n", "1", "--bbox", "149,-32.5,151,-31.5")
                        .succeeded())
                .contains("flarm:D00002");
        assertThat(LAB.tool(core, "tail", "--since", "1h", "-n", "1", "--object", "D00003")
                        .succeeded())
                .contains("flarm:D00003");
    }

    @Test
    void anotherInstanceServesTlsAndSaysWhenItStops() throws Exception {
        LAB.run(
                        Lab.program("openssl"),
                        "req",
                        "-x509",
                        "-newkey",
                        "rsa:2048",
                        "-nodes",
                        "-subj",
                        "/CN=test",
                        "-addext",
                        "subjectAltName=IP:127.0.0.1",
                        "-keyout",
                        "tls.key",
                        "-out",
                        "tls.pem")
                .succeeded();
        Core second = LAB.start(
                        "serve-mqtt",
                        "core.name=second",
                        "kafka.bootstrap.servers=" + core.kafkaServers(),
                        "serve.mqtt.tls.cert=" + LAB.folder().resolve("tls.pem"),
                        "serve.mqtt.tls.key=" + LAB.folder().resolve("tls.key"))
                .ready();
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        java.security.KeyStore trusted = java.security.KeyStore.getInstance("PKCS12");
        trusted.load(null, null);
        trusted.setCertificateEntry(
                "test",
                java.security.cert.CertificateFactory.getInstance("X.509")
                        .generateCertificate(new ByteArrayInputStream(
                                Files.readAllBytes(LAB.folder().resolve("tls.pem")))));
        trust.init(trusted);
        CompletableFuture<Throwable> end = new CompletableFuture<>();
        Subscriber.loggingIn(second.port(WEBSOCKET_PORT))
                .webSocketWithDefaultConfig()
                .sslConfig()
                .trustManagerFactory(trust)
                .applySslConfig()
                .addDisconnectedListener(event -> end.complete(event.getCause()))
                .buildBlocking()
                .connect();

        assertThat(firstOf(
                        0xE00001,
                        "-p",
                        "" + second.port(PORT),
                        "--cafile",
                        LAB.folder().resolve("tls.pem").toString()))
                .isEqualTo(AREA + "flarm:E00001");
        assertThat(second.stop()).isZero();

        assertThat(end)
                .succeedsWithin(Lab.PATIENCE)
                .isInstanceOfSatisfying(
                        Mqtt5DisconnectException.class,
                        told -> assertThat(told.getMqttMessage().getReasonCode())
                                .isEqualTo(Mqtt5DisconnectReasonCode.SERVER_SHUTTING_DOWN));
    }

    @Test
    void aSecondBrokerGetsTheWholeFeedAndAreaTopicsThatItRefusesCostTheFeedNothing() throws Exception {
        Mosquitto mosquitto = new Mosquitto(LAB).spawn();
        Core sink = LAB.spawn(
                        "sink-mqtt",
                        mosquitto.coreSettings(),
                        "core.name=east",
                        "kafka.bootstrap.servers=" + core.kafkaServers(),
                        "mqtt.sink-group=ogn-sink-mqtt-east",
                        "mqtt.area-topics=true")
                .ready();
        try (Subscriber embedded = new Subscriber(core.mqttPort(), "glidernet");
                Subscriber feed = new Subscriber(mosquitto.port(), "glidernet");
                Subscriber areas = new Subscriber(mosquitto.port(), AREA + "+");
                StationClient station = core.station("EDDF")) {
            Set<String> first = sendHundred(station, 0xF00000);
            Stream.of(embedded, feed, areas).forEach(reader -> reader.awaitAll(first));

            mosquitto.dropRightsTo("area/");
            int address = 0xF01000;
            do {
                feed.awaitAll(sendHundred(station, address += 100));
            } while (sink.metric("ogn_records_skipped_total{where=\"area-topics\"") == 0 && address < 0xF02000);

            assertThat(sink.log()).contains("refuses the area topics").doesNotContain("waiting for the MQTT broker");
            assertThat(feed.identities()).doesNotHaveDuplicates();
        }
        sink.stop();
    }

    /** A fix that has, in place of its comment, the unknown parameter 200 with that many bytes. */
    private static Message padded(int address, long time, int bytes) {
        String padding = "\030\310Y" + (char) (bytes >> 8) + (char) (bytes & 0xff) + "x".repeat(bytes);
        return MessageCodec.decode(new String(MessageCodec.encode(Fixes.fix(address, time, "pad")), ISO_8859_1)
                .replace("\027cpad", padding)
                .getBytes(ISO_8859_1));
    }

    private static Set<String> sendHundred(StationClient station, int firstAddress) throws IOException {
        List<Message> fixes = Fixes.burst(firstAddress, 100);
        for (Message fix : fixes) {
            station.send(fix);
        }
        return fixes.stream().map(Fixes::identity).collect(Collectors.toSet());
    }

    /** The topic on which {@code mosquitto_sub} gets a fix of the aircraft. */
    private static String firstOf(int address, String... options) throws Exception {
        Child reader = LAB.own(new Child(LAB.newFolder("reader")));
        reader.spawn(Stream.concat(
                        Stream.of(
                                Lab.program("mosquitto_sub"),
                                "-h",
                                "127.0.0.1",
                                "-u",
                                "ogn",
                                "-P",
                                "glidernet",
                                "-q",
                                "1",
                                "-C",
                                "1",
                                "-F",
                                "%t",
                                "-t",
                                "area/+/+/+/+/" + Fixes.flarm(address).key()),
                        Stream.of(options))
                .toList());
        AtomicLong time = new AtomicLong(Fixes.now() - 1_000);
        try (StationClient station = core.station("LIDH")) {
            // It does not say when it has subscribed.
            await().until(() -> {
                station.send(Fixes.fix(address, time.incrementAndGet()));
                return !reader.isAlive();
            });
        }
        return reader.log().strip();
    }
}
