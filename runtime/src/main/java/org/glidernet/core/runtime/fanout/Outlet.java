package org.glidernet.core.runtime.fanout;

import io.micrometer.core.instrument.Counter;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.ReferenceCountUtil;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One reader's end of a {@link Fanout}. Everything that is written to its connection must go through here, so that the
 * limits on its backlog hold. Its methods must be called on the channel's event loop.
 */
public final class Outlet<T extends EncodedMessage> {
    static final long MOST_BACKLOG_BYTES = 8 << 20;
    static final Duration LONGEST_BEHIND = Duration.ofSeconds(30);

    private static final Logger LOG = LoggerFactory.getLogger(Outlet.class);

    // The heap that a waiting write takes, apart from its bytes.
    private static final int WRITE_OVERHEAD_BYTES = 256;

    // The system would let the buffer of a stalled reader grow to megabytes. This still carries the full feed far away.
    private static final int SOCKET_BUFFER_BYTES = 256 << 10;

    private final Channel channel;
    private final LoopReaders<T> readers;
    private final Counter cutOffs;
    // TLS makes a copy of each write, so a reader that uses it shares no buffer.
    private final boolean encrypted;

    // How often the reader is listed under each key.
    private final Map<Long, Integer> keys = new HashMap<>();
    private List<T> collected = new ArrayList<>();
    private Predicate<T> wanted = message -> false;
    private long origin;
    private long lastMessageNumber;
    private boolean closed;

    private final AtomicLong sentMessages = new AtomicLong();
    private long lastWriteNanos;
    private long behindSinceNanos;
    private long waitingSharedWrites;
    private long waitingOwnBytes;

    Outlet(Channel channel, LoopReaders<T> readers, Counter cutOffs) {
        this.channel = channel;
        this.readers = readers;
        this.cutOffs = cutOffs;
        encrypted = channel.pipeline().get(SslHandler.class) != null;
        channel.config().setOption(ChannelOption.SO_SNDBUF, SOCKET_BUFFER_BYTES);
    }

    /** Starts or stops receiving every message of this {@link EncodedMessage#stream}. */
    public void receiveAll(int stream, boolean receive) {
        if (receive && !closed) {
            readers.ofWholeStream(stream).add(this);
        } else {
            readers.ofWholeStream(stream).remove(this);
        }
    }

    /** From now on it receives every message of stream 0, except those with this {@link EncodedMessage#origin}. */
    public void receiveAllBut(long ownOrigin) {
        origin = ownOrigin;
        receiveAll(0, true);
    }

    /** From now on it receives the messages that have a key under which it is listed, and that pass the test. */
    public void receive(Predicate<T> test) {
        wanted = test;
    }

    /** A key that was listed several times must be unlisted as often. */
    public void list(long key) {
        if (!closed && keys.merge(key, 1, Integer::sum) == 1) {
            readers.list(key, this);
        }
    }

    public void unlist(long key) {
        if (keys.computeIfPresent(key, (same, count) -> count == 1 ? null : count - 1) == null) {
            readers.unlist(key, this);
        }
    }

    /** Sends something that is for this reader alone. */
    public void send(byte[] bytes) {
        send(Unpooled.wrappedBuffer(bytes), bytes.length);
    }

    /** As {@link #send(byte[])}, for a message that the channel's handlers encode to at most that many bytes. */
    public void send(Object message, int mostBytes) {
        write(message, mostBytes, false);
    }

    /** When it last wrote, by the event loop's clock. */
    public long lastWriteNanos() {
        return lastWriteNanos;
    }

    /** The messages of the feed that it has been sent. Any thread may ask. */
    public long sentMessages() {
        return sentMessages.get();
    }

    /** Sends nothing more, but leaves the connection open. */
    public void close() {
        closed = true;
        keys.keySet().forEach(key -> readers.unlist(key, this));
        keys.clear();
        readers.remove(this);
    }

    long origin() {
        return origin;
    }

    /** True only the first time that it is asked about a message. */
    boolean isNewTo(long messageNumber) {
        boolean first = messageNumber != lastMessageNumber;
        lastMessageNumber = messageNumber;
        return first;
    }

    boolean wants(T message) {
        return wanted.test(message);
    }

    /** Returns whether this is the first message since {@link #sendCollected}. */
    boolean collect(T message) {
        collected.add(message);
        return collected.size() == 1;
    }

    /** Returns how many messages that was. */
    int sendCollected() {
        List<T> messages = collected;
        if (!messages.isEmpty()) {
            collected = new ArrayList<>();
            sentMessages.addAndGet(messages.size());
            ByteBuf bytes = join(messages);
            send(bytes, bytes.readableBytes());
        }
        return messages.size();
    }

    void sendShared(ByteBuf bytes, int messages) {
        sentMessages.addAndGet(messages);
        write(bytes, bytes.readableBytes(), !encrypted);
    }

    ByteBuf join(List<T> messages) {
        int length = 0;
        for (T message : messages) {
            length += message.bytes().length;
        }
        ByteBuf joined = channel.alloc().ioBuffer(length);
        messages.forEach(message -> joined.writeBytes(message.bytes()));
        return joined;
    }

    private void write(Object message, int length, boolean shared) {
        if (closed) {
            ReferenceCountUtil.release(message);
            return;
        }
        boolean wasKeepingUp = channel.isWritable();
        lastWriteNanos = channel.eventLoop().ticker().nanoTime();
        channel.writeAndFlush(message);
        if (channel.isWritable() || closed) {
            return;
        }
        if (readers.noteBehind(this) || wasKeepingUp) {
            behindSinceNanos = lastWriteNanos;
            waitingSharedWrites = 0;
            waitingOwnBytes = 0;
        }
        waitingSharedWrites += shared ? 1 : 0;
        waitingOwnBytes += shared ? 0 : length + WRITE_OVERHEAD_BYTES;
        if (channel.bytesBeforeWritable() > MOST_BACKLOG_BYTES || isOverdue()) {
            cutOff();
        } else {
            readers.noteBacklog((shared ? 0L : length) + WRITE_OVERHEAD_BYTES);
        }
    }

    /** For a reader that is behind. */
    boolean isOverdue() {
        return channel.eventLoop().ticker().nanoTime() - behindSinceNanos > LONGEST_BEHIND.toNanos();
    }

    boolean hasCaughtUp() {
        return channel.isWritable();
    }

    /** The most memory that cutting it off would free. Shared buffers do not count: all readers hold the same. */
    long ownMemory() {
        return Math.min(waitingOwnBytes, 3 * channel.bytesBeforeWritable())
                + waitingSharedWrites * WRITE_OVERHEAD_BYTES;
    }

    void cutOff() {
        LOG.info("cut off a reader at {}, which reads too slowly", channel.remoteAddress());
        cutOffs.increment();
        close();
        channel.close();
    }
}
