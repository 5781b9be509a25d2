package org.glidernet.core.system.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.net.Tls;
import org.glidernet.core.schemas.LoginRefusedException;
import org.glidernet.core.system.harness.client.AprsClient;
import org.glidernet.core.system.harness.client.Bystander;
import org.glidernet.core.system.harness.client.RawMqtt;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.stub.FakePeer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** SIGHUP, as the shipped unit sends it, to a {@code standalone} whose bystander must notice nothing. */
@Order(1)
class ReloadIT {
    @AutoClose
    private static final Lab LAB = new Lab();

    private static final Map<String, String> FILE = new LinkedHashMap<>();
    private static Core core;
    private static Bystander bystander;

    @BeforeAll
    static void start() throws Exception {
        FILE.put("embedded.mqtt.stations", "LIDH:s3cret,Gone:s3cret");
        FILE.put("serve.mqtt.tls.cert", file("tls.pem").toString());
        FILE.put("serve.mqtt.tls.key", file("tls.key").toString());
        certify("first", "tls");
        Files.createDirectories(file("ogn-core-standalone"));
        runTheUnits("ExecStartPre");
        core = LAB.spawn(
                        "standalone --config " + file("ogn-core-standalone/settings"),
                        "standalone.with=serve-aprs,serve-mqtt",
                        "status.interval=1s")
                .ready();
        bystander = LAB.own(new Bystander(core, core));
    }

    @AfterEach
    void theBystanderHasLostNoLine() {
        bystander.assertLostNoLine();
    }

    private static Path file(String name) {
        return LAB.folder().resolve(name);
    }

    /** Saves the settings, and does what systemd would with the unit's lines of that key. */
    private static void runTheUnits(String key) throws Exception {
        Files.write(
                file("ogn.properties"),
                FILE.entrySet().stream().map(Object::toString).toList());
        for (String line : Files.readAllLines(Path.of("../deploy/src/main/systemd/ogn-core@.service"))) {
            if (line.startsWith(key + "=+")) {
                String command = line.substring(key.length() + 2)
                        .replace("/etc/ogn-core", "%t")
                        .replace("%t", LAB.folder().toString())
                        .replace("%i", "standalone");
                LAB.run("sh", "-c", core == null ? command : command.replace("$MAINPID", "" + core.pid()))
                        .succeeded();
            }
        }
    }

    /** Returns what the log gains. An empty value takes a setting out. */
    private static String reload(String... assignments) throws Exception {
        Stream.of(assignments)
                .map(text -> text.split("=", 2))
                .forEach(pair -> FILE.compute(pair[0], (key, old) -> pair[1].isEmpty() ? null : pair[1]));
        int before = core.log().length();
        runTheUnits("ExecReload");
        return await().until(() -> core.log().substring(before), log -> log.contains("reloaded"));
    }

    @Test
    void listsLimitsAndPasswordsChangeAndOnlyThoseWhoMayNoLongerLogInAreClosed() throws Exception {
        AprsClient denied = LAB.own(AprsClient.uploader(core, "Bad1"));
        RawMqtt stays = LAB.own(RawMqtt.station(core.mqttPort()));
        RawMqtt gone = LAB.own(RawMqtt.connected(core.mqttPort(), RawMqtt.login("Gone", "s3cret", "id")));

        String log = reload(
                "tcp.deny=Bad*",
                "serve.aprs.max-readers=1",
                "embedded.mqtt.stations=LIDH:s3cret,New:pa55",
                "feed.enrich=false");

        assertThat(log)
                .contains(
                        "tcp.deny is now \"Bad*\"", "embedded.mqtt.stations has changed", "need a restart: feed.enrich")
                .doesNotContain("pa55");
        await().until(() -> denied.hasEnded() && !gone.isConnected());
        assertThatThrownBy(() -> core.station("Bad2")).isInstanceOf(LoginRefusedException.class);
        assertThat(List.of(
                        stays.isConnected(),
                        LAB.own(RawMqtt.connected(core.mqttPort(), RawMqtt.login("New", "pa55", "id")))
                                .isConnected()))
                .containsOnly(true);
        AprsClient oneTooMany =
                LAB.own(new AprsClient(new Socket(InetAddress.getLoopbackAddress(), core.port(Core.APRS_FULL_PORT))));
        oneTooMany.send("user Late pass -1");
        await().until(() -> oneTooMany.comments().contains("# Server full"));
        reload("tcp.deny=", "serve.aprs.max-readers=", "feed.enrich=");
        core.station("Bad2").close();
    }

    @Test
    void aFaultyFileChangesNothingAndSaysWhy() throws Exception {
        assertThat(reload("tcp.deny=EPKA", "tcp.max-pending=lots"))
                .contains("not reloaded", "tcp.max-pending: \"lots\" is not a whole number");
        assertThat(reload("tcp.max-pending=", "aprs.upstream=127.0.0.1:1", "aprs.passcode=1"))
                .contains("not reloaded", "needs an aprs.login");

        core.station("EPKA").close();
        await().until(() -> core.get("/api/cores").body().contains("a reload of the settings was refused"));
        assertThat(reload("tcp.deny=", "aprs.upstream=", "aprs.passcode=")).contains("nothing has changed");
    }

    @Test
    void theLogLevelChanges() throws Exception {
        reload("log.level=error", "tcp.deny=Unseen,Seen");
        assertThatThrownBy(() -> core.station("Unseen")).isInstanceOf(LoginRefusedException.class);
        reload("log.level=");
        assertThatThrownBy(() -> core.station("Seen")).isInstanceOf(LoginRefusedException.class);

        assertThat(await().until(core::log, log -> log.contains("station:Seen")))
                .doesNotContain("station:Unseen");
        reload("tcp.deny=");
    }

    @Test
    void aFirstPeerAndAFirstUpstreamComeAndGoAndALinkThatStaysIsLeftAlone() throws Exception {
        int port = Lab.freePort();
        FakePeer peer = LAB.own(new FakePeer("Other", port));
        ServerSocket upstreamPort = LAB.own(new ServerSocket(Lab.freePort(), 1, InetAddress.getLoopbackAddress()));
        upstreamPort.setSoTimeout((int) Lab.PATIENCE.toMillis());
        String peers = "peers=Other@127.0.0.1:" + port;
        String upstreams = "aprs.upstream=127.0.0.1:" + upstreamPort.getLocalPort();

        reload(peers, upstreams, "aprs.login=Club", "aprs.passcode=1");

        AprsClient upstream = LAB.own(new AprsClient(upstreamPort.accept()));
        upstream.send("# logresp Club verified, server UP");
        assertThat(upstream.awaitLines(2).get(0)).startsWith("user Club pass 1 ");
        await().until(() -> !peer.fixes().isEmpty());
        await().untilAsserted(() -> assertThat(LAB.tool(core, "status").succeeded())
                .contains("sink-peer", "ingest-aprs")
                .containsPattern("Other +peer"));

        reload(peers + ",Absent@127.0.0.1:" + Lab.freePort(), upstreams + ",127.0.0.1:" + Lab.freePort());

        // Each takes only one connection.
        int fixes = peer.fixes().size();
        upstream.awaitLines(upstream.lines().size() + 20);
        await().until(() -> peer.fixes().size() > fixes + 20);
        assertThat(core.metric("ogn_peer_up")).isOne();

        reload("peers=", "aprs.upstream=", "aprs.login=", "aprs.passcode=");

        await().until(upstream::hasEnded);
        await().untilAsserted(
                        () -> assertThat(core.ready().get("/metrics").body()).doesNotContain("ogn_peer_up"));
    }

    @Test
    void aRenewedCertificateIsTakenUpByItselfButNotWithoutItsKey() throws Exception {

        Subscriber earlier = LAB.own(new Subscriber(overTls("tls.pem"), "glidernet"));
        Files.copy(file("tls.pem"), file("first.pem"));
        certify("second", "next");

        Files.copy(file("next.pem"), file("tls.pem"), StandardCopyOption.REPLACE_EXISTING);
        await().until(() -> core.log().contains("the key does not belong to the certificate"));
        handshake("first.pem").close();
        Files.copy(file("next.key"), file("tls.key"), StandardCopyOption.REPLACE_EXISTING);

        await().until(() -> core.log().contains("serve.mqtt.tls.cert has a new file"));
        assertThat(LAB.own(handshake("next.pem"))
                        .getSession()
                        .getPeerPrincipal()
                        .getName())
                .isEqualTo("CN=second");
        int before = earlier.payloads().size();
        await().until(() -> earlier.payloads().size() > before);
    }

    private static Mqtt5AsyncClient overTls(String trusted) {
        Mqtt5AsyncClient client = Subscriber.loggingIn(core.port("serve.mqtt.port"))
                .sslConfig()
                .trustManagerFactory(trusting(trusted))
                .applySslConfig()
                .buildAsync();
        client.connect().join();
        return client;
    }

    private static TrustManagerFactory trusting(String certificate) {
        return Tls.trust(Settings.of(Map.of("mqtt.tls.ca", file(certificate).toString())), Keys.MQTT_TLS_CA);
    }

    private static void certify(String name, String files) throws Exception {
        LAB.run((Lab.program("openssl")
                                + " req -x509 -newkey rsa:2048 -nodes -addext subjectAltName=IP:127.0.0.1 -subj /CN="
                                + name + " -keyout " + files + ".key -out " + files + ".pem")
                        .split(" "))
                .succeeded();
    }

    private static SSLSocket handshake(String trusted) throws Exception {
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trusting(trusted).getTrustManagers(), null);
        SSLSocket socket = (SSLSocket) tls.getSocketFactory().createSocket("127.0.0.1", core.port("serve.mqtt.port"));
        socket.startHandshake();
        return socket;
    }
}
