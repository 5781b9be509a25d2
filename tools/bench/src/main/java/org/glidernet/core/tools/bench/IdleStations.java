package org.glidernet.core.tools.bench;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;

/** Many stations that only listen, to see whether each keep-alive comes on time. */
final class IdleStations implements AutoCloseable {
    private static final long PERIOD_NANOS = Duration.ofSeconds(20).toNanos();
    private static final int KEEP_ALIVE_BYTES = MessageCodec.frame(Message.KEEP_ALIVE).length;

    private static final class Member {
        private final long loggedInNanos = System.nanoTime();
        private long bytes;

        long nextDueNanos() {
            return loggedInNanos + (bytes / KEEP_ALIVE_BYTES + 1) * PERIOD_NANOS;
        }
    }

    private final Selector selector = Selector.open();
    private final ByteBuffer buffer = ByteBuffer.allocate(KEEP_ALIVE_BYTES);
    private long worstNanos;
    private long closed;

    IdleStations() throws IOException {}

    /** 20,000, or as many as the limit of open files leaves room for. */
    static int size() {
        long files = java.lang.management.ManagementFactory.getOperatingSystemMXBean()
                        instanceof com.sun.management.UnixOperatingSystemMXBean unix
                ? unix.getMaxFileDescriptorCount()
                : Long.MAX_VALUE;
        return (int) Math.min(20_000, files - 300);
    }

    ObjectNode measure(Testbed testbed, Duration time) throws IOException {
        for (int i = 0; i < size(); i++) {
            TcpSender.logIn(testbed.tcpPort, Traffic.station(i))
                    .configureBlocking(false)
                    .register(selector, SelectionKey.OP_READ, new Member());
            selector.selectNow(this::read);
        }
        for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() < end; testbed.pause(Duration.ZERO)) {
            selector.select(this::read, 100);
        }
        for (SelectionKey key : selector.keys()) {
            worstNanos = Math.max(worstNanos, System.nanoTime() - ((Member) key.attachment()).nextDueNanos());
        }
        return JsonNodeFactory.instance
                .objectNode()
                .put("stations", size())
                .put("lost", closed)
                .put("worst_keep_alive_ms", worstNanos / 1_000_000);
    }

    private void read(SelectionKey key) {
        Member member = (Member) key.attachment();
        try {
            int count = ((SocketChannel) key.channel()).read(buffer.clear());
            if (count < 0) {
                throw new EOFException();
            }
            worstNanos = Math.max(worstNanos, Math.abs(System.nanoTime() - member.nextDueNanos()));
            member.bytes += count;
        } catch (IOException e) {
            closed++;
            key.cancel();
        }
    }

    @Override
    public void close() throws IOException {
        for (SelectionKey key : selector.keys()) {
            key.channel().close();
        }
        selector.close();
    }
}
