package org.glidernet.core.system.harness.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.glidernet.core.domain.aprs.server.Passcode;
import org.glidernet.core.system.harness.process.Core;

/** One end of an APRS-IS connection, which keeps all that it is sent. */
public final class AprsClient implements AutoCloseable {
    private final Socket socket;
    private volatile Long endedNanos;
    private final Queue<String> received = new ConcurrentLinkedQueue<>();

    public AprsClient(Socket socket) throws IOException {
        this.socket = socket;
        BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
        Thread reader = new Thread(() -> {
            try {
                in.lines().forEach(received::add);
            } catch (UncheckedIOException closed) {
                received.add("# " + closed);
            } finally {
                endedNanos = System.nanoTime();
            }
        });
        reader.setDaemon(true);
        reader.start();
    }

    public static AprsClient reader(Core server, String port, String filter) throws IOException {
        return logIn(server, port, "user Reader pass -1 vers test 1 filter " + filter);
    }

    public static AprsClient uploader(Core server, String login) throws IOException {
        return logIn(server, Core.APRS_FILTER_PORT, "user " + login + " pass " + Passcode.of(login) + " vers test 1");
    }

    public static AprsClient logIn(Core server, String port, String login) throws IOException {
        AprsClient client = new AprsClient(new Socket(InetAddress.getLoopbackAddress(), server.port(port)));
        client.send(login);
        await().until(() -> client.comments().stream().anyMatch(line -> line.startsWith("# logresp")));
        return client;
    }

    /** A position, with the path that a server gives it. */
    public static String fix(String callsign, String station, long time, String comment) {
        String clock = Instant.ofEpochSecond(time).toString().substring(11, 19).replace(":", "");
        return callsign + ">OGFLR,qAS," + station + ":/" + clock + "h4730.00N/00815.00E' " + comment;
    }

    public void send(String... lines) throws IOException {
        socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n").getBytes(ISO_8859_1));
    }

    /** When the connection ended, or null while it lasts. */
    public Long endedNanos() {
        return endedNanos;
    }

    public boolean hasEnded() {
        return endedNanos != null;
    }

    /** Without comments. */
    public List<String> lines() {
        return received.stream().filter(line -> !line.startsWith("#")).toList();
    }

    public List<String> comments() {
        return received.stream().filter(line -> line.startsWith("#")).toList();
    }

    public List<String> awaitLines(int count) {
        return await().until(this::lines, lines -> lines.size() >= count);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
