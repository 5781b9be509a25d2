package org.glidernet.core.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Serves {@code /health}, {@code /ready} and {@code /metrics}. */
final class HttpEndpoint implements AutoCloseable {
    private static final String TEXT = "text/plain; charset=utf-8";
    private static final String PROMETHEUS = "text/plain; version=0.0.4; charset=utf-8";

    static {
        // By default the JDK's server waits for a slow client for ever, and takes any number of them.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "5");
        System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "10");
        System.getProperties().putIfAbsent("jdk.httpserver.maxConnections", "128");
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Meters meters;
    private final Supplier<List<String>> waitingFor;

    HttpEndpoint(InetSocketAddress address, Meters meters, Supplier<List<String>> waitingFor) {
        this.meters = meters;
        this.waitingFor = waitingFor;
        try {
            server = HttpServer.create(address, 0);
        } catch (IOException e) {
            throw CommandException.cannotListen(Keys.HTTP_PORT, address, e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (!Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                answer(exchange, 405, TEXT, "only GET and HEAD\n");
                return;
            }
            switch (exchange.getRequestURI().getPath()) {
                case "/health" -> answer(exchange, 200, TEXT, "ok\n");
                case "/ready" -> answerReady(exchange, waitingFor.get());
                case "/metrics" -> answer(exchange, 200, PROMETHEUS, meters.scrape());
                default -> answer(exchange, 404, TEXT, "try /health, /ready or /metrics\n");
            }
        }
    }

    private static void answerReady(HttpExchange exchange, List<String> missing) throws IOException {
        if (missing.isEmpty()) {
            answer(exchange, 200, TEXT, "ready\n");
        } else {
            answer(
                    exchange,
                    503,
                    TEXT,
                    missing.stream().map(what -> "waiting for " + what + "\n").collect(Collectors.joining()));
        }
    }

    private static void answer(HttpExchange exchange, int status, String type, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        exchange.sendResponseHeaders(status, head ? -1 : body.length);
        if (!head) {
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
    }
}
