package org.glidernet.core.runtime.net;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A server's shutdown, on real sockets. */
class ListenerTest {
    private final int port = Ports.free();
    private final WordServer server =
            new WordServer(Map.of(Keys.TCP_PORT.key(), "" + port, Keys.BIND_ADDRESS.key(), "127.0.0.1"));
    private final Listener listener = new Listener("test", server.settings);
    private final StopSignal process = new StopSignal();

    ListenerTest() throws IOException {
        listener.open(Keys.TCP_PORT, server::accept);
    }

    @AfterEach
    void stop() {
        listener.endClients(server.clients, process);
        listener.close();
    }

    @Test
    void everyClientIsToldAndWhatASenderHadOnItsWayIsRead() throws IOException {
        try (Socket reader = connect("reader");
                Socket sender = connect("sender A")) {
            await().until(() -> server.clients.all().size() == 2);

            CompletableFuture<Void> stopped = CompletableFuture.runAsync(this::stop);

            assertThat(readToEnd(sender)).endsWith("SHUTDOWN\n");
            send(sender, "on its way");
            sender.shutdownOutput();
            assertThat(readToEnd(reader)).endsWith("SHUTDOWN\n");
            assertThat(stopped).succeedsWithin(Duration.ofSeconds(30));
        }
        assertThat(server.heard).containsExactly("on its way");
        assertThatNoException().isThrownBy(process::throwIfFailed);
    }

    @Test
    void aSenderThatStillWaitsForKafkaIsCounted() throws IOException {
        server.sink.full = true;
        try (Socket sender = connect("sender A")) {
            send(sender, "a");
            await().until(() -> server.clients.all().stream().anyMatch(Connection::isWaitingForKafka));

            assertThat(server.clients.endAll(any -> true, Duration.ZERO)).isEqualTo(1);
            server.clients.all().forEach(connection -> connection.channel().close());
        }
    }

    private Socket connect(String login) throws IOException {
        Socket socket = new Socket(InetAddress.getByName("127.0.0.1"), port);
        socket.setSoTimeout(30_000);
        send(socket, login);
        return socket;
    }

    private static void send(Socket socket, String line) throws IOException {
        socket.getOutputStream().write((line + "\n").getBytes(US_ASCII));
    }

    private static String readToEnd(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), US_ASCII);
    }
}
