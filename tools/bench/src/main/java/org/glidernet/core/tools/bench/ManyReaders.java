package org.glidernet.core.tools.bench;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/** Many readers, each on a connection of its own, which one thread reads. */
final class ManyReaders extends LatencyRecorder implements AutoCloseable {
    /** Finds the fixes in a stream of bytes. */
    interface Framing {
        /** Takes the whole lines or packets from the buffer, and gives the number of each fix among them. */
        void read(ByteBuffer bytes, LongConsumer fixes);
    }

    private static final class Member {
        private final GapCounter tally;
        // The start of a line or a packet whose end has not come yet.
        private byte[] rest = {};

        Member(GapCounter tally) {
            this.tally = tally;
        }
    }

    private final Framing framing;
    private final int step;
    private final Selector selector = Selector.open();
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 17);
    private final List<SocketChannel> links = new ArrayList<>();
    private final List<GapCounter> tallies = new ArrayList<>();
    private long deliveries;
    private volatile long distinct;

    /** Each reader should get every {@code step}th fix. */
    ManyReaders(Framing framing, int step) throws IOException {
        this.framing = framing;
        this.step = step;
    }

    /** For a connection that has logged in. */
    synchronized void add(SocketChannel link, int firstFix) throws IOException {
        GapCounter tally = new GapCounter(firstFix, step);
        links.add(link);
        tallies.add(tally);
        link.configureBlocking(false).register(selector, SelectionKey.OP_READ, new Member(tally));
    }

    /** Call it once all the readers are added. */
    void start() {
        Testbed.inBackground(() -> {
            try {
                while (selector.isOpen()) {
                    selector.select(this::read);
                }
            } catch (ClosedSelectorException e) {
                throw new IOException(e);
            }
        });
    }

    /** The fixes of a reader whose connection ends show as lost. */
    private synchronized void read(SelectionKey key) {
        Member member = (Member) key.attachment();
        try {
            if (((SocketChannel) key.channel()).read(buffer.clear().put(member.rest)) < 0) {
                throw new EOFException();
            }
        } catch (IOException e) {
            key.cancel();
            return;
        }
        framing.read(buffer.flip(), fix -> {
            member.tally.add(fix);
            deliveries++;
            time(fix);
        });
        member.rest = new byte[buffer.remaining()];
        buffer.get(member.rest);
        distinct = deliveries * step / tallies.size();
    }

    @Override
    long distinct() {
        return distinct;
    }

    @Override
    synchronized long lost(long sent) {
        return tallies.stream().mapToLong(tally -> tally.lost(sent)).sum();
    }

    @Override
    synchronized long repeats(long sent) {
        return tallies.stream().mapToLong(tally -> tally.repeats(sent)).sum();
    }

    @Override
    public void close() throws IOException {
        selector.close();
        for (SocketChannel link : links) {
            link.close();
        }
    }
}
