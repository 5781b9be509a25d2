package org.glidernet.core.system.harness.stub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicInteger;
import org.glidernet.core.system.harness.process.Lab;

/** An HTTP server on loopback that gives every call the same answer. */
public final class WebStub implements AutoCloseable {
    private record Answer(int status, String body, AtomicInteger calls) {}

    private final HttpServer server =
            HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), Lab.freePort()), 0);
    private volatile Answer answer;

    public WebStub(int status, String body) throws IOException {
        answer(status, body);
        server.createContext("/", exchange -> {
            try (exchange) {
                Answer given = answer;
                given.calls().incrementAndGet();
                exchange.getRequestBody().readAllBytes();
                exchange.sendResponseHeaders(given.status(), 0);
                exchange.getResponseBody().write(given.body().getBytes(UTF_8));
            }
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public void answer(int status, String body) {
        answer = new Answer(status, body, new AtomicInteger());
    }

    /** A client that polls has dealt with the present answer once it asks a second time. */
    public void awaitSecondCall() {
        await().until(() -> answer.calls().get() >= 2);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
