package org.glidernet.core.system.harness.process;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** A Mosquitto of the test's own, with the settings and the ACL that we ship. */
public final class Mosquitto extends Child {
    private static final Path SHIPPED =
            Path.of("../deploy/src/main/mosquitto").toAbsolutePath().normalize();

    private final int port = Lab.freePort();

    /** It has the station LIDH, with the password s3cret. */
    public Mosquitto(Lab lab, String... moreSettings) throws IOException, InterruptedException {
        super(lab.newFolder("mosquitto"));
        Path passwords =
                Files.writeString(folder().resolve("passwords"), "ogn:glidernet\nogn-core:c0re\nLIDH:s3cret\n");
        lab.run(Lab.program("mosquitto_passwd"), "-U", passwords.toString()).succeeded();
        List<String> lines = new ArrayList<>(Files.readAllLines(SHIPPED.resolve("ogn-core.conf")));
        lines.addAll(List.of(
                "user " + System.getProperty("user.name"),
                "password_file " + passwords,
                "acl_file " + Files.copy(SHIPPED.resolve("acl"), folder().resolve("acl")),
                "persistence_location " + folder() + "/",
                "listener " + port + " 127.0.0.1"));
        lines.addAll(List.of(moreSettings));
        Files.write(folder().resolve("mosquitto.conf"), lines);
        lab.own(this);
    }

    /** Starts one that reads the feed from that port through a bridge, and waits until the bridge has subscribed. */
    public static Mosquitto bridgedTo(Lab lab, int remotePort, String... bridgeSettings)
            throws IOException, InterruptedException {
        Stream<String> settings = Stream.of(
                "log_type all",
                "connection ogn-" + UUID.randomUUID(),
                "address 127.0.0.1:" + remotePort,
                "remote_username ogn",
                "remote_password glidernet",
                "topic glidernet in");
        Mosquitto bridge = new Mosquitto(
                        lab, Stream.concat(settings, Stream.of(bridgeSettings)).toArray(String[]::new))
                .spawn();
        await().until(bridge::log, log -> log.contains("Received SUBACK"));
        return bridge;
    }

    /** How often its bridge has tried to connect. */
    public int bridgeAttempts() {
        return log().split("sending CONNECT", -1).length - 1;
    }

    public Mosquitto spawn() throws IOException {
        spawn(List.of(Lab.program("mosquitto"), "-c", "mosquitto.conf"));
        awaitPort(port);
        return this;
    }

    /** Takes the lines that name these topics out of the ACL. The broker applies that soon afterwards. */
    public void dropRightsTo(String topics) throws IOException, InterruptedException {
        removeFromAcl(topics);
        signal("HUP");
    }

    public void removeFromAcl(String topics) throws IOException {
        Path acl = folder().resolve("acl");
        Files.write(
                acl,
                Files.readAllLines(acl).stream()
                        .filter(line -> !line.matches("topic write " + topics + ".*"))
                        .toList());
    }

    public int port() {
        return port;
    }

    public List<String> coreSettings() {
        return List.of("mqtt.url=mqtt://127.0.0.1:" + port, "mqtt.username=ogn-core", "mqtt.password=c0re");
    }
}
