package org.glidernet.core.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.handler.ssl.JdkSslContext;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocket;
import org.glidernet.core.runtime.Settings;
import org.glidernet.core.runtime.Tls;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** TLS with a private authority: on the TCP port, between peers, and to Mosquitto. */
class TlsIT {
    private final Lab lab = new Lab();

    @AfterEach
    void stop() throws Exception {
        lab.close();
    }

    @Test
    void aCertificateAdmitsOnlyItsOwnNameAndStandsInForAPeersAddress() throws Exception {
        certify("ca");
        for (String name : List.of("A", "B", "EPKA")) {
            certify(
                    name,
                    "-CA",
                    "ca.pem",
                    "-CAkey",
                    "ca.key",
                    "-addext",
                    "subjectAltName=IP:127.0.0.1",
                    "-addext",
                    "basicConstraints=CA:false");
        }
        int securePort = Lab.freePort();
        Mosquitto mosquitto = new Mosquitto(
                        lab,
                        "listener " + securePort + " 127.0.0.1",
                        "certfile " + file("B.pem"),
                        "keyfile " + file("B.key"))
                .launch();
        // B expects A at an address that A does not come from.
        Core b = lab.start(
                "standalone",
                identity("B"),
                "peers=A@127.0.0.2:" + Lab.freePort(),
                "mqtt.url=mqtts://127.0.0.1:" + securePort,
                "mqtt.username=ogn-core",
                "mqtt.password=c0re",
                "mqtt.tls.ca=" + file("ca.pem"));
        Core a = lab.start("standalone", identity("A"), "peers=B@127.0.0.1:" + b.tcpPort())
                .ready();
        b.ready();
        Subscriber feedOfB = lab.own(new Subscriber(mosquitto.port(), "glidernet"));

        assertThat(logIn(a, "EPKA", "LIDH").getInputStream().readAllBytes())
                .as("denied")
                .endsWith(2, 0x80);
        assertThatThrownBy(() -> a.station("EPKA")).as("with no TLS").isInstanceOf(IOException.class);
        logIn(a, "EPKA", "EPKA").getOutputStream().write(MessageCodec.frame(Fixes.fix(1, Fixes.now())));

        assertThat(feedOfB.awaitFrom(Fixes.flarm(1), 1).get(0).path())
                .map(ObjectId::key)
                .containsExactly("station:EPKA", "core:A");
    }

    private void certify(String name, String... options) throws IOException, InterruptedException {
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
                name + ".key",
                "-out",
                name + ".pem");
        lab.run(Stream.concat(call, Stream.of(options)).toArray(String[]::new)).succeeded();
    }

    private List<String> identity(String name) {
        return List.of(
                "core.name=" + name,
                "tcp.tls.cert=" + file(name + ".pem"),
                "tcp.tls.key=" + file(name + ".key"),
                "tcp.tls.client-ca=" + file("ca.pem"),
                "peers.tls=true",
                "peers.tls.ca=" + file("ca.pem"));
    }

    private Socket logIn(Core core, String certificate, String name) throws IOException {
        Settings settings = Settings.of(identity(certificate).stream()
                .map(setting -> setting.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
        SSLSocket socket = (SSLSocket) ((JdkSslContext) Tls.peerClient(settings))
                .context()
                .getSocketFactory()
                .createSocket("127.0.0.1", core.tcpPort());
        lab.own(socket).setSoTimeout((int) Lab.PATIENCE.toMillis());
        socket.getOutputStream()
                .write(MessageCodec.frame(Message.local(new Body.LoginRequest(new ObjectId.Station(name)))));
        return socket;
    }

    private Path file(String name) {
        return lab.folder().resolve(name);
    }
}
