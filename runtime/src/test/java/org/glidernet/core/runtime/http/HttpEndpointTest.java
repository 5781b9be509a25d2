package org.glidernet.core.runtime.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.net.Ports;
import org.glidernet.core.runtime.telemetry.Meters;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HttpEndpointTest {
    private static final int PATIENCE_MS = 60_000;

    private final Meters meters = new Meters();
    private final List<Socket> sockets = new ArrayList<>();
    private HttpEndpoint endpoint;
    private int port;

    @BeforeEach
    void listen() throws IOException {
        port = Ports.free();
        endpoint = new HttpEndpoint(
                Settings.of(Map.of("http.port", String.valueOf(port), "console.max-clients", "1")), meters, List::of);
    }

    @AfterEach
    void close() throws IOException {
        endpoint.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private Socket send(String text) throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.setReceiveBufferSize(4_096);
        socket.setSoTimeout(PATIENCE_MS);
        socket.connect(new InetSocketAddress("127.0.0.1", port));
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }

    private Socket get(String path) throws IOException {
        return send("GET " + path + " HTTP/1.1\r\nHost: test\r\n\r\n");
    }

    private static String status(Socket socket) throws IOException {
        return new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9);
    }

    @Test
    void idleConnectionsMakeRoomForAProbe() throws IOException {
        // Each has had an answer, which gives it half a minute.
        for (int i = 0; i <= HttpPort.CONNECTIONS_BESIDE_STREAMS; i++) {
            assertThat(status(get("/health"))).isEqualTo("200");
        }

        assertThat(status(get("/health"))).isEqualTo("200");
        assertThat(sockets.get(0).getInputStream().readAllBytes()).asString().endsWith("ok\n");
        assertThat(meters.limitReached("http-connections").count()).isEqualTo(1);
    }

    @Test
    void callersThatDoNotReadHoldNoThreadAndAreCutOff() throws IOException {
        byte[] large = new byte[16 << 20];
        endpoint.mount("/large", call -> {
            call.allow(Duration.ofSeconds(call.uri().getQuery() == null ? 600 : 0));
            call.answer(200, "text/plain", large);
        });
        for (int i = 0; i < 170; i++) {
            assertThat(status(get("/large"))).isEqualTo("200");
        }
        assertThat(status(get("/health"))).isEqualTo("200");

        Socket hasty = get("/large?now");
        // By the time that a request which never ends is cut off, so is this answer.
        assertThat(send("GET /health HT").getInputStream().readAllBytes())
                .asString()
                .doesNotContain("200");
        assertThat(hasty.getInputStream().readAllBytes().length).isLessThan(large.length);
    }

    @Test
    void aRequestThatIsTooLargeOrMalformedGetsAnError() throws IOException {
        String filler = "x".repeat(HttpPort.LARGEST_REQUEST_BYTES);

        assertThat(status(get("/" + filler))).isEqualTo("414");
        assertThat(status(send("GET / HTTP/1.1\r\nHost: test\r\nCookie: " + filler + "\r\n\r\n")))
                .isEqualTo("431");
        assertThat(status(get("/health?a=%zz"))).isEqualTo("400");
        assertThat(status(send("POST /health HTTP/1.1\r\nHost: test\r\nContent-Length: 999999999999\r\n\r\n")))
                .isEqualTo("405");
        assertThat(status(send("GET /health HTTP/1.0\r\n\r\n"))).isEqualTo("200");
    }

    @Test
    void aLargeAnswerIsBuiltOnceASecondAndASmallOneEachTime() throws IOException {
        AtomicLong nanos = new AtomicLong();
        SharedAnswer shared = new SharedAnswer(nanos::get);
        SharedAnswer.Builder large = () -> new byte[SharedAnswer.LARGE_BYTES];
        assertThat(shared.get(() -> new byte[1])).hasSize(1);

        byte[] first = shared.get(large);
        nanos.set(SharedAnswer.SHARED_FOR.toNanos() - 1);
        assertThat(shared.get(large)).isSameAs(first);
        nanos.incrementAndGet();
        assertThat(shared.get(large)).isNotSameAs(first);
    }

    @Test
    void callersThatWaitedShareEvenASmallAnswerThatWasBegunAfterTheyAsked() throws IOException {
        SharedAnswer shared = new SharedAnswer(() -> 10);
        byte[] first = shared.get(() -> new byte[1]);

        assertThat(shared.get(() -> new byte[1], 9)).isSameAs(first);
        assertThat(shared.get(() -> new byte[1], 11)).isNotSameAs(first);
    }

    @Test
    void aStreamWhoseClientHasGoneEndsWithAnIoExceptionAlsoWhenItIsClosed() throws Exception {
        CompletableFuture<Exception> failure = new CompletableFuture<>();
        endpoint.mount("/stream", call -> {
            try (OutputStream out = new BufferedOutputStream(call.open(200, "text/plain"))) {
                while (true) {
                    out.write(new byte[100]);
                }
            } catch (IOException | RuntimeException e) {
                failure.complete(e);
                throw e;
            }
        });
        try (Socket client = get("/stream")) {
            assertThat(status(client)).isEqualTo("200");
        }

        assertThat(failure.get(1, TimeUnit.MINUTES)).isInstanceOf(IOException.class);
    }
}
