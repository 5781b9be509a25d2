package org.glidernet.core.system.harness.process;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.glidernet.core.system.harness.stub.Relay;

/** A real schema registry, in memory and on loopback. */
public final class Apicurio extends Child {
    private final int port = Lab.freePort();

    public Apicurio(Path folder) {
        super(folder);
    }

    /** Its Confluent-compatible API. */
    public String url() {
        return urlAt(port);
    }

    /** The same through a relay to its {@link #port}. */
    public String urlThrough(Relay relay) {
        return urlAt(relay.port());
    }

    private static String urlAt(int port) {
        return "http://127.0.0.1:" + port + "/apis/ccompat/v6";
    }

    public int port() {
        return port;
    }

    public void spawn() throws IOException {
        spawn(List.of(
                Jvm.JAVA,
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dquarkus.http.host=127.0.0.1",
                "-Dquarkus.http.port=" + port,
                "-Dquarkus.oidc.tenant-enabled=false",
                "-Dregistry.enable.sentry=false",
                "-jar",
                System.getProperty("ogn.registry")));
    }

    public JsonNode get(String path) throws IOException {
        try (InputStream in = URI.create(url() + path).toURL().openStream()) {
            return new ObjectMapper().readTree(in);
        }
    }
}
