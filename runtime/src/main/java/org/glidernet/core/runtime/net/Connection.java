package org.glidernet.core.runtime.net;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.DecoderException;
import io.netty.util.concurrent.Future;
import io.netty.util.concurrent.Promise;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.glidernet.core.runtime.clients.Client;
import org.glidernet.core.runtime.kafka.RawSink;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The life of one client's connection, whatever it speaks: the {@link Acceptor} opens it, {@link Clients} admits its
 * login, it is read within its limits, and it ends. A subclass adds only its protocol. All methods must be called on
 * the channel's event loop, unless they say otherwise.
 *
 * @param <M> what the protocol's decoders produce
 */
public abstract class Connection<M> extends SimpleChannelInboundHandler<M> {
    /** Why the server ends a connection that has kept to its protocol. */
    public enum Ending {
        REFUSED,
        REPLACED,
        SHUTDOWN
    }

    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

    private final Channel channel;
    private final Acceptor acceptor;
    private final ReadThrottle throttle;
    // In turn: the time to log in, the longest silence, and the graceful close.
    private final TimerSlot deadline;
    private final TimerSlot heartbeat;
    // Done once nothing more will be read.
    private final Promise<@Nullable Void> finished;

    private @Nullable InetAddress address;
    private boolean loggedIn;
    private boolean reading = true;
    private boolean ending;
    private volatile long lastHeardNanos;

    protected Connection(Channel channel, Acceptor acceptor) {
        this.channel = channel;
        this.acceptor = acceptor;
        throttle = acceptor.newThrottle(channel);
        deadline = new TimerSlot(channel);
        heartbeat = new TimerSlot(channel);
        finished = channel.eventLoop().newPromise();
    }

    // What a protocol supplies

    /** Adds the protocol's codecs, which come after the PROXY header and TLS, and sets what else it needs. */
    protected abstract void setUp(ChannelPipeline handlers);

    /** For a server that speaks first. Behind a load balancer it is called only once the PROXY header has arrived. */
    protected void greet() {}

    protected abstract void read(M message);

    /** Whether its login would still be granted, with no regard to quotas. It is asked only after the login. */
    protected abstract boolean isStillAllowed();

    /** For the operator. Null until its login is complete. Any thread may ask. */
    protected abstract @Nullable Client describe(Instant since);

    /** Closes a connection that is over a limit before its login. A protocol that can say so does that first. */
    protected void refuseOver(Limit limit) {
        close();
    }

    /** The last chance to write before the server ends the connection. */
    protected void beforeEnd(Ending why) {}

    /** Null keeps the connection's limits out of the log. They are counted in any case. */
    protected @Nullable String nameInLog() {
        return null;
    }

    // Opening and logging in

    final void open() {
        setUp(channel.pipeline());
        channel.pipeline().addLast(this);
        deadline.after(acceptor.protocol().loginWithin().toNanos(), this::close);
    }

    final void setAddress(InetAddress client) {
        address = client;
    }

    final void markLoggedIn() {
        loggedIn = true;
        acceptor.loggedIn(this);
        deadline.cancel();
        noteHeard();
    }

    /** Refuses a client that has not logged in. It does nothing to one that has. */
    protected final void turnAway(Limit limit) {
        if (!loggedIn && reading) {
            report(limit);
            refuseOver(limit);
        }
    }

    /**
     * Returns whether it did. A sender is paused only after its first read, so each new one adds to the backlog. While
     * Kafka is down they must be refused at some point, or they would fill the heap.
     */
    protected final boolean turnAwayIfOverflowing(RawSink sink) {
        boolean overflowing = sink.isOverflowing();
        if (overflowing) {
            turnAway(Limit.KAFKA_BACKLOG);
        }
        return overflowing;
    }

    /** For a client that writes to Kafka. It is paused while Kafka is behind, and gets a {@link GracefulClose}. */
    protected final void sendsTo(RawSink sink) {
        throttle.pauseFor(sink);
    }

    /** For a client that speaks for many stations. */
    protected final void liftRateLimit() {
        throttle.liftRateLimit(channel);
    }

    // Reading

    @Override
    protected final void channelRead0(ChannelHandlerContext context, M message) {
        if (reading) {
            read(message);
        }
    }

    /** Counts a message towards the rate, and pauses the reading if the client is too fast or Kafka is behind. */
    public final void afterMessage(int bytes) {
        throttle.afterMessage(channel, bytes);
    }

    public final boolean isPaused() {
        return throttle.isPaused();
    }

    protected final void noteHeard() {
        lastHeardNanos = nowNanos();
    }

    /** The time since the login or the last {@link #noteHeard}. Any thread may ask. */
    public final long silentNanos() {
        return nowNanos() - lastHeardNanos;
    }

    /** Runs {@code onSilence} once the client has been silent that long. While it is excused, the time starts anew. */
    protected final void watchSilence(Duration longest, BooleanSupplier excused, Runnable onSilence) {
        long leftNanos = longest.toNanos() - (excused.getAsBoolean() ? 0 : silentNanos());
        if (leftNanos <= 0) {
            onSilence.run();
        } else {
            deadline.after(leftNanos, () -> watchSilence(longest, excused, onSilence));
        }
    }

    /** The timer for the protocol's keep-alives. It stops when the connection begins to end. */
    protected final TimerSlot heartbeat() {
        return heartbeat;
    }

    /** For a limit that leaves the connection open. */
    public final void count(Limit limit) {
        acceptor.count(limit);
    }

    // Ending

    /** Closes the connection because it is over a limit. */
    public final void cutOff(Limit limit) {
        report(limit);
        close();
    }

    private void report(Limit limit) {
        count(limit);
        String name = nameInLog();
        if (name != null) {
            LOG.info("closed the link of {} from {}: over the limit {}", name, addressInLog(), limit.label());
        }
    }

    public final void close() {
        stopReading();
        channel.close();
    }

    /** Closing the channel is not enough, because messages that are already buffered are still delivered. */
    protected final void stopReading() {
        reading = false;
        finished.trySuccess(null);
    }

    protected final boolean isReading() {
        return reading;
    }

    /** Loses nothing that the client has already sent. Any thread may call this. */
    final void end(Ending why) {
        channel.eventLoop().execute(() -> {
            if (reading && !ending) {
                ending = true;
                heartbeat.cancel();
                beforeEnd(why);
                if (throttle.hasSink()) {
                    GracefulClose.begin(channel, throttle, deadline);
                } else {
                    close();
                }
            }
        });
    }

    /** What it has yet to deliver is not read. Any thread may call this. */
    final void closeIfRefused() {
        channel.eventLoop().execute(() -> {
            if (reading && !ending && !isStillAllowed()) {
                LOG.info(
                        "closed {} from {}, whose login is no longer allowed",
                        acceptor.protocol().nameInLog(),
                        addressInLog());
                beforeEnd(Ending.REFUSED);
                close();
            }
        });
    }

    /** Done once nothing more will be read. Its listeners run on the event loop. */
    protected final Future<?> finished() {
        return finished;
    }

    /** Any thread may ask. */
    final boolean isSender() {
        return throttle.hasSink();
    }

    /** Any thread may ask. */
    final boolean isWaitingForKafka() {
        return throttle.isWaitingForSink();
    }

    @Override
    public final void channelUnregistered(ChannelHandlerContext context) {
        stopReading();
        deadline.cancel();
        heartbeat.cancel();
        acceptor.closed(this, address);
    }

    /** Logs neither the client's name nor what it sent, which can give away an aircraft that has opted out. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        Protocol protocol = acceptor.protocol();
        // The log limits its lines by their format, so each protocol has formats of its own.
        String closed = "closed " + protocol.nameInLog() + " from {}";
        if (cause instanceof DecoderException) {
            LOG.info(
                    closed + ": its " + protocol.handshakesInLog() + " is wrong ({})",
                    addressInLog(),
                    requireNonNullElse(cause.getCause(), cause).getClass().getSimpleName());
        } else if (!(cause instanceof IOException)) {
            LOG.error(closed, addressInLog(), cause);
        }
        close();
    }

    public final Channel channel() {
        return channel;
    }

    /** The client's own, also behind a load balancer. It is known by the time that the first message is read. */
    public final InetAddress address() {
        return requireNonNull(address);
    }

    /** By the event loop's clock. Any thread may ask. */
    public final long nowNanos() {
        return channel.eventLoop().ticker().nanoTime();
    }

    private String addressInLog() {
        return address == null ? "a balancer" : address.getHostAddress();
    }
}
