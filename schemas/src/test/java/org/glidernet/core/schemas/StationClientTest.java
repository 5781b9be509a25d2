package org.glidernet.core.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationClientTest {
    private static final Message STATUS = Message.from(new ObjectId.Station("EPKA"), new StationStatus(1, "up"));

    private ServerSocket server;

    @BeforeEach
    void listen() throws IOException {
        server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        server.setSoTimeout(20_000);
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    @Test
    void itAnswersKeepAlivesAndLogsInAgainAfterABreak() throws Exception {
        CompletableFuture<StationClient> connecting = connect(Duration.ofSeconds(20));
        try (Socket first = accept(Body.Access.GRANTED)) {
            first.getOutputStream().write(MessageCodec.frame(Message.KEEP_ALIVE));
            assertThat(read(first)).isEqualTo(Message.KEEP_ALIVE);
        }
        try (StationClient client = connecting.get();
                Socket second = accept(Body.Access.GRANTED)) {
            client.send(STATUS);
            assertThat(read(second)).isEqualTo(STATUS);
        }
    }

    @ParameterizedTest
    @CsvSource({"DENIED, access denied", "SERVER_FULL, server full"})
    void aRefusedLoginSaysWhy(Body.Access access, String text) throws IOException {
        CompletableFuture<StationClient> connecting = connect(Duration.ZERO);
        accept(access).close();

        assertThatThrownBy(connecting::get)
                .rootCause()
                .isInstanceOf(LoginRefusedException.class)
                .hasMessageContaining(text);
    }

    @Test
    void sendingFailsOnceTheLinkHasStayedDown() throws Exception {
        CompletableFuture<StationClient> connecting = connect(Duration.ZERO);
        accept(Body.Access.GRANTED).close();
        server.close();

        try (StationClient client = connecting.get()) {
            await().untilAsserted(() ->
                    assertThatThrownBy(() -> client.send(STATUS)).hasMessageStartingWith("no link to 127.0.0.1"));
        }
    }

    private CompletableFuture<StationClient> connect(Duration patience) {
        int port = server.getLocalPort();
        return CompletableFuture.supplyAsync(() -> {
            try {
                return StationClient.connect("127.0.0.1", port, "EPKA", patience);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private Socket accept(Body.Access answer) throws IOException {
        Socket socket = server.accept();
        socket.setSoTimeout(20_000);
        assertThat(read(socket).body()).isEqualTo(new Body.LoginRequest(STATUS.source()));
        socket.getOutputStream()
                .write(MessageCodec.frame(Message.local(new Body.LoginResponse(new ObjectId.Core("Core1"), answer))));
        return socket;
    }

    private static Message read(Socket socket) throws IOException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        return MessageCodec.decode(in.readNBytes(in.readUnsignedShort()));
    }
}
