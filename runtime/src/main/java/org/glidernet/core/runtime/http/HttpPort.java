package org.glidernet.core.runtime.http;

import io.micrometer.core.instrument.Counter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Set;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One HTTP port on Jetty, with its own threads and its limits on connections, request size and time. */
final class HttpPort implements AutoCloseable {
    static final int CONNECTIONS_BESIDE_STREAMS = 2_000;
    static final int LARGEST_REQUEST_BYTES = 16_384;
    static final String TEXT = "text/plain; charset=utf-8";

    private static final Logger LOG = LoggerFactory.getLogger(HttpPort.class);
    private static final Duration ANSWER_LIMIT = Duration.ofSeconds(10);
    private static final Duration CHECK_EVERY = Duration.ofSeconds(1);
    // The console's other calls block 128 at most, which leaves threads for the probes.
    private static final int THREADS_BESIDE_STREAMS = 160;

    private final Server server;
    private final ServerConnector connector;
    private final HttpConnections connections;
    private final HttpEndpoint.Site site;
    private final QueuedThreadPool threads;
    private volatile int streams;

    /** Each of the {@code streams} keeps a connection and a thread for as long as its client stays. */
    HttpPort(InetSocketAddress address, int streams, Counter crowdedOut, HttpEndpoint.Site site) {
        this.site = site;
        this.streams = streams;
        connections = new HttpConnections(() -> CONNECTIONS_BESIDE_STREAMS + this.streams, crowdedOut);
        threads = new QueuedThreadPool(THREADS_BESIDE_STREAMS + streams, 2);
        threads.setName("http");
        threads.setDaemon(true);
        threads.setStopTimeout(0);
        server = new Server(threads, new ScheduledExecutorScheduler("http-deadlines", true), null);
        HttpConfiguration http = new HttpConfiguration();
        http.setRequestHeaderSize(LARGEST_REQUEST_BYTES);
        http.setSendServerVersion(false);
        // It would take 100 kB for each connection.
        http.setHeaderCacheSize(0);
        // No path is looked up in a file system, and the routes say better than Jetty what is wrong with an odd one.
        http.setUriCompliance(UriCompliance.UNSAFE);
        connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
        connector.setHost(address.getAddress().getHostAddress());
        connector.setPort(address.getPort());
        connector.setAcceptQueueSize(CONNECTIONS_BESIDE_STREAMS);
        connector.setIdleTimeout(0);
        connector.addEventListener(connections);
        server.addConnector(connector);
        server.setErrorHandler((request, response, done) -> refuse(response.getStatus(), response, done));
        server.setHandler(new Handler.Abstract() {
            @Override
            public boolean handle(Request request, Response response, Callback done) {
                return serve(request, response, done);
            }
        });
    }

    /** The room never shrinks, since the streams that are open stay. */
    void makeRoomFor(int moreStreams) {
        streams = Math.max(streams, moreStreams);
        threads.setMaxThreads(THREADS_BESIDE_STREAMS + streams);
    }

    void open() throws IOException {
        connector.open();
        try {
            server.start();
        } catch (Exception e) {
            throw new IOException(e);
        }
        checkDeadlines();
    }

    private void checkDeadlines() {
        connections.closeOverdue();
        server.getScheduler().schedule(this::checkDeadlines, CHECK_EVERY);
    }

    private boolean serve(Request request, Response response, Callback done) {
        Connection connection = request.getConnectionMetaData().getConnection();
        connections.allow(connection, ANSWER_LIMIT);
        Callback answered = Callback.from(() -> connections.answered(connection), done);
        if (!Set.of("GET", "HEAD").contains(request.getMethod())) {
            response.getHeaders().put("Allow", "GET, HEAD");
            return refuse(405, response, answered);
        }
        try {
            URI uri = new URI(request.getHttpURI().getPathQuery());
            HttpCall call = new HttpCall(request, response, uri, time -> connections.allow(connection, time));
            site.serve(call);
            call.finish(answered);
        } catch (URISyntaxException e) {
            refuse(400, response, answered);
        } catch (IOException gone) {
            answered.failed(new EofException(gone));
        } catch (RuntimeException e) {
            LOG.error("failed to answer an HTTP call", e);
            answered.failed(e);
        }
        return true;
    }

    /** It quotes nothing of the request. */
    private static boolean refuse(int status, Response response, Callback done) {
        response.setStatus(status);
        response.getHeaders()
                .put("Content-Type", TEXT)
                .put("X-Content-Type-Options", "nosniff")
                .remove("Content-Encoding");
        Content.Sink.write(
                response, true, (status == 405 ? "only GET and HEAD" : HttpStatus.getMessage(status)) + "\n", done);
        return true;
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (Exception e) {
            LOG.warn("the HTTP server did not stop cleanly", e);
        }
    }
}
