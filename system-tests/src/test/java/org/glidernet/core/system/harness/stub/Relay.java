package org.glidernet.core.system.harness.stub;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.glidernet.core.system.harness.process.Lab;

/** A TCP relay on loopback that a test can cut and restore. */
public final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(Lab.freePort(), 10, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final AtomicLong swallowed = new AtomicLong();
    private final AtomicLong bytesLeft = new AtomicLong(Long.MAX_VALUE);
    private volatile boolean swallowing;
    private volatile boolean refusing;

    public Relay(int target) throws IOException {
        threads.submit(() -> {
            while (!listener.isClosed()) {
                Socket near = listener.accept();
                if (refusing) {
                    near.close();
                } else {
                    threads.submit(() -> join(near, target));
                }
            }
            return null;
        });
    }

    private Object join(Socket near, int target) throws IOException, InterruptedException, ExecutionException {
        try (near;
                Socket far = new Socket(InetAddress.getLoopbackAddress(), target)) {
            sockets.addAll(List.of(near, far));
            Future<?> back = threads.submit(() -> copy(far, near));
            copy(near, far);
            return back.get();
        }
    }

    private Object copy(Socket from, Socket to) throws IOException {
        byte[] buffer = new byte[8_192];
        for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
            if (swallowing) {
                swallowed.addAndGet(count);
            } else if (bytesLeft.addAndGet(-count) < 0) {
                refuse();
            } else {
                to.getOutputStream().write(buffer, 0, count);
            }
        }
        to.shutdownOutput();
        return null;
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** Connections stay open, but what is sent on them vanishes. */
    public void swallow() {
        swallowing = true;
    }

    /** Breaks every connection, and each new one at once. */
    public void refuse() throws IOException {
        refusing = true;
        closeSockets();
    }

    /** It starts to {@link #refuse} when more than this is sent, both directions counted. */
    public void refuseAfter(long bytes) {
        bytesLeft.set(bytes);
    }

    public boolean isRefusing() {
        return refusing;
    }

    public void restore() {
        swallowing = false;
        refusing = false;
    }

    /** As a real link fails: what is sent vanishes for a while, and then the connection breaks. */
    public static void cutAndRestore(Relay... relays) throws IOException {
        Stream.of(relays).forEach(Relay::swallow);
        await().until(() -> Stream.of(relays).allMatch(relay -> relay.swallowed.get() > 10_000));
        for (Relay relay : relays) {
            relay.closeSockets();
            relay.restore();
        }
    }

    private void closeSockets() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        closeSockets();
        threads.shutdownNow();
    }
}
