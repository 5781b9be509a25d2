package org.glidernet.core.runtime.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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

    private static final String PROMETHEUS = "text/plain; version=0.0.4; charset=utf-8";
    private static final Site NOT_FOUND = call -> answer(call, 404, "try /health, /ready or /metrics\n");

    /** Answers calls, each on a thread of its own. */
    public interface Site {
        void serve(HttpCall call) throws IOException;
    }

    private final List<HttpPort> ports = new ArrayList<>();
    private final SharedAnswer metrics = new SharedAnswer(System::nanoTime);
    private final Meters meters;
    private final Supplier<List<String>> waitingFor;
    private final Map<String, Site> pages = new ConcurrentHashMap<>();
    private volatile Site site;

    public HttpEndpoint(Settings settings, Meters meters, Supplier<List<String>> waitingFor) {
        this.meters = meters;
        this.waitingFor = waitingFor;
        int streams = settings.get(Keys.CONSOLE_MAX_CLIENTS);
        InetSocketAddress address =
                new InetSocketAddress(settings.get(Keys.BIND_ADDRESS), settings.get(Keys.HTTP_PORT));
        Site others = call -> pages.getOrDefault(call.uri().getPath(), site).serve(call);
        if (settings.isSet(Keys.METRICS_PORT)) {
            if (settings.get(Keys.METRICS_PORT).equals(settings.get(Keys.HTTP_PORT))) {
                throw CommandException.usage(
                        "metrics.port and http.port are the same; give each its own port, or leave metrics.port unset");
            }
            site = call -> answer(call, 404, "/health, /ready and /metrics are on metrics.port\n");
            listen(Keys.METRICS_PORT, probesAddress(settings), 0, call -> serveProbe(call, NOT_FOUND));
            listen(Keys.HTTP_PORT, address, streams, others);
        } else if (settings.isSet(Keys.METRICS_ADDRESS)) {
            throw CommandException.usage("metrics.address is set, so metrics.port must be set too");
        } else {
            site = NOT_FOUND;
            listen(Keys.HTTP_PORT, address, streams, call -> serveProbe(call, others));
        }
        HttpPort ofPages = ports.get(ports.size() - 1);
        settings.onReload(() -> ofPages.makeRoomFor(settings.get(Keys.CONSOLE_MAX_CLIENTS)));
    }

    /** Where {@code /health}, {@code /ready} and {@code /metrics} are served. */
    public static InetSocketAddress probesAddress(Settings settings) {
        return new InetSocketAddress(
                requireNonNullElse(settings.find(Keys.METRICS_ADDRESS), settings.get(Keys.BIND_ADDRESS)),
                requireNonNullElse(settings.find(Keys.METRICS_PORT), settings.get(Keys.HTTP_PORT)));
    }

    private void listen(Setting<Integer> port, InetSocketAddress address, int streams, Site served) {
        HttpPort opening = new HttpPort(address, streams, meters.limitReached("http-connections"), served);
        ports.add(opening);
        try {
            opening.open();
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

    private void serveProbe(HttpCall call, Site otherwise) throws IOException {
        switch (call.uri().getPath()) {
            case "/health" -> answer(call, 200, "ok\n");
            case "/ready" -> answerReady(call, waitingFor());
            case "/metrics" ->
                call.answer(200, PROMETHEUS, metrics.get(() -> meters.scrape().getBytes(UTF_8)));
            default -> otherwise.serve(call);
        }
    }

    private static void answerReady(HttpCall call, List<String> missing) {
        if (missing.isEmpty()) {
            answer(call, 200, "ready\n");
        } else {
            answer(
                    call,
                    503,
                    missing.stream().map(what -> "waiting for " + what + "\n").collect(Collectors.joining()));
        }
    }

    private static void answer(HttpCall call, int status, String text) {
        call.answer(status, HttpPort.TEXT, text.getBytes(UTF_8));
    }

    @Override
    public void close() {
        ports.forEach(HttpPort::close);
    }
}
