package org.glidernet.core.system.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.schemas.Body.Access.DENIED;
import static org.glidernet.core.schemas.Body.Access.GRANTED;

import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import io.netty.handler.ssl.JdkSslContext;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.mqtt.MqttConnector;
import org.glidernet.core.runtime.net.Tls;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.process.Mosquitto;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** TLS with a private authority: on the TCP port, between peers, and to Mosquitto. */
class TlsIT {
    // The JDK's words.
    private static final String UNTRUSTED = "does not chain with any of the trust anchors";
    private static final String MISNAMED = "No name matching localhost found";

    private static Lab lab;
    private static Mosquitto mosquitto;
    private static int trustedPort;
    private static int foreignPort;
    private static Core a;
    private static Core b;
    private static Subscriber feedOfB;

    @BeforeAll
    static void start() throws Exception {
        lab = new Lab();
        certify("ca", "ca");
        for (String name : List.of("A", "B", "EPKA", "Lost", "LostSite")) {
            issue(name, name, "ca");
        }
        // It has our authority's name, or a client would not even show what it has issued.
        certify("foreign-ca", "ca");
        issue("foreign", "EPKA", "foreign-ca");
        trustedPort = Lab.freePort();
        foreignPort = Lab.freePort();
        mosquitto = new Mosquitto(lab, listener(trustedPort, "B"), listener(foreignPort, "foreign")).spawn();
        // B expects its peers at an address that they do not come from.
        b = lab.start(
                "standalone",
                Stream.concat(identity("B").stream(), broker("127.0.0.1:" + trustedPort).stream())
                        .toList(),
                "peers=A@127.0.0.2:" + Lab.freePort() + ",Lost@127.0.0.2:" + Lab.freePort(),
                "peers.forward=false",
                "tcp.deny=Lost*");
        a = lab.start("standalone", identity("A"), "peers=B@127.0.0.1:" + b.tcpPort())
                .ready();
        b.ready();
        feedOfB = lab.own(new Subscriber(mosquitto.port(), "glidernet"));
    }

    @AfterAll
    static void stop() throws Exception {
        lab.close();
    }

    @Test
    void aCertificateAdmitsOnlyItsOwnNameAndStandsInForAPeersAddress() throws Exception {
        assertThat(logIn(dial(a, identity("EPKA")), new ObjectId.Station("LIDH")))
                .isEqualTo(DENIED);
        assertThat(logIn(dial(b, identity("EPKA")), new ObjectId.Core("A"))).isEqualTo(DENIED);
        Socket station = dial(a, identity("EPKA"));
        assertThat(logIn(station, new ObjectId.Station("EPKA"))).isEqualTo(GRANTED);

        station.getOutputStream().write(MessageCodec.frame(Fixes.fix(1, Fixes.now())));

        assertThat(feedOfB.awaitFrom(Fixes.flarm(1), 1).get(0).path())
                .map(ObjectId::key)
                .containsExactly("station:EPKA", "core:A");
    }

    @Test
    void aClientWithNoTlsNoCertificateOrAForeignOneGetsNoAnswer() {
        List<String> noCertificate = List.of("peers.tls=true", "peers.tls.ca=" + file("ca.pem"));

        assertThatThrownBy(() -> a.station("EPKA")).as("with no TLS").isInstanceOf(IOException.class);
        for (List<String> client : List.of(noCertificate, identity("foreign"))) {
            assertThatThrownBy(() -> logIn(dial(a, client), new ObjectId.Station("EPKA")), "with %s", client)
                    .isInstanceOfAny(SSLException.class, SocketException.class, EOFException.class);
        }
    }

    @Test
    void theDenyListStopsALostCertificateOfAPeerOrAStation() throws Exception {
        assertThat(logIn(dial(b, identity("Lost")), new ObjectId.Core("Lost"))).isEqualTo(DENIED);
        assertThat(logIn(dial(b, identity("LostSite")), new ObjectId.Station("LostSite")))
                .isEqualTo(DENIED);

        assertThat(logIn(dial(b, identity("A")), new ObjectId.Core("A"))).isEqualTo(GRANTED);
        assertThat(logIn(dial(b, identity("EPKA")), new ObjectId.Station("EPKA")))
                .isEqualTo(GRANTED);
    }

    @Test
    void aPeersCertificateMustBeTrustedAndNameItsHost() throws Exception {
        // The handshake comes first, so Mosquitto can stand in for a peer with a foreign certificate.
        Core sink = lab.start(
                "sink-peer",
                identity("A"),
                "core.name=dialler",
                "cluster.name=A",
                "kafka.bootstrap.servers=" + a.kafkaServers(),
                "peers=Misnamed@localhost:" + b.tcpPort() + ",Foreign@127.0.0.1:" + foreignPort,
                "peers.forward=false");

        await().untilAsserted(() -> assertThat(sink.log())
                .containsPattern("waiting for the peer Misnamed .*" + MISNAMED)
                .containsPattern("waiting for the peer Foreign .*" + UNTRUSTED));
        assertThat(sink.metric("ogn_peer_up")).isZero();
        sink.stop();
    }

    @Test
    void ingestMqttTakesAStationsFixOverTls() {
        Mqtt5AsyncClient station = Subscriber.connect(mosquitto.port(), "LIDH", "s3cret");
        lab.own(() -> MqttConnector.disconnect(station));

        Subscriber.publish(station.toBlocking(), "ingest/LIDH", Fixes.fix(2, Fixes.now()));

        assertThat(feedOfB.awaitFrom(Fixes.flarm(2), 1).get(0).path())
                .map(ObjectId::key)
                .containsExactly("station:LIDH");
    }

    @Test
    void ingestMqttRefusesABrokerWhoseCertificateIsForeignOrForAnotherHost() throws Exception {
        String kafka = "kafka.bootstrap.servers=" + a.kafkaServers();
        Map<String, Core> byReason = Map.of(
                UNTRUSTED, lab.start("ingest-mqtt", broker("127.0.0.1:" + foreignPort), kafka, "core.name=in1"),
                MISNAMED, lab.start("ingest-mqtt", broker("localhost:" + trustedPort), kafka, "core.name=in2"));

        byReason.forEach((reason, ingest) -> {
            ingest.awaitPort(ingest.port("http.port"));
            await().untilAsserted(() -> {
                HttpResponse<String> ready = ingest.get("/ready");
                assertThat(ready.statusCode()).isEqualTo(503);
                assertThat(ready.body()).containsPattern("the MQTT broker .*" + reason);
            });
            ingest.stop();
        });
    }

    @Test
    void theClientOfTheSinkAndOfReplayRefusesSuchABrokerToo() {
        assertThatThrownBy(() -> connect("127.0.0.1:" + foreignPort)).hasMessageContaining(UNTRUSTED);
        assertThatThrownBy(() -> connect("localhost:" + trustedPort)).hasMessageContaining(MISNAMED);
    }

    private static void connect(String address) throws IOException {
        Mqtt5AsyncClient client = new MqttConnector(settings(broker(address)), "test").newClient(cause -> {});
        lab.own(() -> MqttConnector.disconnect(client));
        MqttConnector.await(client.connect());
    }

    private static void issue(String file, String name, String authority) throws IOException, InterruptedException {
        certify(
                file,
                name,
                "-CA",
                authority + ".pem",
                "-CAkey",
                authority + ".key",
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-addext",
                "basicConstraints=CA:false");
    }

    private static void certify(String file, String name, String... options) throws IOException, InterruptedException {
        Stream<String> call = Stream.of(
                Lab.program("openssl"),
                "req",
                "-x509",
                "-newkey",
                "ec",
                "-pkeyopt",
                "ec_paramgen_curve:P-256",
                "-nodes",
                "-subj",
                "/CN=" + name,
                "-keyout",
                file + ".key",
                "-out",
                file + ".pem");
        lab.run(Stream.concat(call, Stream.of(options)).toArray(String[]::new)).succeeded();
    }

    private static String listener(int port, String certificate) {
        return "listener %d 127.0.0.1\ncertfile %s\nkeyfile %s"
                .formatted(port, file(certificate + ".pem"), file(certificate + ".key"));
    }

    private static List<String> broker(String address) {
        return List.of(
                "mqtt.url=mqtts://" + address,
                "mqtt.username=ogn-core",
                "mqtt.password=c0re",
                "mqtt.tls.ca=" + file("ca.pem"));
    }

    private static List<String> identity(String name) {
        return List.of(
                "core.name=" + name,
                "tcp.tls.cert=" + file(name + ".pem"),
                "tcp.tls.key=" + file(name + ".key"),
                "tcp.tls.client-ca=" + file("ca.pem"),
                "peers.tls=true",
                "peers.tls.ca=" + file("ca.pem"));
    }

    private static Settings settings(List<String> assignments) {
        return Settings.of(assignments.stream()
                .map(setting -> setting.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    private static Socket dial(Core core, List<String> identity) throws IOException {
        Socket socket = ((JdkSslContext) Tls.peerClient(settings(identity)))
                .context()
                .getSocketFactory()
                .createSocket("127.0.0.1", core.tcpPort());
        lab.own(socket).setSoTimeout((int) Lab.PATIENCE.toMillis());
        return socket;
    }

    private static Body.Access logIn(Socket socket, ObjectId name) throws IOException {
        socket.getOutputStream().write(MessageCodec.frame(Message.local(new Body.LoginRequest(name))));
        DataInputStream in = new DataInputStream(socket.getInputStream());
        Message answer = MessageCodec.decode(in.readNBytes(in.readUnsignedShort()));
        return ((Body.LoginResponse) answer.body()).access();
    }

    private static Path file(String name) {
        return lab.folder().resolve(name);
    }
}
