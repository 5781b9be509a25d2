package org.glidernet.core.runtime.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Setting;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.telemetry.Meters;

/**
 * Serves {@code /health}, {@code /ready} and {@code /metrics}, and leaves other paths to the console if it runs. With
 * {@code metrics.port}, those three are on that port alone.
 */
public final class HttpEndpoint implements AutoCloseable {
    private static final String TEXT = "text/plain; charset=utf-8";
    private static final String PROMETHEUS = "text/plain; version=0.0.4; charset=utf-8";
    private static final Site NOT_FOUND = call -> answer(call, 404, "try /health, /ready or /metrics\n");
    private static final Duration ANSWER_LIMIT = Duration.ofSeconds(10);
    // Connections allowed on top of the console's streams. There is room for the console's other requests and the 200
    // idle connections that the JDK keeps, with enough left over for health probes.
    private static final int CONNECTIONS_BESIDE_STREAMS = 512;

    /** Answers calls, each on a thread of its own. */
    public interface Site {
        void serve(HttpCall call) throws IOException;
    }

    private final List<HttpServer> servers = new ArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final ScheduledThreadPoolExecutor alarms = new ScheduledThreadPoolExecutor(1);
    private final Meters meters;
    private final Supplier<List<String>> waitingFor;
    private final Map<String, Site> pages = new ConcurrentHashMap<>();
    private volatile Site site;

    public HttpEndpoint(Settings settings, Meters meters, Supplier<List<String>> waitingFor) {
        this.meters = meters;
        this.waitingFor = waitingFor;
        // By default the JDK's server waits for a slow request for ever, and takes any number of them.
        int connections = CONNECTIONS_BESIDE_STREAMS + settings.get(Keys.CONSOLE_MAX_CLIENTS);
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "5");
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        System.getProperties().putIfAbsent("jdk.httpserver.maxConnections", String.valueOf(connections));
        alarms.setRemoveOnCancelPolicy(true);
        InetSocketAddress address =
                new InetSocketAddress(settings.get(Keys.BIND_ADDRESS), settings.get(Keys.HTTP_PORT));
        Site others = call -> pages.getOrDefault(call.uri().getPath(), site).serve(call);
        if (settings.isSet(Keys.METRICS_PORT)) {
            if (settings.get(Keys.METRICS_PORT).equals(settings.get(Keys.HTTP_PORT))) {
                throw CommandException.usage(
                        "metrics.port and http.port are the same; give each its own port, or leave metrics.port unset");
            }
            site = call -> answer(call, 404, "/health, /ready and /metrics are on metrics.port\n");
            listen(Keys.METRICS_PORT, probesAddress(settings), call -> serveProbe(call, NOT_FOUND));
            listen(Keys.HTTP_PORT, address, others);
        } else if (settings.isSet(Keys.METRICS_ADDRESS)) {
            throw CommandException.usage("metrics.address is set, so metrics.port must be set too");
        } else {
            site = NOT_FOUND;
            listen(Keys.HTTP_PORT, address, call -> serveProbe(call, others));
        }
    }

    /** Where {@code /health}, {@code /ready} and {@code /metrics} are served. */
    public static InetSocketAddress probesAddress(Settings settings) {
        return new InetSocketAddress(
                requireNonNullElse(settings.find(Keys.METRICS_ADDRESS), settings.get(Keys.BIND_ADDRESS)),
                requireNonNullElse(settings.find(Keys.METRICS_PORT), settings.get(Keys.HTTP_PORT)));
    }

    private void listen(Setting<Integer> port, InetSocketAddress address, Site served) {
        try {
            HttpServer server = HttpServer.create(address, 0);
            servers.add(server);
            server.setExecutor(threads);
            server.createContext("/", exchange -> handle(exchange, served));
            server.start();
        } catch (IOException e) {
            close();
            throw CommandException.cannotListen(port.key(), address, e);
        }
    }

    public void mount(Site newSite) {
        site = newSite;
    }

    /** Serves one path, whether or not a site is mounted. */
    public void mount(String path, Site page) {
        pages.put(path, page);
    }

    /** What the process is waiting for, as {@code /ready} reports it. Empty if the process is ready. */
    public List<String> waitingFor() {
        return waitingFor.get();
    }

    /**
     * Exceptions must propagate to the JDK's server. Otherwise it keeps counting a failed connection against its limit.
     */
    private void handle(HttpExchange exchange, Site served) throws IOException {
        HttpCall call = new HttpCall(exchange, alarms);
        try (exchange) {
            call.allow(ANSWER_LIMIT);
            if (!Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
                call.header("Allow", "GET, HEAD");
                answer(call, 405, "only GET and HEAD\n");
                return;
            }
            served.serve(call);
        } finally {
            call.end();
        }
    }

    private void serveProbe(HttpCall call, Site otherwise) throws IOException {
        switch (call.uri().getPath()) {
            case "/health" -> answer(call, 200, "ok\n");
            case "/ready" -> answerReady(call, waitingFor());
            case "/metrics" -> call.answer(200, PROMETHEUS, meters.scrape().getBytes(UTF_8));
            default -> otherwise.serve(call);
        }
    }

    private static void answerReady(HttpCall call, List<String> missing) throws IOException {
        if (missing.isEmpty()) {
            answer(call, 200, "ready\n");
        } else {
            answer(
                    call,
                    503,
                    missing.stream().map(what -> "waiting for " + what + "\n").collect(Collectors.joining()));
        }
    }

    private static void answer(HttpCall call, int status, String text) throws IOException {
        call.answer(status, TEXT, text.getBytes(UTF_8));
    }

    @Override
    public void close() {
        servers.forEach(server -> server.stop(0));
        threads.shutdown();
        alarms.shutdownNow();
    }
}
