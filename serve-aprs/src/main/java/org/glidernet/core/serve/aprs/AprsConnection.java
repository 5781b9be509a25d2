package org.glidernet.core.serve.aprs;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.TooLongFrameException;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.glidernet.core.domain.aprs.server.LoginLine;
import org.glidernet.core.runtime.fanout.Outlet;
import org.glidernet.core.runtime.net.GracefulClose;
import org.glidernet.core.runtime.net.SendingLink;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One client's connection: its login, the server's comments, and its time limits. A {@link AprsSession} handles what comes
 * after the login. Its methods must be called on the channel's event loop, unless they say otherwise.
 */
final class AprsConnection extends SimpleChannelInboundHandler<String> implements SendingLink {
    private static final Logger LOG = LoggerFactory.getLogger(AprsConnection.class);

    private static final Duration LOGIN_WITHIN = Duration.ofSeconds(30);
    // Some readers never send a keep-alive.
    private static final Duration LONGEST_SILENCE = Duration.ofDays(2);
    private static final Duration COMMENT_EVERY = Duration.ofSeconds(20);
    // A popular client gives up after 5 s without a line.
    private static final Duration COMMENT_AFTER_QUIET = Duration.ofSeconds(4);

    private static final int STRIKES = 3;
    private static final int MOST_COMMENTS_BEFORE_LOGIN = 100;
    private static final String FULL = "Server full";

    private final Channel channel;
    private final Port port;
    private final AprsPorts ports;
    private final Outlet<OutgoingLine> outlet;
    private final long openedNanos;

    private volatile @Nullable AprsSession session;
    private @Nullable InetAddress address;
    private @Nullable Future<?> timer;
    private boolean reading = true;
    private boolean ending;
    private int strikes;
    private int commentsBeforeLogin;
    private long lastStampNanos;

    AprsConnection(Channel channel, Port port, AprsPorts ports) {
        this.channel = channel;
        this.port = port;
        this.ports = ports;
        outlet = ports.fanout().open(channel);
        openedNanos = nowNanos();
        lastStampNanos = openedNanos;
    }

    void open() {

        tick();
        AprsConnection oldest = ports.connections().arrive(this);
        if (oldest != null) {
            oldest.channel.eventLoop().execute(() -> oldest.turnAway(Limit.PENDING_LOGINS));
        }
    }

    /** Behind a load balancer, this is called only once the PROXY header has arrived. */
    void comesFrom(InetAddress client) {
        address = client;
        if (ports.connections().claim(client)) {
            comment(ServerComments.BANNER);
        } else {
            turnAway(Limit.PER_ADDRESS);
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, String line) {
        if (!reading) {
            return;
        }
        if (session != null) {
            session.read(line);
            return;
        }
        LoginLine login = LoginLine.parse(line, ports.name());
        if (login instanceof LoginLine.Request request) {
            logIn(request);
        } else if (login instanceof LoginLine.Refused refused) {
            refuse(refused);
        } else if (++commentsBeforeLogin == MOST_COMMENTS_BEFORE_LOGIN) {
            hangUp();
        }
    }

    private void logIn(LoginLine.Request login) {
        Rights rights = ports.logins().rightsOf(login, requireNonNull(address));
        if (rights == null) {
            comment(LoginLine.Refused.NOT_ALLOWED.answer());
            hangUp();
        } else if (rights.isVerified() && requireNonNull(ports.records()).sink().isOverflowing()) {
            // Each new uploader adds one read to the backlog before it is paused.
            turnAway(Limit.KAFKA_BACKLOG);
        } else if (ports.logins().admit(login.name(), rights, this)) {
            ports.connections().noLongerPending(this);
            AprsSession started = new AprsSession(login, rights, requireNonNull(address), this, ports);
            session = started;
            started.start();
            tick();
        } else {
            comment(FULL);
            hangUp();
        }
    }

    private void refuse(LoginLine.Refused refused) {
        comment(refused.answer());
        strikes += refused.strikes();
        if (strikes >= STRIKES) {
            hangUp();
        }
    }

    private void turnAway(Limit limit) {
        if (session == null && reading) {
            ports.count(limit);
            comment(FULL);
            hangUp();
        }
    }

    /** Closing the channel is not enough, because lines that are already buffered are still delivered after a close. */
    private void hangUp() {
        reading = false;
        channel.close();
    }

    /** Does what is due, and sets the timer for what comes next. */
    private void tick() {
        long now = nowNanos();
        AprsSession current = session;
        long closeAt = current == null
                ? openedNanos + LOGIN_WITHIN.toNanos()
                : current.lastReadNanos() + LONGEST_SILENCE.toNanos();
        if (now - closeAt >= 0) {
            hangUp();
            return;
        }
        if (untilStamp(now) <= 0) {
            lastStampNanos = now;
            comment(ServerComments.stamp(
                    ports.name(), channel.localAddress(), ports.clock().instant()));
        }
        if (channel.isOpen()) {
            setTimer(channel.eventLoop()
                    .schedule(this::tick, Math.min(closeAt - now, untilStamp(now)), TimeUnit.NANOSECONDS));
        }
    }

    private long untilStamp(long now) {
        long regular = lastStampNanos + COMMENT_EVERY.toNanos() - now;
        if (session == null) {
            return regular;
        }
        // A paused uploader may have closed its end already. A comment would then reset the connection, and lose the
        // rest.
        long quietSince = session.throttle().isPaused() ? now : outlet.lastWriteNanos();
        return Math.min(regular, quietSince + COMMENT_AFTER_QUIET.toNanos() - now);
    }

    private void setTimer(@Nullable Future<?> next) {
        if (timer != null) {
            timer.cancel(false);
        }
        timer = next;
    }

    void comment(String text) {
        outlet.send(OutgoingLine.toWire("# " + text));
    }

    @Override
    public void end() {
        channel.eventLoop().execute(() -> {
            AprsSession current = session;
            if (current == null || !current.rights().isVerified()) {
                hangUp();
            } else if (!ending && channel.isOpen()) {
                ending = true;
                outlet.close();
                GracefulClose closing = new GracefulClose(channel, current.throttle());
                closing.begin();
                long periodMs = GracefulClose.TICK.toMillis();
                setTimer(channel.eventLoop()
                        .scheduleAtFixedRate(closing::tick, periodMs, periodMs, TimeUnit.MILLISECONDS));
            }
        });
    }

    @Override
    public boolean isWaitingForKafka() {
        AprsSession current = session;
        return current != null && current.throttle().isWaitingForSink();
    }

    @Override
    public Channel channel() {
        return channel;
    }

    /** Null before the login. Any thread may ask. */
    @Nullable
    AprsSession session() {
        return session;
    }

    Port port() {
        return port;
    }

    Outlet<OutgoingLine> outlet() {
        return outlet;
    }

    /** Any thread may ask. */
    long nowNanos() {
        return channel.eventLoop().ticker().nanoTime();
    }

    @Override
    public void channelUnregistered(ChannelHandlerContext context) {
        setTimer(null);
        ports.connections().noLongerPending(this);
        if (address != null) {
            ports.connections().release(address);
        }
        if (session != null) {
            ports.logins().release(session.login().name(), this);
        }
    }

    /** The log never has a login, which can be the address of an aircraft that has opted out. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        String from = address == null ? "a balancer" : address.getHostAddress();
        if (cause instanceof TooLongFrameException) {
            ports.count(Limit.APRS_LINE);
            comment("Line too long: over " + LineDecoder.LONGEST + " bytes");
        } else if (cause instanceof DecoderException) {
            LOG.info("closed an APRS link from {}: its PROXY header is wrong", from);
        } else if (!(cause instanceof IOException)) {
            LOG.error("closed an APRS link from {}", from, cause);
        }
        hangUp();
    }
}
