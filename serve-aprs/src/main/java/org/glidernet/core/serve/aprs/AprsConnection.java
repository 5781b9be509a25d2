package org.glidernet.core.serve.aprs;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.TooLongFrameException;
import java.time.Duration;
import java.time.Instant;
import org.glidernet.core.domain.aprs.server.LoginLine;
import org.glidernet.core.runtime.clients.Client;
import org.glidernet.core.runtime.fanout.Outlet;
import org.glidernet.core.runtime.net.Connection;
import org.glidernet.core.runtime.net.Limit;
import org.jspecify.annotations.Nullable;

/**
 * An APRS client's connection: its login and the server's comments. An {@link AprsSession} takes the lines after the
 * login. The log never has a login's name, which can be the address of an aircraft that has opted out.
 */
final class AprsConnection extends Connection<String> {
    // Some readers never send a keep-alive.
    private static final Duration LONGEST_SILENCE = Duration.ofDays(2);
    private static final Duration COMMENT_EVERY = Duration.ofSeconds(20);
    // A popular client gives up after 5 s without a line.
    private static final Duration COMMENT_AFTER_QUIET = Duration.ofSeconds(4);

    private static final int STRIKES = 3;
    private static final int MOST_COMMENTS_BEFORE_LOGIN = 100;
    private static final String FULL = "Server full";

    private final Port port;
    private final AprsPorts ports;
    private final Outlet<OutgoingLine> outlet;

    private volatile @Nullable AprsSession session;
    private int strikes;
    private int commentsBeforeLogin;
    private long lastStampNanos;

    AprsConnection(Channel channel, Port port, AprsPorts ports) {
        super(channel, ports.acceptor());
        this.port = port;
        this.ports = ports;
        outlet = ports.fanout().open(channel);
        lastStampNanos = nowNanos();
    }

    @Override
    protected void setUp(ChannelPipeline handlers) {
        handlers.addLast(new LineDecoder());
        stampWhenDue();
    }

    @Override
    protected void greet() {
        comment(ServerComments.BANNER);
    }

    @Override
    protected void read(String line) {
        if (session != null) {
            noteHeard();
            session.read(line);
            return;
        }
        LoginLine login = LoginLine.parse(line, ports.name());
        if (login instanceof LoginLine.Request request) {
            logIn(request);
        } else if (login instanceof LoginLine.Refused refused) {
            refuse(refused);
        } else if (++commentsBeforeLogin == MOST_COMMENTS_BEFORE_LOGIN) {
            close();
        }
    }

    private void logIn(LoginLine.Request login) {
        Rights rights = ports.logins().rightsOf(login, address());
        if (rights == null) {
            closeWith(LoginLine.Refused.NOT_ALLOWED.answer());
            return;
        }
        if (rights.isVerified() && turnAwayIfOverflowing(ports.uploadSink())) {
            return;
        }
        if (!ports.logins().admit(login.name(), rights, this)) {
            closeWith(FULL);
            return;
        }
        // A reader adds nothing to Kafka's backlog, so it is not paused for it.
        if (rights.isVerified()) {
            sendsTo(ports.uploadSink());
        }
        if (rights == Rights.GATEWAY) {
            liftRateLimit();
        }
        AprsSession started = new AprsSession(login, rights, this, ports);
        session = started;
        started.start();
        watchSilence(LONGEST_SILENCE, () -> false, this::close);
        stampWhenDue();
    }

    private void refuse(LoginLine.Refused refused) {
        comment(refused.answer());
        strikes += refused.strikes();
        if (strikes >= STRIKES) {
            close();
        }
    }

    @Override
    protected void refuseOver(Limit limit) {
        closeWith(FULL);
    }

    private void closeWith(String reason) {
        comment(reason);
        close();
    }

    /** Sends the comment with the server's time if it is due, and sets the timer for the next. */
    private void stampWhenDue() {
        long now = nowNanos();
        if (untilStamp(now) <= 0) {
            lastStampNanos = now;
            comment(ServerComments.stamp(
                    ports.name(), channel().localAddress(), ports.clock().instant()));
        }
        heartbeat().after(untilStamp(now), this::stampWhenDue);
    }

    private long untilStamp(long now) {
        long regular = lastStampNanos + COMMENT_EVERY.toNanos() - now;
        if (session == null) {
            return regular;
        }
        // A paused uploader may have closed its end already. A comment would then reset the connection, and lose the
        // rest.
        long quietSince = isPaused() ? now : outlet.lastWriteNanos();
        return Math.min(regular, quietSince + COMMENT_AFTER_QUIET.toNanos() - now);
    }

    void comment(String text) {
        outlet.send(OutgoingLine.toWire("# " + text));
    }

    /** Nothing may be written once our side of the socket is shut down. */
    @Override
    protected void beforeEnd(Ending why) {
        if (why == Ending.REFUSED) {
            comment(LoginLine.Refused.NOT_ALLOWED.answer());
        }
        outlet.close();
    }

    @Override
    protected boolean isStillAllowed() {
        AprsSession open = requireNonNull(session);
        return ports.logins().mayStay(open.login().name(), open.rights(), address());
    }

    @Override
    protected @Nullable Client describe(Instant since) {
        return session == null ? null : session.describe(since);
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

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof TooLongFrameException) {
            comment("Line too long: over " + LineDecoder.LONGEST + " bytes");
            cutOff(Limit.APRS_LINE);
        } else {
            super.exceptionCaught(context, cause);
        }
    }
}
