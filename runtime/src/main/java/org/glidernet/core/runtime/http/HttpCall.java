package org.glidernet.core.runtime.http;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** One GET or HEAD request and its answer, for the thread that serves it. A client that does not read is cut off. */
public final class HttpCall {
    // The JDK copies each write to memory outside the heap, and keeps that memory for the thread.
    private static final int PIECE_BYTES = 32_768;

    private final Request request;
    private final Response response;
    private final URI uri;
    private final Consumer<Duration> deadline;
    private List<ByteBuffer> unsent = List.of();

    HttpCall(Request request, Response response, URI uri, Consumer<Duration> deadline) {
        this.request = request;
        this.response = response;
        this.uri = uri;
        this.deadline = deadline;
        header("X-Content-Type-Options", "nosniff");
    }

    public URI uri() {
        return uri;
    }

    public boolean isHead() {
        return request.getMethod().equals("HEAD");
    }

    /** Empty if the request has no such header. */
    public String requestHeader(String name) {
        return requireNonNullElse(request.getHeaders().get(name), "");
    }

    public void header(String name, String value) {
        response.getHeaders().put(name, value);
    }

    /** The body is sent once the call has been served, and needs no thread and no copy. So it must not be changed. */
    public void answer(int status, String type, byte[] body) {
        response.setStatus(status);
        header("Content-Type", type);
        if (body.length > 0) {
            header("Content-Length", Integer.toString(body.length));
        }
        unsent = IntStream.iterate(0, from -> from < body.length, from -> from + PIECE_BYTES)
                .mapToObj(from -> ByteBuffer.wrap(body, from, Math.min(PIECE_BYTES, body.length - from)))
                .toList();
    }

    /** Starts an answer whose length is not known. Each write blocks until the client has room for it. */
    public OutputStream open(int status, String type) {
        response.setStatus(status);
        header("Content-Type", type);
        return new OutputStream() {
            @Override
            public void write(int oneByte) throws IOException {
                write(new byte[] {(byte) oneByte}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                try {
                    Content.Sink.write(response, false, ByteBuffer.wrap(bytes, from, length));
                } catch (IOException e) {
                    // Jetty throws the same exception again when the stream is closed, which try-with-resources cannot
                    // take.
                    throw new IOException(e);
                }
            }
        };
    }

    /** Sets the call's deadline to this long from now, replacing any earlier deadline. */
    public void allow(Duration time) {
        deadline.accept(time);
    }

    void finish(Callback done) {
        if (unsent.isEmpty()) {
            response.write(true, null, done);
        } else {
            Content.copy(Content.Source.from(unsent.toArray(ByteBuffer[]::new)), response, done);
        }
    }
}
